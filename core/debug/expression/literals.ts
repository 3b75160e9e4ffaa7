import { DOUBLE, FLOAT, INT, LONG_LONG, UNSIGNED, UNSIGNED_LONG_LONG } from './basic-types';
import { constant, type Operand } from './operand';
import { ExpressionError } from './problem';
import { convert } from './storage';

/** The characters that C writes as a backslash and a letter, by their codes. */
export const ESCAPES: ReadonlyMap<number, string> = new Map([
  [0, '0'],
  ...[...'abtnvfr'].map((letter, index): [number, string] => [7 + index, letter]),
]);

export function numberLiteral(text: string): Operand {
  const floating = /^((?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?|\d+e[+-]?\d+)([fl]?)$/.exec(text.toLowerCase());
  if (floating) {
    const type = floating[2] === 'f' ? FLOAT : DOUBLE;
    return constant(type, convert(Number(floating[1]), type));
  }
  const whole = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?l{0,2}|l{1,2}u)$/.exec(text.toLowerCase());
  if (!whole) throw new ExpressionError(`${text} is not a number`);
  const [, digits, suffix] = whole;
  const value = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  const mayBeUnsigned = suffix.includes('u') || digits.startsWith('0');
  const type = [INT, UNSIGNED, LONG_LONG, UNSIGNED_LONG_LONG]
    .filter(({ signed, size }) => (signed ? !suffix.includes('u') : mayBeUnsigned || size === 8))
    .filter(({ size }) => size === 8 || !suffix.includes('ll'))
    .find((candidate) => convert(value, candidate) === value);
  if (!type) throw new ExpressionError(`${text} does not fit in 64 bits`);
  return constant(type, value);
}

function characterCode(inside: string): number | undefined {
  if (inside.length === 1) return inside.charCodeAt(0);
  if (/^\\[0-7]{1,3}$/.test(inside)) return Number.parseInt(inside.slice(1), 8);
  if (/^\\x[\da-fA-F]{1,2}$/.test(inside)) return Number.parseInt(inside.slice(2), 16);
  if (/^\\['"?\\]$/.test(inside)) return inside.charCodeAt(1);
  return [...ESCAPES].find(([, letter]) => inside === `\\${letter}`)?.[0];
}

export function characterLiteral(text: string): Operand {
  const code = characterCode(text.slice(1, -1));
  if (code === undefined || code > 0xff) throw new ExpressionError(`${text} is not a single character`);
  return constant(INT, BigInt(code));
}
