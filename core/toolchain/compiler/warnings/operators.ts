// Slips with operators.
import { bitFieldOf } from '../checker/build';
import type { Checker } from '../checker/checker';
import { quoted } from '../checker/type-names';
import { isBool, unqualified } from '../checker/type-rules';
import { bitsOf, foldComparison, foldIntegers, isComparison, rangeOf, wrap } from '../constants';
import type * as syntax from '../parser/syntax';
import type { Token } from '../preprocessor/token';
import type { ArithmeticOperator, ComparisonOperator, Expression } from '../tree';
import { CHAR, type IntegerType } from '../types';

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

function isBareNot({ kind, at, parenthesised }: syntax.Expression): boolean {
  return kind === 'prefix' && at.text === '!' && !parenthesised && !at.macro;
}

function isDecimal(node: syntax.Expression): boolean {
  return node.kind === 'number' && !node.at.macro && /^[1-9]\d*$/.test(node.at.text);
}

/** Operators that mean something else in mathematics, or that look like the one that was meant. */
export function warnOfWrongOperator(
  checker: Checker,
  { at, left, right }: syntax.ExpressionOf<'binary' | 'assignment'>,
  rightValue: Expression,
): void {
  if (at.macro || rightValue.kind !== 'integer') return;
  const [a, b] = [left.at.text, right.at.text];
  if ((at.text === '&' || at.text === '&=') && right.kind === 'prefix' && b === '!' && !right.at.macro) {
    if (rightValue.value === 0n) checker.warn(right.at, "'!' makes this 0; to flip the bits of a mask, write '~'");
  } else if (at.text === '&' && isBareNot(left) && (rightValue.value > 1n || right.at.macro)) {
    checker.warn(at, "'!' is done before '&'; to test bits, write !(a & b)");
  } else if (isDecimal(left) && isDecimal(right)) {
    if (at.text === '/' && Number(a) < Number(b))
      checker.warn(at, `${a} / ${b} is 0, since whole numbers divide to a whole number; write ${a}.0 / ${b}`);
    else if (at.text === '^' && (a === '2' || a === '10'))
      checker.warn(at, `'^' is exclusive or, not a power; write ${a === '2' ? `1 << ${b}` : `1e${b}`}`);
  }
}

/** `STATUS && MASK` and `n == 1 || 2`. A macro that is 0 or 1 may be a switch, and is let be beside a variable. */
export function warnOfConstantOperand(
  checker: Checker,
  { at, left, right }: syntax.ExpressionOf<'binary'>,
  leftValue: Expression,
  rightValue: Expression,
): void {
  if (at.macro || rightValue.kind !== 'integer' || rightValue.value === 0n || leftValue.kind === 'integer') return;
  const isRegister =
    leftValue.kind === 'dereference' && leftValue.type.volatile && leftValue.pointer.kind === 'integer';
  const isNumber = rightValue.value !== 1n;
  if (at.text === '||' && isNumber && left.kind === 'binary' && left.at.text === '==')
    checker.warn(at, "this is always true; each side of '||' needs its own test, as in n == 1 || n == 2");
  else if (at.text === '&&' && (isRegister || (isNumber && !right.at.macro)))
    checker.warn(at, "'&&' asks only whether each side is not 0; to test bits, write '&'");
}

/** A loop that waits for its counter to pass the end of its type. */
export function warnOfEndlessCount(checker: Checker, condition: Expression): void {
  if (condition.kind !== 'compare' || condition.right.kind !== 'integer') return;
  const { operator, right, at } = condition;
  const counter = condition.left.kind === 'convert' ? condition.left.operand : condition.left;
  const { type } = counter;
  if (counter.kind !== 'variable' || type.kind !== 'integer' || operator === '==' || operator === '!=') return;
  const compared = right.type;
  const holds = (extreme: bigint): boolean =>
    compared.kind === 'integer' &&
    wrap(extreme, compared) === extreme &&
    foldComparison(operator, extreme, right.value);
  if (rangeOf(type).every(holds))
    checker.warn(at, `this is always true, so it never ends the loop: ${describeRange(type)}`);
}

function describeRange(type: IntegerType): string {
  const [lowest, highest] = rangeOf(type);
  const range = `${quoted(unqualified(type))} goes from ${lowest} to ${highest}`;
  return type.name === CHAR.name ? `'char' is unsigned on this chip, and goes from 0 to ${highest}` : range;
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

export function isStringLiteral(node: Expression): boolean {
  return (
    node.kind === 'address' &&
    node.place.kind === 'variable' &&
    node.place.variable.storage === 'static' &&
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
  const why = describeRange(type);
  if (operator === '<' && constant.value === 0n && type.name === CHAR.name && !type.typedef)
    checker.warn(at, `this is never true: ${why}`);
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
