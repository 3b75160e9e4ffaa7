// The values and types of numbers, characters and strings (C11 6.4.4 and 6.4.5).
import { grouped } from '../../../text/numbers';
import { nearestFloat, wrap } from '../constants';
import { LIMITS } from '../limits';
import type { Reporter } from '../reporter';
import {
  CHAR,
  DOUBLE,
  FLOAT,
  type FloatType,
  INT,
  type IntegerType,
  LONG,
  LONG_DOUBLE,
  LONG_LONG,
  UNSIGNED,
  UNSIGNED_LONG,
  UNSIGNED_LONG_LONG,
  UNSIGNED_SHORT,
} from '../types';
import type { Token } from './token';

export interface IntegerLiteral {
  kind: 'integer';
  type: IntegerType;
  value: bigint;
}

export interface FloatLiteral {
  kind: 'float';
  type: FloatType;
  value: number;
}

const INTEGER = /^(0x[\da-f]+|0b[01]+|\d+)(u?l{0,2}|l{1,2}u)$/i;
const DECIMAL_FLOAT = /^(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?([fl]?)$/i;
const HEX_FLOAT = /^0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)([fl]?)$/i;
const INTEGER_TYPES = [INT, UNSIGNED, LONG, UNSIGNED_LONG, LONG_LONG, UNSIGNED_LONG_LONG];

export function readNumber(token: Token, reporter: Reporter): IntegerLiteral | FloatLiteral {
  const { text } = token;
  if (text.length > LIMITS.numberLength) {
    reporter.abandon(token, `this number is longer than the limit of ${grouped(LIMITS.numberLength)} characters`);
  }
  const integer = INTEGER.exec(text);
  if (integer) return readInteger(token, integer[1], integer[2].toLowerCase(), reporter);
  const float = /[.ep]/i.test(text) && (HEX_FLOAT.exec(text) ?? DECIMAL_FLOAT.exec(text));
  if (float) return readFloat(token, float, reporter);
  reporter.error(token, `'${text}' is not a number${numberHint(text)}`);
  return { kind: 'integer', type: INT, value: 1n };
}

function numberHint(text: string): string {
  if (/^[\da-f]+h$/i.test(text)) return `; hexadecimal is written 0x${text.slice(0, -1)}`;
  if (/^\d+f$/i.test(text)) return `; a float needs a point, as in ${text.slice(0, -1)}.0f`;
  if (/^[\d.]+[fl]?[ij][fl]?$/i.test(text)) return '; complex numbers are not supported';
  return /^\d+[a-z_]\w*$/i.test(text) && !/^0[xb]/i.test(text) ? ', and a name cannot start with a digit' : '';
}

function readInteger(token: Token, digits: string, suffix: string, reporter: Reporter): IntegerLiteral {
  const isOctal = /^0\d/.test(digits);
  const isBadOctal = isOctal && /[89]/.test(digits);
  if (isBadOctal) reporter.error(token, 'a number that starts with 0 is octal, so it has no 8 or 9; leave out the 0');
  const value = BigInt(isOctal && !isBadOctal ? `0o${digits}` : digits);
  const unsigned = suffix.includes('u');
  const leastRank = INT.rank + suffix.length - Number(unsigned);
  const type = INTEGER_TYPES.find(
    (type) =>
      type.rank >= leastRank &&
      (type.signed ? !unsigned : unsigned || digits[0] === '0') &&
      wrap(value, type) === value,
  );
  if (type) return { kind: 'integer', type, value };
  if (value >> 64n) reporter.error(token, 'this number is too large for any integer type: the widest has 64 bits');
  else reporter.warning(token, "this number is too large for 'long long', so it is unsigned; end it with U");
  return { kind: 'integer', type: UNSIGNED_LONG_LONG, value: wrap(value, UNSIGNED_LONG_LONG) };
}

