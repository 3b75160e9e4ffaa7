import { describe, expect, test } from 'vitest';
import { RUNTIME_SOURCES } from '../runtime';
import { marked, messagesOf } from './testing/check';

const inMain = (body) =>
  `#include <stdio.h>\nint f(int), n, *p; struct s { int count; } v;\nint main(void) { ${body} }`;

/** The one message is at the `§`. */
function expectOnly(severity, source, wanted) {
  const { text, line, column } = marked(source);
  const messages = messagesOf(text);
  expect(messages).toEqual([expect.stringContaining(wanted)]);
  expect(messages[0]).toMatch(`${line}:${column} ${severity}: `);
}

describe('one mistake draws one error, at its column', () => {
  test.each([
    ['n = 1§\nn = 2;', "expected ';' at the end of the statement"],
    ['printf(§“%d”, n);', '“ is a curly quote'],
    ['n = §‘a’;', '‘ is a curly quote'],
    ['puts(§"hello”);\n', '” is a curly quote'],
    ['n = 2 §– 1;', 'typographic dash'],
    ['n§\u00a0= 1;', 'non-breaking'],
    ['if (f(1)§ { n++; } else n--;', "expected ')'"],
    ['if §n > 3 { n++; } else n--;', 'must be in round brackets'],
    ['§for (n = 0, n < 3, n++) {}', "with ';' between them"],
    ['§retrun 0;', "did you mean 'return'?"],
    ['§whlie (n) {}', "did you mean 'while'?"],
    ['int count; §cuont = 1; cuont++;', "did you mean 'count'?"],
    ['v.§cont = 1;', "did you mean 'count'?"],
    ['§uint8_t b = 1; b++;', 'add #include <stdint.h>'],
    ['§EPDR = 1;', 'add #include <mmc2001.h>'],
    ['§s other;', "write 'struct s'"],
    ['for (int i = 0; i < 3; i++) {} return §i;', 'only inside its own block or loop'],
    ['v§->count = 1;', "write '.' in place of '->'"],
    ['(&v)§.count = 1;', "write '->' in place of '.'"],
    ['f(1, §2);', "'f' takes 1 argument, but is given 2"],
    ['char a[4]; §a = "abc";', 'use strcpy'],
    ['const int c = 1; §c++;', "'c' is const"],
    ['(n §? n : n) = 1;', 'is not a variable'],
    ['n = 1.5 §% 2;', 'use fmod'],
    ['n = §089;', 'octal'],
    ['int §[] a = {1, 2};', 'brackets go after the name'],
    ['switch (n) { case 1: §case 1: ; }', 'already a case for 1'],
    ['goto §ned; end: ;', "did you mean 'end'?"],
    ['§goto in; int a[n]; in: ;', "variable-length array 'a'"],
    ['static int later = §n;', 'must be a constant'],
    ['asm(§"mov %0, %1" : "=r"(n));', 'there is no operand %1'],
    ['§_Complex double z;', 'complex numbers are not supported'],
    ['§_Atomic int a;', 'atomic types are not supported'],
    ['int a __attribute__((§cleanup(f)));', "the attribute 'cleanup' is not supported"],
    ['void *buffer[5]; §__builtin_setjmp(buffer);', "'__builtin_setjmp' is not supported"],
    ['§__builtin_apply_args();', "'__builtin_apply_args' is not supported"],
    ['§goto *p;', 'computed goto is not supported'],
    ['int §inner(void) { return 1; }', 'Nested functions are not supported'],
    ['struct { int §a[n]; } b;', 'in a structure is not supported'],
    ['int a[2]; a = §{1, 2};', 'only where a variable is declared'],
    ['if (n > 0 §and n < 3) n++;', "written '&&'"],
    ['register unsigned top asm(§"r0");', 'read it with asm("mov %0, r0"'],
  ])('%j', (body, wanted) => expectOnly('error', inMain(body), wanted));

  test.each([
    ['#include §<stdoi.h>\nint main(void) { FILE *f = stdout; }', "did you mean 'stdio.h'?"],
    ['#include §“pins.h”', 'curly quotes'],
    ['#§defien A 1', "did you mean 'define'?"],
    ['#§ifdef A\nint a;', 'has no #endif'],
    ['#define N 10;\nint a[§N];', "the macro 'N' puts a ';' here"],
    ['#define N = 10\nint a[§N];', "the macro 'N' puts a '=' here"],
    ['#define F(a) a\nint a = §F(1, 2);', 'takes 1 argument, but is given 2'],
    ['int main(void) { §/* open\n}', 'comment is never closed'],
    ['struct s { int a; }§\nint main(void) {}', "expected ';' at the end of the struct"],
    ['int main(void) {\n  if (1) §{\n    return 1;\n}', "this '{' is never closed"],
    ['void f(void) {}\n§}', "has no '{' to close"],
    ['int a;\n§a = 1;', 'must be inside a function'],
    ['int add(int a, §b) { return a + b; }', 'needs a type of its own'],
    ['const int n = 4; int a[§n];', 'use #define or enum'],
    ['int f(int);\nint §f(char c) { return c; }', "does not match 'int f(int)' on line 1"],
    ['__attribute__((interrupt)) int §h(int a) { return a; }', 'takes and returns nothing'],
    ['__attribute__((interrupt("fast"))) void h(void) {} void g(void) { §h(); }', 'only the CPU can call'],
    ['#include §<iostream>', 'that is C++'],
    ['#include §<Arduino.h>', '<mmc2001.h>'],
    ['#include §<fenv.h>', 'not supported'],
    ['§include <stdio.h>\nint main(void) { FILE *f = stdout; }', "a '#' is missing"],
    ['void f(int §&a) { a++; }', 'a reference is C++'],
    ['#include <mmc2001.h>\nint a = §ITCSR_ENABLE;', 'start with ITCSR_ end in'],
    ['#§pragma weak f', 'not supported'],
  ])('%j', (source, wanted) => expectOnly('error', source, wanted));
});

