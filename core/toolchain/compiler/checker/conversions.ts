// Conversion as if by assignment (C11 6.5.16.1), and casts (6.5.4).
import { bitsOf } from '../constants';
import type { Token } from '../preprocessor/token';
import type { Expression } from '../tree';
import { type BitField, isArithmetic, isScalar, type PointerType, type Type } from '../types';
import { warnIfAlignmentLost } from '../warnings/packed-pointers';
import { convert, faulty, isNullPointer } from './build';
import type { Checker } from './checker';
import { quoted } from './type-names';
import { compatibleUnqualified, isBool, isFaulty, qualifiersOf, unqualified } from './type-rules';

export interface Target {
  type: Type;
  bitField?: BitField;
  /** What the value is, as the subject of a message. */
  role(): string;
}

export const NO_VALUE = 'this has no value to use: its type is void';

export function convertForAssignment(checker: Checker, value: Expression, target: Target): Expression {
  const { type: from, at } = value;
  const { type: to } = target;
  const mismatch = (hint = ''): string =>
    `${target.role()} should be ${quoted(unqualified(to))}, but this is ${quoted(unqualified(from))}${hint}`;
  if (isFaulty(from) || isFaulty(to)) return faulty(at);
  if (isArithmetic(from) && isArithmetic(to)) warnIfChanged(checker, value, target);
  else if (from.kind === 'pointer' && to.kind === 'pointer') {
    const difference = pointerDifference(from, to);
    if (difference !== undefined) checker.warn(at, mismatch(difference));
    warnIfAlignmentLost(checker, value, from, to);
  } else if (from.kind === 'integer' && to.kind === 'pointer') {
    const hint =
      value.kind === 'integer' ? '; an address needs a cast, and a string needs double quotes' : "; is a '&' missing?";
    if (!isNullPointer(value)) checker.warn(at, mismatch(hint));
  } else if (from.kind === 'pointer' && to.kind === 'integer') {
    if (!isBool(to)) checker.warn(at, mismatch(pointerHint(value, from)));
  } else if (from.kind === 'void') return checker.error(at, NO_VALUE);
  else if (from.kind !== 'record' || !compatibleUnqualified(from, to)) {
    const lacksAddress = to.kind === 'pointer' && compatibleUnqualified(to.target, from);
    return checker.error(at, mismatch(lacksAddress ? "; is a '&' missing?" : ''));
  }
  return convert(value, to);
}

function pointerHint(value: Expression, { target }: PointerType): string {
  if (target.kind === 'function') return '; to call a function, put () after its name';
  const isString = value.kind === 'address' && value.place.kind === 'variable' && !value.place.variable.name;
  return isString ? '; one character goes in single quotes' : "; is a '*' missing?";
}

/** Whether two pointers can be compared or assigned, qualifiers apart. Like GCC, this overlooks `char` against `unsigned char`. */
export function pointAlike({ target: a }: PointerType, { target: b }: PointerType): boolean {
  if (a.kind === 'void' || b.kind === 'void' || compatibleUnqualified(a, b)) return true;
  return a.kind === 'integer' && b.kind === 'integer' && a.rank === b.rank;
}

/** Undefined if nothing is wrong; otherwise what a message should add. */
function pointerDifference(from: PointerType, to: PointerType): string | undefined {
  if (!pointAlike(from, to)) return '';
  const [had, has] = [qualifiersOf(from.target), qualifiersOf(to.target)];
  if (had.const && !has.const) return ", so 'const' would be lost";
  return had.volatile && !has.volatile ? ", so 'volatile' would be lost" : undefined;
}

/** Leaves alone what fits as either signed or unsigned, and masks such as `~0x80`. */
function warnIfChanged(checker: Checker, value: Expression, { type, bitField }: Target): void {
  if (value.kind !== 'integer' || type.kind !== 'integer' || value.type.kind !== 'integer' || isBool(type)) return;
  const bits = bitField?.width ?? bitsOf(type);
  const magnitude = BigInt.asIntN(bitsOf(value.type), value.value);
  if ((magnitude < 0n ? ~magnitude : magnitude) >> BigInt(bits) === 0n) return;
  const kept = type.signed ? BigInt.asIntN(bits, value.value) : BigInt.asUintN(bits, value.value);
  const room = bitField ? `a field of ${bits} bits` : quoted(unqualified(type));
  checker.warn(value.at, `${value.value} does not fit in ${room}, so it becomes ${kept}`);
}

export function cast(checker: Checker, value: Expression, to: Type, at: Token): Expression {
  const { type: from } = value;
  if (isFaulty(from) || isFaulty(to)) return faulty(at);
  if (from.kind === 'void' && to.kind !== 'void') return checker.error(value.at, NO_VALUE);
  const kinds = [from.kind, to.kind];
  const isPossible = isScalar(from) && isScalar(to) && !(kinds.includes('float') && kinds.includes('pointer'));
  if (isPossible || to.kind === 'void' || (to.kind === 'record' && compatibleUnqualified(from, to)))
    return convert(value, to);
  const isToUnion = to.kind === 'record' && to.record.keyword === 'union';
  return checker.error(
    at,
    isToUnion ? 'a cast to a union is not supported' : `${quoted(from)} cannot be cast to ${quoted(to)}`,
  );
}
