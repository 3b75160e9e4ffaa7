// Makes nodes of the typed tree from operands that are known to suit them, folding constants on the way.
import type { SourcePosition } from '../../diagnostic';
import {
  bitsOf,
  floatToInteger,
  foldComparison,
  foldFloats,
  foldIntegers,
  nearestFloat,
  roundTo,
  wrap,
} from '../constants';
import type { ArithmeticOperator, ComparisonOperator, Expression, Global, Variable } from '../tree';
import {
  alignOf,
  type BitField,
  hasVariableSize,
  INT,
  type IntegerType,
  isScalar,
  type Member,
  type PointerType,
  pointerTo,
  sizeOf,
  type Type,
  UNSIGNED,
  VOID,
} from '../types';
import { FAULTY, isBool, isFaulty, promotedInteger, qualified, qualifiersOf, unqualified } from './type-rules';

export function faulty(at: SourcePosition): Expression {
  return { kind: 'previous', type: FAULTY, at };
}

export function integer(
  value: bigint | number | boolean,
  type: IntegerType | PointerType,
  at: SourcePosition,
): Expression {
  return { kind: 'integer', type, at, value: wrap(BigInt(value), type) };
}

export function nothing(at: SourcePosition): Expression {
  return convert(integer(0, INT, at), VOID);
}

export function variable(named: Variable, at: SourcePosition): Expression {
  return { kind: 'variable', type: named.type, at, variable: named };
}

export function assign(place: Expression, value: Expression, at = place.at): Expression {
  return { kind: 'assign', type: unqualified(place.type), at, place, value };
}

export function sequence(effects: Expression[], value: Expression): Expression {
  return effects.length === 0
    ? value
    : { kind: 'sequence', type: unqualified(value.type), at: effects[0].at, effects, value };
}

export function isPlace(node: Expression): boolean {
  return node.kind === 'member' ? isPlace(node.object) : node.kind === 'variable' || node.kind === 'dereference';
}

/** The variable that a place is all or part of. */
export function variableOf(place: Expression): Variable | undefined {
  if (place.kind === 'member') return variableOf(place.object);
  return place.kind === 'variable' ? place.variable : undefined;
}

export function withoutConversions(node: Expression): Expression {
  return node.kind === 'convert' ? withoutConversions(node.operand) : node;
}

export function bitFieldOf(node: Expression): BitField | undefined {
  if (node.kind === 'assign' || node.kind === 'update') return bitFieldOf(node.place);
  if (node.kind === 'sequence') return bitFieldOf(node.value);
  return node.kind === 'member' ? node.bitField : undefined;
}

/** Undefined unless the node is a constant. */
export function truthOf(node: Expression): boolean | undefined {
  if (node.kind === 'float') return node.value !== 0;
  return node.kind === 'integer' ? node.value !== 0n : undefined;
}

export function isNullPointer(node: Expression): boolean {
  const { type } = node;
  if (node.kind !== 'integer' || node.value !== 0n) return false;
  return type.kind !== 'pointer' || (type.target.kind === 'void' && !type.target.const && !type.target.volatile);
}

/** `type`, for something that is known to be aligned no better than `align`. */
function alignedAtMost(type: Type, align: number): Type {
  return align < alignOf(type) ? { ...type, align } : type;
}

export function member(
  object: Expression,
  { type, offset, bitField }: Omit<Member, 'at'>,
  at: SourcePosition,
): Expression {
  const align = Math.min(alignOf(object.type), offset & -offset || Infinity);
  return { kind: 'member', type: alignedAtMost(type, align), at, object, offset, bitField };
}

/** As `member`, and as const or volatile as the object is. */
export function qualifiedMember(object: Expression, part: Omit<Member, 'at'>, at: SourcePosition): Expression {
  return member(object, { ...part, type: qualified(part.type, qualifiersOf(object.type)) }, at);
}

export function dereference(pointer: Expression, target: Type, at: SourcePosition): Expression {
  if (pointer.kind === 'address' && pointer.place.type === target) return pointer.place;
  return { kind: 'dereference', type: target, at, pointer };
}

export function addressOf(place: Expression, target = place.type, at = place.at): Expression {
  const type = pointerTo(target);
  if (place.kind === 'dereference') return convert(place.pointer, type);
  const fixed = constantPlace(place);
  if (fixed && !fixed.target) return integer(fixed.addend, type, at);
  const owner = variableOf(place);
  if (owner?.storage === 'automatic') owner.addressTaken = true;
  return { kind: 'address', type, at, place };
}

/** An array stands for a pointer to its first element, and a function for a pointer to it. */
export function decay(node: Expression): Expression {
  const { type } = node;
  if (type.kind === 'array') return addressOf(node, alignedAtMost(type.element, alignOf(type)));
  return type.kind === 'function' ? addressOf(node) : node;
}

