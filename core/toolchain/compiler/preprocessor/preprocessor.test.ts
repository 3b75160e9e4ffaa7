import { describe, expect, test } from 'vitest';
import { Reporter } from '../reporter';
import { messagesOf, optionsWith } from '../testing/check';
import { preprocess } from './assembly';
import { Preprocessor } from './preprocessor';

function expand(text: string, files = {}, defines = {}) {
  const reporter = new Reporter();
  const tokens = new Preprocessor({ ...optionsWith(files), defines }, reporter).run({ name: 'main.c', text });
  expect(reporter.diagnostics).toEqual([]);
  return tokens
    .map((token) => token.text)
    .join(' ')
    .trim();
}

const QUOTE = '#define S(...) #__VA_ARGS__\n#define XS(...) S(__VA_ARGS__)\n';
const JOIN = '#define J(a, b) a ## b\n#define J3(a, b, c) a ## b ## c\n';

// GCC's preprocessor gives the same tokens for each.
test.each([
  ['#define A A + B\n#define B A * B\nA', 'A + A * B'],
  ['#define F(x) x F\nF(1)(2)', '1 F ( 2 )'],
  ['#define F(x) [x]\n#define G F\nG\n(1) G + F', '[ 1 ] F + F'],
  ['#define F(x) x\n#define G F(G\nG)', 'G'],
  ['#define F(x) x + G\n#define G(x) F(x)\nF(1)(2)', '1 + 2 + G'],
  ['#define F(x) x\nF(F(F(1)))F((a,b))', '1 ( a , b )'],
  ['#define E\n#define F() f\n#define LATER(m) m E\n#define AGAIN(x) x\nLATER(F)() AGAIN(LATER(F)())', 'F ( ) f'],
  [`${QUOTE}S(  a  +\n b ) S("x\\n" '"') S() S(a,b)`, `"a + b" "\\"x\\\\n\\" '\\"'" "" "a,b"`],
  [`${QUOTE}#define N 4\n#define E\nS(N) XS(N) XS(a E+b) XS(-N)`, '"N" "4" "a +b" "-4"'],
  [`${JOIN}#define ab 1\n#define a 2\nJ(a, b) J(, a) J(a,) J(,) J(<<, =) J(1e, -)`, '1 2 2 <<= 1e-'],
  [`${JOIN}J3(x,,z) J3(,,z) J3(p q,,r s) J(L, 'c')`, "xz z p qr s L'c'"],
  [
    '#define P(f, ...) p(f, ## __VA_ARGS__)\n#define Q(r...) q(r)\nP(1) P(1, 2, 3) Q(4, 5)',
    'p ( 1 ) p ( 1 , 2 , 3 ) q ( 4 , 5 )',
  ],
  ['#def\\\nine LO\\  \nNG 1 /* a\nb */ + 2\nLONG // \\\nhidden\n__LINE__', '1 + 2 7'],
  ['#line 40 "other.c"\n__LINE__ __FILE__\n__LINE__ __COUNTER__ __COUNTER__', '40 "other.c" 41 0 1'],
  ['%:define J(a, b) a %:%: b\nJ(x, y)', 'xy'],
  ['#define A 1\n#pragma push_macro("A")\n#undef A\nA _Pragma("pop_macro(\\"A\\")") A', 'A 1'],
  ["#if 0\nit's\n#if (\n#else\nno\n#endif\n#elif 1\nyes\n#elif 1 / 0\n#else\nno\n#endif", 'yes'],
  ['#define F(x) x\nF(\n#ifdef F\n1\n#else\n2\n#endif\n)', '1'],
])('%j gives %j', (text, expected) => {
  expect(expand(text)).toBe(expected);
});

test.each([
  '-1 > 0u',
  '1 << 40 > 0xffffffff',
  '-1 < 0xffffffff',
  '0xffffffffffffffff > 0',
  '(1 ? -1 : 0u) > 0',
  '-7 / 2 == -3 && -7 % 2 == -1 && -8 >> 1 == -4',
  '1 || 1 / 0',
  "'\\377' == 255 && 'A' == 65",
  '!UNKNOWN && defined __mcore__ && !defined(__M340__)',
  '__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ && __INT_MAX__ == 2147483647 && __UINT32_C(0) - 1 > 0',
  '__has_include(<stddef.h>) && !__has_include("none.h")',
])('#if %s holds', (condition) => {
  expect(expand(`#if ${condition}\nyes\n#endif\n#if !(${condition})\nno\n#endif`)).toBe('yes');
});

describe('includes', () => {
  test('a header is read again unless it is guarded as a whole', () => {
    const files = {
      'once.h': '#pragma once\nonce',
      'guarded.h': '#ifndef G\n#define G\nguarded\n#endif',
      'partly.h': '#ifndef P\n#define P\n#endif\npartly',
      'else.h': '#ifndef E\n#define E\n#else\nagain\n#endif',
    };
    const all = Object.keys(files)
      .map((name) => `#include "${name}"\n`)
      .join('');
    expect(expand(`${all}${all}#undef G\n#define NAME <guarded.h>\n#include NAME`, files)).toBe(
      'once guarded partly partly again guarded',
    );
  });

  test('a header saved on Windows, and named in the wrong case, is found with a warning', () => {
    const files = { 'lib/pins.h': '\ufeff#define PIN \\\r\n  4\r\n\x1a' };
    expect(messagesOf('#include "LIB\\Pins.h"\n_Static_assert(PIN == 4, "");', files)).toEqual([
      expect.stringMatching(/^1:10 warning: .* was found as "lib\/pins.h"/),
    ]);
  });
});

test('definitions can come from outside', () => {
  expect(expand('A TWICE(3)', {}, { A: '1', 'TWICE(x)': 'x * 2' })).toBe('1 3 * 2');
});

test('assembly keeps its lines, comments and quotes', () => {
  const text = `#include "pins.h"\n# it's a comment\nstart:  movi r2, PIN\n#ifdef __ASSEMBLER__\n  br 1f\n#endif\nSTOP(1,\n2)`;
  const options = optionsWith({ 'pins.h': '#define PIN 4\n#define STOP(a, b) .byte a; .byte b\n.text' });
  expect(preprocess({ name: 'a.S', text }, options)).toEqual({
    text: '.text\nstart:  movi r2, 4\n  br 1f\n.byte 1; .byte 2\n',
    origins: [{ file: 'pins.h', line: 3 }, ...[3, 5, 7].map((line) => ({ file: 'a.S', line }))],
    diagnostics: [],
  });
});
