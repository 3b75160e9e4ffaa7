function words(list: string): ReadonlySet<string> {
  return new Set(list.split(' '));
}

export const STORAGE_CLASSES = words('typedef extern static auto register');
export const QUALIFIERS = words('const volatile restrict');
export const BASIC_TYPES = words('void char short int long float double signed unsigned _Bool');
export const STATEMENT_KEYWORDS = words('if else switch case default while do for break continue goto return asm');

/** The specifiers that are a single word. */
export const SPECIFIER_WORDS = new Set([...STORAGE_CLASSES, ...QUALIFIERS, ...BASIC_TYPES, 'inline', '_Noreturn']);
export const SPECIFIER_KEYWORDS = new Set([
  ...SPECIFIER_WORDS,
  ...words('struct union enum typeof _Alignas __attribute__'),
]);

export const KEYWORDS = new Set([
  ...SPECIFIER_KEYWORDS,
  ...STATEMENT_KEYWORDS,
  ...words('sizeof _Alignof _Generic _Static_assert'),
]);

/** GNU's other spellings of keywords. */
export const KEYWORD_ALIASES: ReadonlyMap<string, string> = new Map([
  ...[...words('asm const volatile restrict signed inline typeof')].flatMap((word): [string, string][] => [
    [`__${word}`, word],
    [`__${word}__`, word],
  ]),
  ['__attribute', '__attribute__'],
  ['__alignof', '_Alignof'],
  ['__alignof__', '_Alignof'],
]);

const UNSUPPORTED_FEATURES: Readonly<Record<string, string>> = {
  'complex numbers are not supported': '_Complex _Imaginary __complex__ __real__ __imag__',
  'atomic types are not supported; use volatile, and disable interrupts around each change': '_Atomic',
  'thread-local storage is not supported: there is only one thread': '_Thread_local __thread',
  'this is not supported; use typeof': '__auto_type',
  'local labels are not supported': '__label__',
  'this type is not supported': '__int128 __float128 _Float16 _Float128 _Decimal32 _Decimal64 _Decimal128',
};

/** The message for each keyword of C or GNU C that is refused. */
export const UNSUPPORTED_KEYWORDS: ReadonlyMap<string, string> = new Map(
  Object.entries(UNSUPPORTED_FEATURES).flatMap(([message, list]) =>
    [...words(list)].map((word): [string, string] => [word, `'${word}': ${message}`]),
  ),
);