export function convert(operand: Expression, to: Type): Expression {
  const { type: from, at } = operand;
  const type = unqualified(to);
  if (isFaulty(from) || isFaulty(type)) return faulty(at);
  if (type.kind === 'void') return from.kind === 'void' ? operand : { kind: 'convert', type, at, operand };
  if (!isScalar(type) || (from === type && !bitFieldOf(operand))) return operand;
  if (isBool(type) && !isBool(from)) {
    const test = truth(operand);
    return test.kind === 'integer' ? { ...test, type } : { kind: 'convert', type, at, operand: test };
  }
  // GCC widens a pointer as it would a signed number.
  if (from.kind === 'pointer' && sizeOf(type) === 8) return convert(convert(operand, INT), type);
  if (operand.kind === 'integer') {
    if (type.kind !== 'float') return integer(operand.value, type, at);
    return { kind: 'float', type, at, value: nearestFloat(operand.value, 1n, type) };
  }
  if (operand.kind === 'float' && type.kind !== 'pointer') {
    if (type.kind === 'float') return { kind: 'float', type, at, value: roundTo(operand.value, type) };
    return integer(floatToInteger(operand.value, type), type, at);
  }
  return cutToPrecision({ kind: 'convert', type, at, operand });
}

function cutToPrecision(node: Expression): Expression {
  const { type, at } = node;
  if (type.kind !== 'integer' || !type.precision || type.signed) return node;
  return { kind: 'arithmetic', type, at, operator: '&', left: node, right: integer(-1, type, at) };
}

export function promotedType(node: Expression): Type {
  return node.type.kind === 'integer' ? promotedInteger(node.type, bitFieldOf(node)?.width) : unqualified(node.type);
}

export function promote(node: Expression): Expression {
  return node.type.kind === 'integer' ? convert(node, promotedType(node)) : node;
}

/** 1 if a scalar is not zero, or else 0. */
export function truth(node: Expression): Expression {
  return node.kind === 'compare' || node.kind === 'logical' ? node : compareWithZero('!=', node, node.at);
}

export function compareWithZero(operator: '==' | '!=', node: Expression, at: SourcePosition): Expression {
  const left = promote(node);
  return compare(operator, left, convert(integer(0, INT, at), left.type), at);
}

export function compare(
  operator: ComparisonOperator,
  left: Expression,
  right: Expression,
  at: SourcePosition,
): Expression {
  if ((left.kind === 'integer' || left.kind === 'float') && right.kind === left.kind) {
    return integer(foldComparison(operator, left.value, right.value), INT, at);
  }
  return { kind: 'compare', type: INT, at, operator, left, right };
}

export function unary(operator: '-' | '~', operand: Expression, at: SourcePosition): Expression {
  const type = unqualified(operand.type);
  if (operand.kind === 'float') return { kind: 'float', type, at, value: -operand.value };
  if (operand.kind !== 'integer' || type.kind !== 'integer')
    return cutToPrecision({ kind: 'unary', type, at, operator, operand });
  return integer(operator === '-' ? -operand.value : ~operand.value, type, at);
}

export function arithmetic(
  operator: ArithmeticOperator,
  left: Expression,
  right: Expression,
  at = left.at,
): Expression {
  const type = unqualified(left.type);
  if (left.kind === 'float' && right.kind === 'float' && type.kind === 'float') {
    return { kind: 'float', type, at, value: foldFloats(operator, left.value, right.value, type) };
  }
  if (left.kind === 'integer' && right.kind === 'integer' && (type.kind === 'integer' || type.kind === 'pointer')) {
    const value = foldIntegers(operator, left.value, right.value, bitsOf(type));
    if (value !== undefined) return integer(value, type, at);
  }
  return cutToPrecision({ kind: 'arithmetic', type, at, operator, left, right });
}

/** What `sizeof` gives. */
export function sizeExpression(type: Type, at: SourcePosition): Expression {
  if (type.kind !== 'array' || !hasVariableSize(type)) return integer(sizeOf(type), UNSIGNED, at);
  const length = type.variableLength ? variable(type.variableLength, at) : integer(type.length ?? 0, UNSIGNED, at);
  return arithmetic('*', length, sizeExpression(type.element, at));
}

/** A value that the linker can work out: a number, or an address plus a number. */
export interface LinkTimeValue {
  target?: Global;
  addend: bigint;
}

export function linkTimeValue(node: Expression): LinkTimeValue | undefined {
  if (node.kind === 'integer') return { addend: node.value };
  if (node.type.kind === 'float' || sizeOf(node.type) !== 4) return undefined;
  if (node.kind === 'address') return constantPlace(node.place);
  if (node.kind === 'convert') return linkTimeValue(node.operand);
  if (node.kind !== 'arithmetic' || (node.operator !== '+' && node.operator !== '-')) return undefined;
  const right = linkTimeValue(node.right);
  const left = right && linkTimeValue(node.left);
  if (!left || !right) return undefined;
  if (node.operator === '+') {
    return left.target && right.target
      ? undefined
      : { target: left.target ?? right.target, addend: left.addend + right.addend };
  }
  if (right.target && right.target !== left.target) return undefined;
  return { target: right.target ? undefined : left.target, addend: left.addend - right.addend };
}

export function constantPlace(place: Expression): LinkTimeValue | undefined {
  if (place.kind === 'dereference') return linkTimeValue(place.pointer);
  if (place.kind === 'variable')
    return place.variable.storage === 'static' ? { target: place.variable, addend: 0n } : undefined;
  if (place.kind !== 'member') return undefined;
  const object = constantPlace(place.object);
  return object && { target: object.target, addend: object.addend + BigInt(place.offset) };
}
