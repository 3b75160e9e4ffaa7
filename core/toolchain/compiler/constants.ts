// Arithmetic on constants, with the results that the running program would get.
import type { ArithmeticOperator, ComparisonOperator } from './tree';
import type { FloatType, IntegerType, PointerType } from './types';

export function bitsOf(type: IntegerType | PointerType): number {
  return type.kind === 'pointer' ? 32 : (type.precision ?? type.size * 8);
}

export function wrap(value: bigint, type: IntegerType | PointerType): bigint {
  const signed = type.kind === 'integer' && type.signed;
  return signed ? BigInt.asIntN(bitsOf(type), value) : BigInt.asUintN(bitsOf(type), value);
}

export function rangeOf(type: IntegerType): [lowest: bigint, highest: bigint] {
  const count = 1n << BigInt(bitsOf(type));
  return type.signed ? [-count / 2n, count / 2n - 1n] : [0n, count - 1n];
}

/** The true result, not yet wrapped; undefined for a division by zero or a shift by `bits` or more. */
export function foldIntegers(operator: ArithmeticOperator, a: bigint, b: bigint, bits: number): bigint | undefined {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return b === 0n ? undefined : a / b;
    case '%':
      return b === 0n ? undefined : a % b;
    case '&':
      return a & b;
    case '|':
      return a | b;
    case '^':
      return a ^ b;
    default:
      if (b < 0n || b >= bits) return undefined;
      return operator === '<<' ? a << b : a >> b;
  }
}

/** A double has more than twice the digits of a float, so rounding its result again is still correct. */
export function foldFloats(operator: ArithmeticOperator, a: number, b: number, type: FloatType): number {
  if (operator === '+') return roundTo(a + b, type);
  if (operator === '-') return roundTo(a - b, type);
  return roundTo(operator === '*' ? a * b : a / b, type);
}

export function foldComparison<T extends bigint | number>(operator: ComparisonOperator, a: T, b: T): boolean {
  switch (operator) {
    case '==':
      return a === b;
    case '!=':
      return a !== b;
    case '<':
      return a < b;
    case '<=':
      return a <= b;
    case '>':
      return a > b;
    case '>=':
      return a >= b;
  }
}

export function isComparison(operator: string): operator is ComparisonOperator {
  return /^([<>]=?|[=!]=)$/.test(operator);
}

export function roundTo(value: number, type: FloatType): number {
  return type.size === 4 ? Math.fround(value) : value;
}

/** C leaves a value that is out of range undefined. Like GCC, this gives the nearest that fits. */
export function floatToInteger(value: number, type: IntegerType): bigint {
  const [lowest, highest] = rangeOf(type);
  if (Number.isNaN(value)) return 0n;
  if (value <= lowest) return lowest;
  return value >= highest ? highest : BigInt(Math.trunc(value));
}

/** The value of `type` that is nearest to a fraction, ties going to even. Going through a double would round twice. */
export function nearestFloat(numerator: bigint, denominator: bigint, type: FloatType): number {
  if (numerator < 0n) return -nearestFloat(-numerator, denominator, type);
  if (numerator === 0n) return 0;
  const [digits, leastExponent] = type.size === 4 ? [24, -149] : [53, -1074];
  const magnitude = numerator.toString(2).length - denominator.toString(2).length;
  for (let exponent = Math.max(magnitude - digits, leastExponent); ; exponent++) {
    const top = exponent < 0 ? numerator << BigInt(-exponent) : numerator;
    const bottom = exponent < 0 ? denominator : denominator << BigInt(exponent);
    const whole = top / bottom;
    if (whole >> BigInt(digits)) continue;
    const excess = 2n * (top % bottom) - bottom;
    const roundsUp = excess > 0n || (excess === 0n && whole % 2n === 1n);
    return roundTo(Number(roundsUp ? whole + 1n : whole) * 2 ** exponent, type);
  }
}
