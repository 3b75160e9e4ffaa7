import { type DataType, type IntegerType, VOID } from '../../image/dwarf/data-types';

function integer(name: string, size: number, signed: boolean): IntegerType {
  return { kind: 'integer', name, size, signed, style: size === 1 ? 'character' : undefined };
}

export const CHAR = integer('char', 1, false);
export const INT = integer('int', 4, true);
export const UNSIGNED = integer('unsigned int', 4, false);
export const LONG_LONG = integer('long long', 8, true);
export const UNSIGNED_LONG_LONG = integer('unsigned long long', 8, false);
export const FLOAT: DataType = { kind: 'float', name: 'float', size: 4 };
export const DOUBLE: DataType = { kind: 'float', name: 'double', size: 8 };

/** The type of a register, or of a symbol with no debug information. */
export function rawBits(size: number): IntegerType {
  return { ...integer(`uint${8 * size}_t`, size, false), style: 'hex' };
}

/** By their words in alphabetical order, less any "int" that is not the only one. */
const BY_WORDS = new Map<string, DataType>([
  ['void', VOID],
  ['_Bool', { ...integer('_Bool', 1, false), style: 'boolean' }],
  ['char', CHAR],
  ['char signed', integer('signed char', 1, true)],
  ['char unsigned', integer('unsigned char', 1, false)],
  ['short', integer('short', 2, true)],
  ['short unsigned', integer('unsigned short', 2, false)],
  ['', INT],
  ['unsigned', UNSIGNED],
  ['long', integer('long', 4, true)],
  ['long unsigned', integer('unsigned long', 4, false)],
  ['long long', LONG_LONG],
  ['long long unsigned', UNSIGNED_LONG_LONG],
  ['float', FLOAT],
  ['double', DOUBLE],
  ['double long', DOUBLE],
]);

export const TYPE_WORDS: ReadonlySet<string> = new Set(
  'void _Bool char short int long signed unsigned float double'.split(' '),
);

export function typeOfWords(words: string[]): DataType | undefined {
  const needed = words.filter((word) => word !== 'int' && (word !== 'signed' || words.includes('char')));
  return BY_WORDS.get(needed.sort().join(' '));
}

/** The names of <stdint.h>, which work whether or not the program includes it. */
export function exactWidthType(name: string): DataType | undefined {
  const match = /^(u?)int(8|16|32|64)_t$/.exec(name);
  return match ? integer(name, Number(match[2]) / 8, match[1] === '') : undefined;
}
