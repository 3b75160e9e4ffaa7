// Slips with operators.
import { bitFieldOf } from '../checker/build';
import type { Checker } from '../checker/checker';
import { quoted } from '../checker/type-names';
import { isBool, unqualified } from '../checker/type-rules';
import { bitsOf, foldIntegers, isComparison, rangeOf, wrap } from '../constants';
import type * as syntax from '../parser/syntax';
import type { Token } from '../preprocessor/token';
import type { ArithmeticOperator, ComparisonOperator, Expression } from '../tree';
import { CHAR } from '../types';

function isBareComparison({ kind, at, parenthesised }: syntax.Expression): boolean {
  return kind === 'binary' && !parenthesised && isComparison(at.text);
}

export function warnOfPrecedence(checker: Checker, { at, left, right }: syntax.ExpressionOf<'binary'>): void {
  const isOrdering = ({ text }: Token): boolean => /^[<>]=?$/.test(text);
  if ('&|^'.includes(at.text) && isBareComparison(left) !== isBareComparison(right)) {
    const { text } = (isBareComparison(left) ? left : right).at;
    checker.warn(at, `'${text}' is done before '${at.text}'; to test bits, write (a ${at.text} b) ${text} c`);
  } else if (isOrdering(at) && isBareComparison(left) && isOrdering(left.at)) {
    checker.warn(
      at,
      `this compares the 0 or 1 that '${left.at.text}' gives; write a ${left.at.text} b && b ${at.text} c`,
    );
  }
}

/** The operands have been converted. */
export function warnOfArithmetic(
  checker: Checker,
  operator: ArithmeticOperator,
  left: Expression,
  right: Expression,
  at: Token,
): void {
  const { type } = left;
  if (right.kind !== 'integer' || type.kind !== 'integer') return;
  const bits = bitsOf(type);
  if (operator === '/' || operator === '%') {
    if (right.value === 0n) checker.warn(at, 'this divides by zero');
  } else if (operator === '<<' || operator === '>>') {
    if (right.value < 0n || right.value >= bits)
      checker.warn(at, `${quoted(type)} can be shifted only by 0 to ${bits - 1}, not by ${right.value}`);
  } else if (left.kind === 'integer' && type.signed) {
    const exact = foldIntegers(operator, left.value, right.value, bits) ?? 0n;
    if (wrap(exact, type) !== exact) checker.warn(at, `the result, ${exact}, does not fit in ${quoted(type)}`);
  }
}

function isStringLiteral(node: Expression): boolean {
  return (
    node.kind === 'address' &&
    node.place.kind === 'variable' &&
    node.place.variable.name === undefined &&
    node.place.type.kind === 'array'
  );
}

/** The operands are as written. */
export function warnOfComparison(
  checker: Checker,
  operator: ComparisonOperator,
  left: Expression,
  right: Expression,
  at: Token,
): void {
  if (at.macro) return;
  const isEquality = operator === '==' || operator === '!=';
  const [value, constant] = left.kind === 'integer' && isEquality ? [right, left] : [left, right];
  if (constant.kind !== 'integer') {
    const arePointers = left.type.kind === 'pointer' && right.type.kind === 'pointer';
    if (arePointers && (isStringLiteral(left) || isStringLiteral(right)))
      checker.warn(at, `'${operator}' compares addresses, not text; use strcmp from <string.h>`);
    return;
  }
  const { type } = value;
  if (type.kind !== 'integer' || value.kind === 'integer' || type.enumeration || isBool(type) || bitFieldOf(value))
    return;
  const [lowest, highest] = rangeOf(type);
  const why =
    type.name === CHAR.name
      ? "'char' is unsigned on this chip"
      : `${quoted(unqualified(type))} goes from ${lowest} to ${highest}`;
  const isUnsignedConstant = constant.type.kind === 'integer' && !constant.type.signed;
  if (
    isEquality &&
    type.size < 4 &&
    !(type.signed && isUnsignedConstant) &&
    (constant.value < lowest || constant.value > highest)
  ) {
    checker.warn(at, `this is always ${operator === '!='}: ${why}, so it is never ${constant.value}`);
  }
}
