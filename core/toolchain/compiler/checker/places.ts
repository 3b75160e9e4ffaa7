// Expressions that name a place in memory, take its address or change it.
import type * as syntax from '../parser/syntax';
import type { Token } from '../preprocessor/token';
import { counted, didYouMean } from '../reporter';
import type { Expression } from '../tree';
import { hasVariableSize, INT, isScalar, type StructOrUnion, sizeOf, type Type } from '../types';
import { someNode } from '../walk';
import { warnOfWrongOperator } from '../warnings/operators';
import * as build from './build';
import type { Checker } from './checker';
import { convertForAssignment } from './conversions';
import { checkExpression, checkValue, readValue } from './expressions';
import { membersByName, type NamedMember } from './layout';
import { incompleteText } from './names';
import { applyOperator } from './operators';
import { quoted } from './type-names';
import { isComplete, isFaulty, qualifiersOf, unqualified } from './type-rules';

export function checkDereference(checker: Checker, pointer: Expression, at: Token): Expression {
  const { type } = pointer;
  if (isFaulty(type)) return build.faulty(at);
  if (type.kind === 'pointer') return build.dereference(pointer, type.target, at);
  const hint = pointer.kind === 'integer' ? '; cast an address first, as in *(volatile unsigned *)0x10000000' : '';
  return checker.error(at, `'*' needs a pointer, but this is ${quoted(type)}${hint}`);
}

/** `onlyAddress` allows the place just past an array's end. */
export function checkIndex(checker: Checker, node: syntax.ExpressionOf<'index'>, onlyAddress = false): Expression {
  const { at } = node;
  const array = checkExpression(checker, node.array);
  const index = checkValue(checker, node.index);
  const { type } = array;
  if (
    type.kind === 'array' &&
    type.length &&
    index.kind === 'integer' &&
    index.type.kind === 'integer' &&
    !hasVariableSize(type)
  ) {
    if (index.value >= 0n && index.value < type.length) {
      return build.member(array, { type: type.element, offset: Number(index.value) * sizeOf(type.element) }, array.at);
    }
    // The last member of a structure is often declared short, and allocated longer.
    const isAllowed = (onlyAddress && index.value === BigInt(type.length)) || !build.variableOf(array);
    const bounds = `it has ${counted(type.length, 'element')}, from 0 to ${type.length - 1}`;
    if (!isAllowed) checker.warn(node.index.at, `index ${index.value} is outside the array: ${bounds}`);
  }
  const base = readValue(checker, build.decay(array));
  if (isFaulty(base.type) || isFaulty(index.type)) return build.faulty(at);
  const [pointer, offset] = index.type.kind === 'pointer' ? [index, base] : [base, index];
  if (pointer.type.kind !== 'pointer')
    return checker.error(at, `only an array or a pointer can be indexed, and this is ${quoted(type)}`);
  if (offset.type.kind !== 'integer')
    return checker.error(node.index.at, `an index must be an integer, but this is ${quoted(index.type)}`);
  return { ...checkDereference(checker, applyOperator(checker, '+', pointer, offset, at), at), at: array.at };
}

/** `at` is the `.` or `->` before the name. */
export function findMember(checker: Checker, type: Type, at: Token, name: Token | undefined): NamedMember | undefined {
  if (isFaulty(type)) return undefined;
  if (type.kind !== 'record' || !isComplete(type)) {
    checker.error(
      at,
      type.kind === 'record'
        ? incompleteText(checker, type)
        : `${quoted(type)} is not a structure, so it has no members`,
    );
    return undefined;
  }
  checker.accesses.push({ at, record: type.record });
  if (!name) return undefined;
  const members = membersByName(type.record);
  const found = members.get(name.text);
  if (found)
    checker.noteReference(name, { kind: 'member', name: name.text, at: found.member.at, member: found.member });
  else {
    const hint = checker.reporter.shows('error') ? didYouMean(name.text, members.keys()) : '';
    checker.error(name, `${quoted(unqualified(type))} has no member called '${name.text}'${hint}`);
  }
  return found;
}

export function checkMember(
  checker: Checker,
  { at, name, object: written }: syntax.ExpressionOf<'member'>,
): Expression {
  let object = checkExpression(checker, written);
  const isPointer = object.type.kind === 'pointer' || object.type.kind === 'array';
  if (isPointer && (at.text === '->' || object.type.kind === 'pointer')) {
    object = checkDereference(checker, readValue(checker, build.decay(object)), at);
  }
  if (object.type.kind === 'record' && isPointer !== (at.text === '->')) {
    checker.error(
      at,
      isPointer
        ? "this is a pointer, so write '->' in place of '.'"
        : "this is not a pointer, so write '.' in place of '->'",
    );
  }
  const found = findMember(checker, object.type, at, name);
  return found ? build.qualifiedMember(object, found.member, name ?? at) : build.faulty(at);
}