function readFloat(token: Token, parts: RegExpExecArray, reporter: Reporter): FloatLiteral {
  const [text, whole, fraction = '', power = '0', suffix] = parts;
  const type = { f: FLOAT, l: LONG_DOUBLE }[suffix.toLowerCase()] ?? DOUBLE;
  const isHex = /^0x/i.test(text);
  const digits = BigInt(`${isHex ? '0x' : ''}${whole}${fraction}`);
  const exponent = Number(power) - fraction.length * (isHex ? 4 : 1);
  // A larger exponent gives infinity or zero, whatever the digits.
  const reach = 1100 + 4 * text.length;
  const scale = (isHex ? 2n : 10n) ** BigInt(Math.min(Math.abs(exponent), reach));
  const value = exponent < 0 ? nearestFloat(digits, scale, type) : nearestFloat(digits * scale, 1n, type);
  if (value === Infinity) reporter.warning(token, `this number is too large for '${type.name}', so it is infinity`);
  return { kind: 'float', type, value };
}

const WIDE_TYPES: Readonly<Record<string, IntegerType>> = { L: LONG, u: UNSIGNED_SHORT, U: UNSIGNED_LONG };
const ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27, E: 27 };
const PIECE = /\\(?:([0-7]{1,3})|x([\da-fA-F]+)|(u[\da-fA-F]{4}|U[\da-fA-F]{8})|(.))|[^\\]+/gsu;

function wideType({ text }: Token): IntegerType | undefined {
  return text.startsWith('u8') ? undefined : WIDE_TYPES[text[0]];
}

/** UTF-8, UTF-16 or UTF-32, by the size of a unit. */
function encode(text: string, unit: IntegerType): Iterable<number> {
  if (unit.size === 1) return new TextEncoder().encode(text);
  return (unit.size === 2 ? text.split('') : [...text]).map((character) => character.codePointAt(0) ?? 0);
}

function readUnits(token: Token, unit: IntegerType, reporter: Reporter): number[] {
  const units: number[] = [];
  const body = token.text.slice(token.text.search(/['"]/) + 1, -1);
  for (const [piece, octal, hex, universal, letter] of body.matchAll(PIECE)) {
    let text = letter ?? piece;
    if (octal || hex) {
      const value = BigInt(octal ? `0o${octal}` : `0x${hex.slice(-16)}`);
      const kept = BigInt.asUintN(unit.size * 8, value);
      if (kept !== value) reporter.warning(token, `'${piece.slice(0, 20)}' is too large for one character`);
      units.push(Number(kept));
      continue;
    }
    if (universal) {
      const code = Number.parseInt(universal.slice(1), 16);
      if (code <= 0x10ffff) text = String.fromCodePoint(code);
      else reporter.error(token, `'${piece}' is not a Unicode character`);
    } else if (letter in ESCAPES) text = String.fromCharCode(ESCAPES[letter]);
    else if (letter && 'xuU'.includes(letter)) reporter.error(token, `'${piece}' needs hexadecimal digits after it`);
    else if (letter && !`\\'"?`.includes(letter)) {
      reporter.warning(token, `'${piece}' is not an escape that C knows; write '\\\\' for a backslash`);
    }
    for (const value of encode(text, unit)) units.push(value);
  }
  return units;
}

export function readCharacter(token: Token, reporter: Reporter): IntegerLiteral {
  const wide = wideType(token);
  const units = readUnits(token, wide ?? CHAR, reporter);
  if (units.length === 0) reporter.error(token, `there is no character between these quotes; an empty string is ""`);
  if (units.length > 1) {
    const advice = [...token.text].length === 3 ? 'takes several bytes' : 'is more than one character';
    reporter.warning(token, `${token.text.slice(0, 40)} ${advice}; a string goes in double quotes`);
  }
  const value = wide ? (units.at(-1) ?? 0) : units.reduce((sum, unit) => (sum << 8) | unit, 0);
  return { kind: 'integer', type: wide ?? INT, value: wrap(BigInt(value), wide ?? INT) };
}

/** Joins strings that stand side by side. `units` lacks the final zero. */
export function readString(parts: readonly Token[], reporter: Reporter): { unit: IntegerType; units: number[] } {
  const unit = parts.map(wideType).find(Boolean) ?? CHAR;
  const misfit = parts.find((part) => (wideType(part) ?? unit) !== unit);
  if (misfit) reporter.error(misfit, 'strings with different prefixes cannot be joined');
  return { unit, units: parts.flatMap((part) => readUnits(part, unit, reporter)) };
}

/** A string that is meant for the tools, such as a section's name. */
export function readText(parts: readonly Token[], reporter: Reporter): string {
  return new TextDecoder().decode(Uint8Array.from(readString(parts, reporter).units));
}
