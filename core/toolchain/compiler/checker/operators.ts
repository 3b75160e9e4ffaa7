// The operators that work on values (C11 6.5.3.3 and 6.5.5 to 6.5.15).
import { isComparison } from '../constants';
import type * as syntax from '../parser/syntax';
import type { Token } from '../preprocessor/token';
import type { ArithmeticOperator, ComparisonOperator, Expression } from '../tree';
import { INT, isArithmetic, type PointerType, pointerTo, type Type, VOID } from '../types';
import {
  isStringLiteral,
  warnOfArithmetic,
  warnOfComparison,
  warnOfConstantOperand,
  warnOfPrecedence,
  warnOfWrongOperator,
} from '../warnings/operators';
import * as build from './build';
import type { Checker } from './checker';
import { NO_VALUE, pointAlike } from './conversions';
import { checkCondition, checkValue } from './expressions';
import { incompleteText } from './names';
import { quoted } from './type-names';
import {
  commonType,
  compatibleUnqualified,
  composite,
  isComplete,
  isFaulty,
  qualified,
  qualifiersOf,
  unqualified,
} from './type-rules';

export function checkUnary(checker: Checker, written: syntax.Expression, at: Token): Expression {
  if (at.text === '!') {
    const operand = checkCondition(checker, written);
    // As in assert(!"cannot happen").
    if (isStringLiteral(operand)) return build.integer(0, INT, at);
    return isFaulty(operand.type) ? operand : build.compareWithZero('==', operand, at);
  }
  const operand = checkValue(checker, written);
  const { type } = operand;
  if (isFaulty(type)) return build.faulty(at);
  if (at.text === '~' ? type.kind !== 'integer' : !isArithmetic(type))
    return checker.error(at, `'${at.text}' cannot be used on ${quoted(type)}`);
  return at.text === '+'
    ? build.promote(operand)
    : build.unary(at.text === '-' ? '-' : '~', build.promote(operand), at);
}

export function checkBinary(checker: Checker, node: syntax.ExpressionOf<'binary'>): Expression {
  const { at } = node;
  if (at.text === '&&' || at.text === '||') return checkLogical(checker, node, at.text);
  const left = checkValue(checker, node.left);
  warnOfPrecedence(checker, node);
  const right = checkValue(checker, node.right);
  warnOfWrongOperator(checker, node, right);
  return applyOperator(checker, at.text, left, right, at);
}

function checkLogical(checker: Checker, node: syntax.ExpressionOf<'binary'>, operator: '&&' | '||'): Expression {
  const { at } = node;
  const left = checkCondition(checker, node.left);
  const known = build.truthOf(left);
  const isDecided = known === (operator === '||');
  const right = checker.unevaluatedIf(isDecided, () => checkCondition(checker, node.right));
  if (isFaulty(left.type) || isFaulty(right.type)) return build.faulty(at);
  warnOfConstantOperand(checker, node, left, right);
  if (known === undefined) return { kind: 'logical', type: INT, at, operator, left, right };
  return isDecided ? build.integer(known, INT, at) : build.truth(right);
}

/** Applies the usual arithmetic conversions, if both sides are numbers. */
function balance(left: Expression, right: Expression): [Expression, Expression] | undefined {
  const [a, b] = [build.promotedType(left), build.promotedType(right)];
  if (!isArithmetic(a) || !isArithmetic(b)) return undefined;
  const type = commonType(a, b);
  return [build.convert(left, type), build.convert(right, type)];
}

/** Any binary operator but `&&` and `||`. */
export function applyOperator(
  checker: Checker,
  operator: string,
  left: Expression,
  right: Expression,
  at: Token,
): Expression {
  const [a, b] = [left.type, right.type];
  if (isFaulty(a) || isFaulty(b)) return build.faulty(at);
  if (a.kind === 'void' || b.kind === 'void') return checker.error((a.kind === 'void' ? left : right).at, NO_VALUE);
  const result = isComparison(operator)
    ? compare(checker, operator, left, right, at)
    : calculate(checker, operator as ArithmeticOperator, left, right, at);
  if (result) return result;
  let hint = '';
  if (operator === '%' && isArithmetic(a) && isArithmetic(b)) hint = '; use fmod from <math.h>';
  else if (operator === '^' && isArithmetic(a) && isArithmetic(b))
    hint = "; '^' is exclusive or, and a power is pow from <math.h>";
  else if (operator === '+' && a.kind === 'pointer' && b.kind === 'pointer')
    hint = '; strings are joined with strcat or snprintf';
  return checker.error(at, `'${at.text}' cannot be used on ${quoted(a)} and ${quoted(b)}${hint}`);
}

function calculate(
  checker: Checker,
  operator: ArithmeticOperator,
  left: Expression,
  right: Expression,
  at: Token,
): Expression | undefined {
  const [a, b] = [left.type, right.type];
  if (operator === '+' || operator === '-') {
    if (a.kind === 'pointer' && b.kind === 'integer') return movePointer(checker, operator, left, a, right, at);
    if (b.kind === 'pointer' && a.kind === 'integer' && operator === '+')
      return movePointer(checker, operator, right, b, left, at);
    if (a.kind === 'pointer' && b.kind === 'pointer' && operator === '-' && compatibleUnqualified(a.target, b.target)) {
      return subtractPointers(left, right, strideOf(checker, a, at), at);
    }
  }
  if (!'+-*/'.includes(operator) && (a.kind !== 'integer' || b.kind !== 'integer')) return undefined;
  const isShift = operator === '<<' || operator === '>>';
  const operands = isShift ? [build.promote(left), build.convert(right, INT)] : balance(left, right);
  if (!operands) return undefined;
  warnOfArithmetic(checker, operator, operands[0], operands[1], at);
  return build.arithmetic(operator, operands[0], operands[1], at);
}