/** Folding can leave a place where the source has none, as in `1 ? a : b`. */
function isLvalue(written: syntax.Expression, node: Expression): boolean {
  const isComputed = ['cast', 'conditional', 'comma', 'binary'].includes(written.kind) || written.at.text === '+';
  return !isComputed && build.isPlace(node);
}

export function checkAddress(checker: Checker, written: syntax.Expression, at: Token): Expression {
  const place = written.kind === 'index' ? checkIndex(checker, written, true) : checkExpression(checker, written);
  if (isFaulty(place.type)) return build.faulty(at);
  if (!isLvalue(written, place))
    return checker.error(at, "'&' needs a variable or another place in memory, and this is only a value");
  if (build.bitFieldOf(place)) return checker.error(at, 'a bit-field has no address');
  const meaning = written.kind === 'name' ? checker.find(written.at.text) : undefined;
  if (meaning?.kind === 'variable' && meaning.isRegister)
    return checker.error(at, "a 'register' variable has no address");
  return build.addressOf(place, place.type, at);
}

const recordsWithConst = new WeakMap<StructOrUnion, boolean>();

function holdsConst(type: Type): boolean {
  if (type.kind === 'array') return holdsConst(type.element);
  if (type.const || type.kind !== 'record') return type.const === true;
  const holds = recordsWithConst.get(type.record) ?? type.record.members.some((member) => holdsConst(member.type));
  recordsWithConst.set(type.record, holds);
  return holds;
}

/** A place that `operator` is about to change. */
export function checkWritable(checker: Checker, written: syntax.Expression, operator: Token): Expression {
  const place = checkExpression(checker, written);
  const { type } = place;
  const subject = written.kind === 'name' && !written.at.macro ? `'${written.at.text}'` : 'this';
  if (isFaulty(type)) return build.faulty(place.at);
  if (!isLvalue(written, place) || type.kind === 'function') {
    const hint = operator.text === '=' && written.kind === 'binary' ? "; to compare, write '=='" : '';
    return checker.error(written.at, `${subject} is not a variable, so '${operator.text}' cannot change it${hint}`);
  }
  if (type.kind === 'array') {
    const how = sizeOf(type.element) === 1 ? 'use strcpy or memcpy' : 'set its elements, or use memcpy';
    return checker.error(written.at, `${subject} is an array, which cannot be changed as a whole; ${how}`);
  }
  if (!isComplete(type)) return checker.error(written.at, incompleteText(checker, type));
  if (!holdsConst(type)) return place;
  return checker.error(
    written.at,
    `${subject} ${qualifiersOf(type).const ? 'is' : 'has a member that is'} const, so it cannot be changed`,
  );
}

export function checkAssignment(checker: Checker, node: syntax.ExpressionOf<'assignment'>): Expression {
  const { at, left, right } = node;
  const place = checkWritable(checker, left, at);
  const value = checkValue(checker, right);
  if (at.text === '=') {
    const role = (): string => (left.kind === 'name' ? `the value for '${left.at.text}'` : 'the value assigned');
    return build.assign(
      place,
      convertForAssignment(checker, value, { type: place.type, bitField: build.bitFieldOf(place), role }),
      at,
    );
  }
  warnOfWrongOperator(checker, node, value);
  const operator = at.text.slice(0, -1);
  if (!checker.function || !someNode(value, ({ kind }) => kind === 'call') || !isScalar(value.type)) {
    return update(checker, place, operator, value, at, 'stored');
  }
  // A call may change the place, so it comes before the place is read (C11 6.5.16.2).
  const promoted = build.promote(value);
  const saved = build.variable(checker.temporary(unqualified(promoted.type), at), value.at);
  return build.sequence([build.assign(saved, promoted)], update(checker, place, operator, saved, at, 'stored'));
}

export function checkStep(
  checker: Checker,
  operand: syntax.Expression,
  at: Token,
  gives: 'previous' | 'stored',
): Expression {
  return update(checker, checkWritable(checker, operand, at), at.text[0], build.integer(1, INT, at), at, gives);
}

function update(
  checker: Checker,
  place: Expression,
  operator: string,
  operand: Expression,
  at: Token,
  gives: 'previous' | 'stored',
): Expression {
  const type = unqualified(place.type);
  const previous = build.convert({ kind: 'previous', type, at: place.at }, build.promotedType(place));
  const result = applyOperator(checker, operator, previous, operand, at);
  const value = convertForAssignment(checker, result, { type, role: () => `the result of '${at.text}'` });
  return isFaulty(value.type) ? value : { kind: 'update', type, at, place, value, gives };
}
