import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Board } from '../board/board';
import { wordAt } from '../image/memory';
import { joinListings } from './assembly-listing';
import { build } from './build';
import { formatDiagnostic } from './diagnostic';
import { finish } from './runtime/testing/run';

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
const built = (files, options = {}) =>
  build(
    Object.entries(files).map(([name, text]) => ({ name, text })),
    options,
  );
const messages = (files, options = {}) => built(files, options).diagnostics.map(formatDiagnostic);

function ran(files, options = {}) {
  const { image, diagnostics } = built(files, options);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return finish(new Board(image));
}

describe.each(['rom', 'flash', 'external'])('with code in %s', (code) => {
  test.each(['onchip', 'external'])('and %s RAM, assembly with data starts and ends', (ram) => {
    const files = { 'download.s': read('fixtures/firmware/download.s') };
    expect(ran(files, { code, ram })).toEqual({ output: 'running from external RAM\r\n', status: 7 });
  });
});

test("the manual's programs run", () => {
  const [hello, selfStarting] = Array.from(
    read('docs/assembly.md').matchAll(/```asm\n([^`]*)```/g),
    (match) => match[1],
  );
  expect(ran({ 'hello.s': hello })).toEqual({ output: 'Hello\n', status: 0 });
  expect(ran({ 'reset.s': selfStarting })).toEqual({ output: '', status: 0 });
});

test('C, assembly and preprocessed assembly call one another and the library', () => {
  const files = {
    'main.c':
      '#include <stdio.h>\n#include "shared.h"\nint twice(int), offset(void);\nint main(void) { printf("%d", twice(BASE)); return offset(); }',
    'shared.h': '#define BASE 21',
    'twice.s': '.globl twice\ntwice: add r2, r2\nrts',
    'offset.S': '#include "shared.h"\n.globl offset\noffset: movi r2, BASE + EXTRA\nrts',
  };
  expect(ran(files, { defines: { EXTRA: '4' } })).toEqual({ output: '42', status: 25 });
});

test("GNU's start-up code takes the place of ours", () => {
  const files = {
    'start.S': read('fixtures/gnu/start.S'),
    'main.c': 'void put_byte(int); char c = 65; int main(void) { put_byte(c); return 3; }',
  };
  expect(ran(files)).toEqual({ output: 'A', status: 3 });
  expect(wordAt(built(files).image, 0)).toBe(0x200);
});

test('in assembly, main need not be global, and a number given with -D is a symbol', () => {
  expect(ran({ 'A.ASM': 'main: movi r2, N\r\nrts\r\n\x1a' }, { defines: { N: '0x11', TEXT: '"a"' } }).status).toBe(17);
});

test('a source that another includes is built only as part of it', () => {
  const [part, whole] = ['int part(void) { return 9; }', '#include "part.c"\nint main(void) { return part(); }'];
  expect(ran({ 'part.c': part, 'main.c': whole }).status).toBe(9);
  expect(ran({ 'main.c': whole, 'part.c': part }).status).toBe(9);
});

test('unused code is left out, with all that it needs from the library', () => {
  const { image } = built({
    'a.c': '#include <stdio.h>\nvoid unused(int n) { printf("%d", n); }\nint main(void) { return 0; }',
  });
  expect(image.symbols.filter(({ name }) => /unused|printf/.test(name))).toEqual([]);
});

test('a build leaves nothing behind that changes the next', () => {
  const files = { 'a.c': '#include <stdio.h>\nint main(void) { return puts("a"); }' };
  const first = built(files).image;
  built(
    { 'b.c': '#include <stdio.h>\nint putchar(int c) { return c; }\nint main(void) { return puts("b"); }' },
    { code: 'flash' },
  );
  expect(built(files).image).toEqual(first);
});

// biome-ignore format: one case to a line
test.each([
  [{ 'a.c': 'void blink(void);\nvoid blnk(void) {}\nint main(void) {\n  blink();\n}' }, "a.c:4:3: error: 'blink' is not defined; did you mean 'blnk'?"],
  [{ 'a.c': 'int n = 1;\nint main(void) { return n; }', 'b.c': 'extern int n;\nint n = 2;' }, "b.c:2:5: error: 'n' is already defined, at a.c:1"],
  [{ 'a.c': 'int main(void) {\n  __asm__("movi r2, 200");\n}' }, /^a.c:2:\d+: error: movi takes a number from 0 to 127/],
  [{ 'a.c': 'char big[40000];\nint main(void) { return big[5]; }' }, /too big for RAM by 7,2\d\d bytes.*big takes 40,000.*--ram external/],
  [{ 'a.c': 'int mian(void) { return 0; }' }, 'error: the program has no main function'],
  [{ 'a.s': 'main: jbsr prinft' }, "did you mean 'printf'?"],
  [{ 'a.S': '#include "b.h"\nmain: nop', 'b.h': '\n\nmovi r1, 999' }, 'b.h:3:10: error: movi takes'],
  [{ 'a.s': '#define ONE 1\nmain: movi r2, ONE' }, 'a.s:1:1: warning: this file is run through the C preprocessor'],
  [{ 'a.s': '' }, 'error: the program has no main function'],
  [{ 'a.h': '' }, 'error: there is nothing to build'],
  [{ 'a.c': '\x7fELF\x01\x02\x01\0\0\0\0\0' }, 'a.c: error: this is not a text file'],
  [{ 'a.s': '{\\rtf1\\ansi' }, "word processor's document"],
])('message %#', (files, message) => {
  expect(messages(files)).toEqual([typeof message === 'string' ? expect.stringContaining(message) : expect.stringMatching(message)]);
});

describe('the assembly listing', () => {
  test('ties its lines to the C, and has no debug information', () => {
    const source = 'volatile int a;\nint main(void) {\n  a = 77;\n\n  a = 99;\n}';
    const [{ text, sourceLines }] = built({ 'a.c': source }, { optimise: false }).assembly;
    const lines = text.trimEnd().split('\n');
    expect(sourceLines).toHaveLength(lines.length);
    expect([/, 77/, /, 99/].map((pattern) => sourceLines[lines.findIndex((line) => pattern.test(line))])).toEqual([
      3, 5,
    ]);
    expect(text).not.toMatch(/\.loc\b|\.debug_/);
  });

  test('of several files builds again as one, though their private names clash', () => {
    const file = (value, name) =>
      `static volatile int add = ${value};\nint ${name}(void) { while (add > 9) add -= "add"[0]; return add; }\n`;
    const { assembly } = built({
      'a.c': `${file(1, 'a')}int b(void); int main(void) { return 10 * a() + b(); }`,
      'b.c': file(99, 'b'),
    });
    expect(ran({ 'joined.s': joinListings(assembly) }).status).toBe(12);
  });
});