test('errors of every stage are reported together, in the order of the text', () => {
  const lines = messagesOf('int a = b;\nvoid f(void) { a = ; a.x = 1; }\n#error stop\nint g(void) { return c }');
  expect(lines.map((line) => line.split(' ')[0])).toEqual(['1:9', '2:20', '2:23', '3:2', '4:22', '4:23']);
});

const HANDLER = 'int flag; static void set(void) { flag = 1; } void on_interrupt(void) { set(); }\n';

describe('warnings', () => {
  test.each([
    ['if (n §= 3) n++;', "write '=='"],
    ['if (n)§; n++;', 'whole body'],
    ['while (f(1))§; { n++; }', 'whole body'],
    ['n §== 1;', "did you mean '='?"],
    ['§f;', "write 'f()'"],
    ['if (n §& 1 == 0) n++;', "'==' is done before '&'"],
    ['if (0 < n §< 9) n++;', 'a < b && b < c'],
    ['if ((char *)p §== "yes") n++;', 'use strcmp'],
    ['char c = getchar(); if (c §== EOF) n++;', "'char' is unsigned"],
    ['char c = getchar(); if (c §< 0) n++;', 'never true'],
    ['for (unsigned i = 9; i §>= 0; i--) f(i);', 'never ends the loop'],
    ['for (unsigned char i = 0; i §< 256; i++) f(i);', 'from 0 to 255'],
    ['n &= §!0x10;', "write '~'"],
    ['if (!n §& 4) n++;', 'write !(a & b)'],
    ['if (n §&& 0x10) n++;', "write '&'"],
    ['if (n == 1 §|| 2) n++;', 'needs its own test'],
    ['double c = 5 §/ 9 * (n - 32.0);', 'write 5.0 / 9'],
    ['n = 2 §^ 8;', 'write 1 << 8'],
    ['\n  if (n)\n    f(1);\n    §f(2);', 'add braces'],
    ['§sleep(1);', 'use delay_ms'],
    ['char c = §300;', 'becomes 44'],
    ['int a[3]; a[§3] = 0;', 'from 0 to 2'],
    ['n = n §<< 32;', 'only by 0 to 31'],
    ['p = §n;', "is a '&' missing?"],
    ['int a; return §a;', "'a' is used before"],
    ['int sum; for (int i = 0; i < 3; i++) if (n) sum = §sum + i;', "'sum' is used before"],
    ['int c; while (§c != 1) c = getchar();', "'c' is used before"],
    ['int *q; *§q = 1;', "'q' is used before"],
    ['printf("%d", §1.5);', "'%d' needs 'int', but this is 'double'; use %f"],
    ['printf("%s", §n);', 'use %d'],
    ['printf("%d", §1LL);', 'use %lld'],
    ['printf(§"%d %d", 1);', "no argument for the '%d'"],
    ['printf("%d", 1, §2);', 'left over'],
    ['printf(§"100%");', 'written %%'],
    ['scanf("%d", §n);', "put '&' before"],
    ['double d; scanf("%f", §&d);', 'use %lf'],
    ['n = §strlen("a");', 'add #include <string.h>'],
    ['while (!§n) {}', "declare it 'volatile'"],
    ['while (§*(unsigned *)0x10000000 & 1) {}', "pointer to 'volatile'"],
  ])('%j', (body, wanted) => expectOnly('warning', inMain(body), wanted));

  test.each([
    ['int f(int a) { if (a) return 1; §}', 'can reach its end'],
    ['int f(int a) { while (1) { if (a) break; } §}', 'can reach its end'],
    ['int *f(void) { int a; return §&a; }', 'is gone once the function returns'],
    ['int f(int a[9]) { return §sizeof a; }', 'not the size of the array'],
    ['#define SQUARE §(x) ((x) * (x))', 'take out the space'],
    ['#include <mmc2001.h>\nint f(void) { return ITCSR §&& ITCSR_EN; }', "write '&'"],
    ['#include <mcore.h>\nvoid h(void) {} void f(void) { set_vector(10, §h); }', "will enter 'h' directly"],
    [
      '#include <mcore.h>\n__attribute__((interrupt)) void h(void) {} void f(void) { attach_interrupt(1, §h); }',
      'calls a plain function',
    ],
    ['int f§(a) char a; { return a; }', 'old-style definition'],
    [
      'void log_it(char *, ...) __attribute__((format(printf, 1, 2))); void f(void) { log_it("%s", §1); }',
      "'%s' needs",
    ],
    [`${HANDLER}void work(void); int main(void) { while (!§flag) work(); }`, "which 'set' changes in an interrupt"],
    [`${HANDLER}int main(void) { for (;;) if (§flag) flag = 0; }`, "declare it 'volatile'"],
  ])('%j', (source, wanted) => expectOnly('warning', source, wanted));
});

