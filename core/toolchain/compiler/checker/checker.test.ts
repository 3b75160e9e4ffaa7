import { expect, test } from 'vitest';
import { check } from '../testing/check';
import { sizeOf } from '../types';

/** The object `x` in hexadecimal, with `<symbol+addend>` for an address. */
function bytesOfX(source) {
  const { program, diagnostics } = check(source);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const { type, data } = program.globals.find(({ name }) => name === 'x');
  const cells = Array.from({ length: Math.max(sizeOf(type), data.bytes.length) }, (_, at) =>
    (data.bytes[at] ?? 0).toString(16).padStart(2, '0'),
  );
  for (const { offset, target, addend } of data.addresses)
    cells.splice(offset, 4, `<${target.name}+${addend}>`, '', '', '');
  return cells.join('');
}

// GCC gives the same bytes for each.
test.each([
  ['struct { char a; long long b; short c; } x = {1, 2, 3};', '010000000000000000000000000000020003000000000000'],
  ['struct { int a : 3, b : 7; char c; } x = {5, 1, 2};', 'a0400200'],
  ['struct { char a; int b : 30; } x = {1, 1};', '0100000000000004'],
  ['struct { char a; int : 0; char b; } x = {1, 2};', '0100000002'],
  ['struct { char a : 4; long long b : 40; } x = {1, 1};', '1000000000100000'],
  ['struct { char a : 7; int b : 32; } __attribute__((packed)) x = {1, -1};', '03fffffffe'],
  ['#pragma pack(push, 2)\nstruct { char a; int b; } x = {1, 2};\n#pragma pack(pop)', '010000000002'],
  ['struct { char a; _Alignas(4) char b; } x = {1, 2};', '0100000002000000'],
  ['enum __attribute__((packed)) { A = -2 } x = A;', 'fe'],
  ['char x[2][3] = {1, 2, 3, 4};', '010203040000'],
  ['char x[] = {[3] = 1, 2, [0 ... 1] = 9, 8};', '0909080102'],
  ['struct { char a[2], b; } x[] = {[1].a[1] = 1, 2, "c", 4};', '000000000102630004'],
  ['struct { char a[2]; } x = {.a[1] = 1, .a = {2}};', '0200'],
  ['union { int a; char b; } x = {.a = -1, .b = 1};', '01000000'],
  ['struct { char a; struct { char b, c; }; char d; } x = {.c = 1, 2};', '00000102'],
  ['struct { char n, rest[]; } x = {1, {2, 0}};', '010200'],
  ['char x[3] = {"abc"};', '616263'],
  ['char x[] = "é\\x41\\101" "\\u20ac";', 'c3a94141e282ac00'],
  ['unsigned short x[] = u"a😀";', '0061d83dde000000'],
  ['struct s { short a; }; const struct s y = {7}; const int n = 2; struct s x[] = {y, n};', '00070002'],
  ['int a[4]; struct { int m, n; } s; void *x[] = {a + 3, &s.n, (char *)&a[2] - 1};', '<a+12><s+4><a+7>'],
  ['int a[4]; char x = &a[3] - a;', '03'],
  ['float x = 1.00000005960464477539062500001f;', '3f800001'],
  ['float x = 0x20000020000001LL;', '5a000001'],
  [
    'double x[] = {0.1, 0x1p-1074, -0.0, 1.0 / 0, 2.4703282292062328e-324};',
    '3fb999999999999a000000000000000180000000000000007ff00000000000000000000000000001',
  ],
  ['int x[] = {2147483648.0f, -3.99};', '7ffffffffffffffd'],
])('%j is %s', (source, expected) => {
  expect(bytesOfX(source)).toBe(expected);
});

const DECLARATIONS = `struct { int plain : 3; signed minus : 3; unsigned whole : 32; unsigned long long wide : 40; } b;
  enum up { UP } up; enum down { DOWN = -1 } down; const char text[2]; void *any; int *p, f(void); short s; unsigned u;`;

// GCC gives the same type to each.
test.each([
  ['2147483648', 'long long'],
  ['0x80000000', 'unsigned'],
  ["'a'", 'int'],
  ["L'a'", 'long'],
  ['u + 1L', 'unsigned long'],
  ['u + 1LL', 'long long'],
  ['s << 1LL', 'int'],
  ['s++', 'short'],
  ['1.0f * 1LL', 'float'],
  ['b.plain + 0', 'int'],
  ['b.whole + 0', 'unsigned'],
  ['b.wide + 0LL', 'long long'],
  ['up + 0', 'unsigned'],
  ['down + 0', 'int'],
  ['UP', 'int'],
  ['sizeof u', 'unsigned'],
  ['p - p', 'int'],
  ['&text', 'const char (*)[2]'],
  ['**f', 'int (*)(void)'],
  ['u ? p : (void *)0', 'int *'],
  ['u ? text : any', 'const void *'],
  ['(const int)u', 'int'],
])('%s is %s', (expression, type) => {
  const source = `${DECLARATIONS} char x = _Generic(${expression}, ${type}: 1, default: 0);`;
  expect(bytesOfX(source)).toBe('01');
});

test('an inline definition is exported only if some declaration asks for that', () => {
  const { program } = check(
    'inline void a(void) {} inline void b(void) {} extern void b(void); static inline void c(void) {}',
  );
  expect(program.globals.map(({ name, inlineOnly, exported }) => [name, exported, inlineOnly])).toEqual([
    ['a', true, true],
    ['b', true, false],
    ['c', false, false],
  ]);
});
