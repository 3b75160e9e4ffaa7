// The macros that `mcore-elf-gcc -m210 -mbig-endian` starts with.
import { bitsOf, rangeOf } from '../constants';
import { Reporter } from '../reporter';
import {
  INT,
  type IntegerType,
  LONG,
  LONG_LONG,
  SHORT,
  SIGNED_CHAR,
  UNSIGNED,
  UNSIGNED_CHAR,
  UNSIGNED_LONG,
  UNSIGNED_LONG_LONG,
  UNSIGNED_SHORT,
} from '../types';
import { tokenise } from './lexer';
import { type Macro, readDefinition } from './macro';

export const PREDEFINED_FILE = '<built-in>';

type Definitions = Record<string, string | number>;

const SETTINGS: Definitions = {
  STDC: 1,
  STDC_VERSION: '201112L',
  STDC_HOSTED: 1,
  STDC_UTF_16: 1,
  STDC_UTF_32: 1,
  STDC_NO_ATOMICS: 1,
  STDC_NO_COMPLEX: 1,
  STDC_NO_THREADS: 1,
  // The same source always gives the same image.
  DATE: '"Jan  1 1970"',
  TIME: '"00:00:00"',
  GNUC: 12,
  GNUC_MINOR: 2,
  GNUC_PATCHLEVEL: 0,
  GNUC_STDC_INLINE: 1,
  VERSION: '"12.2.0 (mmc2001)"',
  mcore: 1,
  MCORE: 1,
  MCOREBE: 1,
  M210: 1,
  ELF: 1,
  USER_LABEL_PREFIX: '',
  REGISTER_PREFIX: '',
  CHAR_BIT: 8,
  CHAR_UNSIGNED: 1,
  BIGGEST_ALIGNMENT: 8,
  ORDER_LITTLE_ENDIAN: 1234,
  ORDER_BIG_ENDIAN: 4321,
  ORDER_PDP_ENDIAN: 3412,
  BYTE_ORDER: '__ORDER_BIG_ENDIAN__',
  FLOAT_WORD_ORDER: '__ORDER_BIG_ENDIAN__',
  SIZEOF_SHORT: 2,
  SIZEOF_INT: 4,
  SIZEOF_LONG: 4,
  SIZEOF_LONG_LONG: 8,
  SIZEOF_FLOAT: 4,
  SIZEOF_DOUBLE: 8,
  SIZEOF_LONG_DOUBLE: 8,
  SIZEOF_POINTER: 4,
  SIZEOF_SIZE_T: 4,
  SIZEOF_PTRDIFF_T: 4,
  SIZEOF_WCHAR_T: 4,
  SIZEOF_WINT_T: 4,
  CHAR16_TYPE: UNSIGNED_SHORT.name,
  CHAR32_TYPE: UNSIGNED_LONG.name,
  WCHAR_MIN: '(-__WCHAR_MAX__ - 1)',
  WINT_MIN: '0U',
  SIG_ATOMIC_MIN: '(-__SIG_ATOMIC_MAX__ - 1)',
  FINITE_MATH_ONLY: 0,
  FLT_RADIX: 2,
  FLT_EVAL_METHOD: 0,
  DECIMAL_DIG: 17,
};

const FLOAT_FORMAT: Definitions = {
  ...{ MANT_DIG: 24, DIG: 6, DECIMAL_DIG: 9, MIN_EXP: '(-125)', MAX_EXP: 128, MIN_10_EXP: '(-37)', MAX_10_EXP: 38 },
  ...{ MAX: '0x1.fffffep127', MIN: '0x1p-126', EPSILON: '0x1p-23', DENORM_MIN: '0x1p-149' },
};
const DOUBLE_FORMAT: Definitions = {
  ...{ MANT_DIG: 53, DIG: 15, DECIMAL_DIG: 17, MIN_EXP: '(-1021)', MAX_EXP: 1024, MIN_10_EXP: '(-307)' },
  ...{ MAX_10_EXP: 308, MAX: '0x1.fffffffffffffp1023', MIN: '0x1p-1022', EPSILON: '0x1p-52', DENORM_MIN: '0x1p-1074' },
};

function floatMacros(prefix: string, format: Definitions, suffix: string): string[] {
  return Object.entries({ ...format, NORM_MAX: format.MAX, HAS_DENORM: 1, HAS_INFINITY: 1, HAS_QUIET_NAN: 1 }).map(
    ([name, value]) => `__${prefix}_${name}__ ${value}${String(value).startsWith('0x') ? suffix : ''}`,
  );
}

function integerMacros(name: string, type: IntegerType): string[] {
  const suffix = type.size < 4 ? '' : (type.signed ? '' : 'U') + 'L'.repeat(type.rank - INT.rank);
  return [
    `__${name}_TYPE__ ${type.name}`,
    `__${name}_MAX__ 0x${rangeOf(type)[1].toString(16)}${suffix}`,
    `__${name}_WIDTH__ ${bitsOf(type)}`,
    ...(/^U?INT(\d+|MAX)$/.test(name) ? [`__${name}_C(c) c${suffix && ` ## ${suffix}`}`] : []),
  ];
}

function definitions(): string[] {
  const single = { SCHAR: SIGNED_CHAR, SHRT: SHORT, INT, LONG, LONG_LONG };
  const library = { SIZE: UNSIGNED, PTRDIFF: INT, WCHAR: LONG, WINT: UNSIGNED, SIG_ATOMIC: INT };
  const pairs: Record<string, IntegerType[]> = { PTR: [INT, UNSIGNED], MAX: [LONG_LONG, UNSIGNED_LONG_LONG] };
  for (const pair of [[SIGNED_CHAR, UNSIGNED_CHAR], [SHORT, UNSIGNED_SHORT], [LONG, UNSIGNED_LONG], pairs.MAX]) {
    const bits = bitsOf(pair[0]);
    pairs[bits] = pairs[`_LEAST${bits}`] = pair;
    pairs[`_FAST${bits}`] = bits === 64 ? pair : pairs.PTR;
  }
  return [
    ...Object.entries(SETTINGS).map(([name, value]) => `__${name}__ ${value}`),
    ...Object.entries({ ...single, ...library }).flatMap(([name, type]) => integerMacros(name, type)),
    ...Object.entries(pairs).flatMap(([name, [signed, unsigned]]) => [
      ...integerMacros(`INT${name}`, signed),
      ...integerMacros(`UINT${name}`, unsigned),
    ]),
    ...floatMacros('FLT', FLOAT_FORMAT, 'F'),
    ...floatMacros('DBL', DOUBLE_FORMAT, ''),
    ...floatMacros('LDBL', DOUBLE_FORMAT, 'L'),
  ];
}

let predefined: ReadonlyMap<string, Macro> | undefined;

export function predefinedMacros(): ReadonlyMap<string, Macro> {
  predefined ??= new Map(
    definitions().flatMap((text) => {
      const [name, ...rest] = tokenise({ name: PREDEFINED_FILE, text });
      const macro = readDefinition(name, rest, new Reporter());
      return macro ? [[name.text, macro]] : [];
    }),
  );
  return predefined;
}