describe('correct code draws no message', () => {
  test.each([
    'if ((n = f(1))) n++; while (*p++ = *p); while (f(1));\nn++;',
    'int a; if (n) a = 1; if (n) return a;',
    'int a; scanf("%d", &a); return a;',
    'int last; for (int i = 0; i < 3; i++) { if (i > 0) f(last); last = i; }',
    'int last; for (int i = 0; i < 3; i++) { if (i == 0) { f(0); } else f(last); last = i; }',
    'int a; do a = f(1); while (a);',
    'int a; asm("movi %0, 1" : "=r"(a)); int b; (void)b; return a + sizeof b;',
    'unsigned char mask = ~0x80, all = -1; signed char high = 0xff; int a[2], *end = &a[2];',
    'n = sizeof(long) == 8 ? n >> 40 : 0;',
    'char s[9]; float x; printf("%lu %d %5.*f%% %c %p %-3s %zu %llx", 1u, 1L, 2, x = 1, 97, s, s, sizeof s, 1ull);',
    'char s[9]; short h; scanf("%8s %*d %hd %[^]%]", s, &h, s);',
    'while (n) n--; while (n < 3) f(n); while (*p) p++; for (int i = 0; i < n; i++) {}',
    'while (!*(volatile unsigned *)0x10000000) {}',
    'unsigned u = n; if (u >= 0 && u < 9) n = !n & !u; for (int i = 9; i < 10u; i--) n = 9 / 2 ^ 0x2;',
    '\n  if (n)\n    f(1);\n  f(2);\n  while (n)\n  n--;\n  f(3);',
  ])('%j', (body) => expect(messagesOf(inMain(body))).toEqual([]));

  test.each([
    '#include <assert.h>\nint f(int a) { if (a) return 1; assert(0); }',
    '#include <assert.h>\nint f(int a) { if (a) return 1; assert(!"cannot happen"); }',
    '#define LEVEL 2\n#define FORCED 1\n#define BIT 3\nint f(int a) { return (a && LEVEL) + (a == 1 || FORCED) + BIT / 8; }',
    '#define SIZE (int) sizeof(int)\n#define TWICE (n) + (n)',
    '#include <mcore.h>\nvoid in_assembly(void); void f(void) { set_vector(10, in_assembly); }',
    '#if !__has_attribute(__packed__) || __has_attribute(alias) || !__has_builtin(__builtin_clz) || __has_builtin(f)\n#error\n#endif',
    'static void halt(void) { for (;;) {} } int f(int a) { if (a) return 1; halt(); }',
    'enum e { A, B }; int f(enum e a) { switch (a) { case A: return 1; case B: return 2; } }',
    'int f(int a) { do { return a; } while (0); }',
    'volatile int flag; void on_interrupt(void) { flag = 1; } int main(void) { while (!flag) {} }',
    `#include <mcore.h>\n${HANDLER}int main(void) { for (;;) { disable_interrupts(); if (flag) flag = 0; enable_interrupts(); } }`,
    'typedef int T; struct s { T T; }; int f(T a) { { int T = a; return T * a + __builtin_offsetof(struct s, T); } }',
    'int main(void) <% int résumé<:1:> = ??< 0 ??>; return r\\u00e9sum\\u00e9[0]; %>',
  ])('%j', (source) => expect(messagesOf(source)).toEqual([]));

  test('nor does the runtime', () => {
    const sources = RUNTIME_SOURCES.filter(({ name }) => name.endsWith('.c'));
    expect(sources.length).toBeGreaterThan(20);
    expect(sources.flatMap(({ name, text }) => messagesOf(text).map((message) => `${name}:${message}`))).toEqual([]);
  }, 60_000);
});