function strideOf(checker: Checker, { target }: PointerType, at: Token): Expression {
  if (target.kind !== 'void' && !isComplete(target)) checker.error(at, incompleteText(checker, target));
  return build.convert(build.sizeExpression(target, at), INT);
}

function isOne(node: Expression): boolean {
  return node.kind === 'integer' && node.value === 1n;
}

function movePointer(
  checker: Checker,
  operator: '+' | '-',
  pointer: Expression,
  type: PointerType,
  count: Expression,
  at: Token,
): Expression {
  const stride = strideOf(checker, type, at);
  const steps = build.convert(count, INT);
  return build.arithmetic(operator, pointer, isOne(stride) ? steps : build.arithmetic('*', steps, stride), at);
}

function subtractPointers(left: Expression, right: Expression, stride: Expression, at: Token): Expression {
  let bytes = build.arithmetic('-', build.convert(left, INT), build.convert(right, INT), at);
  const known = build.linkTimeValue(bytes);
  if (known && !known.target) bytes = build.integer(known.addend, INT, at);
  if (isOne(stride)) return bytes;
  // The division is exact, so by a power of two it is a plain shift.
  const shift = stride.kind === 'integer' ? Math.log2(Number(stride.value)) : Number.NaN;
  return Number.isInteger(shift)
    ? build.arithmetic('>>', bytes, build.integer(shift, INT, at))
    : build.arithmetic('/', bytes, stride);
}

function compare(
  checker: Checker,
  operator: ComparisonOperator,
  left: Expression,
  right: Expression,
  at: Token,
): Expression | undefined {
  const pointer = pointerTypeFor(checker, left, right, at);
  const operands = pointer
    ? [left, right].map((side) => (side.type.kind === 'pointer' ? side : build.convert(side, pointer)))
    : balance(left, right);
  if (!operands) return undefined;
  warnOfComparison(checker, operator, left, right, at);
  return build.compare(operator, operands[0], operands[1], at);
}

/** The type in which a pointer meets another pointer or an integer; undefined for any other pair. */
function pointerTypeFor(checker: Checker, left: Expression, right: Expression, at: Token): Type | undefined {
  const [pointer, other] =
    left.type.kind === 'pointer' && !(build.isNullPointer(left) && right.type.kind === 'pointer')
      ? [left, right]
      : [right, left];
  const [a, b] = [pointer.type, other.type];
  if (a.kind !== 'pointer' || (b.kind !== 'pointer' && b.kind !== 'integer')) return undefined;
  if (build.isNullPointer(other)) return unqualified(a);
  if (b.kind === 'integer' || !pointAlike(a, b)) {
    checker.warn(at, `the two sides of '${at.text}' do not match: ${quoted(left.type)} and ${quoted(right.type)}`);
  }
  if (b.kind === 'integer') return unqualified(a);
  const isSame = a.target.kind !== 'void' && compatibleUnqualified(a.target, b.target);
  const target = isSame ? composite(a.target, b.target) : VOID;
  return pointerTo(qualified(qualified(target, qualifiersOf(a.target)), qualifiersOf(b.target)));
}

export function checkConditional(checker: Checker, node: syntax.ExpressionOf<'conditional'>): Expression {
  const { at, whenTrue: middle } = node;
  let condition = checkCondition(checker, node.condition);
  const known = build.truthOf(condition);
  let whenTrue = middle ? checker.unevaluatedIf(known === false, () => checkValue(checker, middle)) : condition;
  if (!middle && known === undefined) {
    // GNU's `a ?: b` evaluates `a` once.
    whenTrue = build.variable(checker.temporary(build.promotedType(condition), at), at);
    condition = build.assign(whenTrue, build.promote(condition));
  }
  const whenFalse = checker.unevaluatedIf(known === true, () => checkValue(checker, node.whenFalse));
  const [a, b] = [whenTrue.type, whenFalse.type];
  if ([condition.type, a, b].some(isFaulty)) return build.faulty(at);

  let type = balance(whenTrue, whenFalse)?.[0].type ?? pointerTypeFor(checker, whenTrue, whenFalse, at);
  if (a.kind === 'void' || b.kind === 'void') type = VOID;
  else if (a.kind === 'record' && compatibleUnqualified(a, b)) type = unqualified(a);
  if (!type) return checker.error(at, `the two results of '?' do not match: ${quoted(a)} and ${quoted(b)}`);
  if (known !== undefined) return build.convert(known ? whenTrue : whenFalse, type);
  return {
    kind: 'conditional',
    type,
    at,
    condition,
    whenTrue: build.convert(whenTrue, type),
    whenFalse: build.convert(whenFalse, type),
  };
}
