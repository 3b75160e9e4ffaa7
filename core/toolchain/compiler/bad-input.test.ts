import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyse } from './analysis/analyse';
import { compile } from './compile';
import { LIMITS } from './limits';
import { tokenise } from './preprocessor/lexer';
import { check, messagesOf, optionsWith } from './testing/check';
import language from './testing/programs/language.c?raw';

const numbered = (count, line) => Array.from({ length: count }, (_, index) => line(index, index + 1)).join('');
const inFunction = (body) => `int n; void f(void) { ${body} }`;
const SLOW = 60_000;

test.each([
  ['a file that includes itself', '#include "main.c"\n#include "main.c"', 'limit of 64'],
  [
    'macros that double',
    `#define M0\n${numbered(50, (a, b) => `#define M${b} M${a} M${a}\n`)}M50`,
    'limit of 4,000,000',
  ],
  [
    'a name that doubles',
    `#define J(a) a##a\n#define D(a) J(a)\n${'D('.repeat(50)}a${')'.repeat(50)}`,
    'limit of 4,000,000',
  ],
  ['nested macro calls', `#define F(a) a\n${'F('.repeat(300)}${')'.repeat(300)}`, 'limit of 200'],
  ['nested conditions', `#if ${'('.repeat(9999)}\n#endif`, 'limit of 256'],
  ['nested brackets', `int a = ${'('.repeat(9999)}`, 'limit of 256'],
  ['nested blocks', inFunction('{'.repeat(9999)), 'limit of 256'],
  ['nested signs', `int a = ${'~'.repeat(9999)}1;`, 'limit of 256'],
  ['nested pointers', `int ${'*'.repeat(9999)}a;`, 'limit of 256'],
  ['nested structures', `struct s0 {};${numbered(300, (a, b) => `struct s${b} { struct s${a} m; };`)}`, 'limit of 256'],
  ['a long sum', inFunction(`n${' + n'.repeat(9999)};`), 'limit of 1,000'],
  ['a long else-if', inFunction(`${'if (n) n++; else '.repeat(2000)};`), 'limit of 1,000'],
  ['a huge array', 'char a[1ull << 40];', 'limit of 2,147,483,647'],
  ['a huge initialiser', 'char a[] = {[2000000000] = 1};', 'limit of 8,388,608'],
  ['a huge range', 'char a[] = {[0 ... 2000000000] = 1};', 'limit of 300,000'],
  ['a huge number', `double a = 0.${'1'.repeat(9999)};`, 'limit of 2,000'],
])(
  '%s is refused',
  (_, text, limit) => {
    expect(messagesOf(text)).toContainEqual(expect.stringMatching(new RegExp(`error: .*${limit}`)));
  },
  SLOW,
);

test.each([
  ['brackets', inFunction(`n = ${'(n + '.repeat(LIMITS.nesting - 5)}n${')'.repeat(LIMITS.nesting - 5)};`)],
  ['a sum', inFunction(`n = n${' + n'.repeat(LIMITS.treeDepth - 5)};`)],
  ['an else-if', inFunction(`${numbered(LIMITS.treeDepth - 5, (a) => `if (n == ${a}) n++; else `)};`)],
])(
  '%s just within the limit compiles',
  (_, text) => {
    const { assembly, diagnostics } = compile(
      { name: 'main.c', text },
      { ...optionsWith(), optimise: true, debugInfo: true },
    );
    expect(diagnostics).toEqual([]);
    expect(assembly).toContain('f:');
  },
  SLOW,
);

test('a flood of errors is cut short', () => {
  expect(check('@\n'.repeat(999)).diagnostics).toHaveLength(LIMITS.messages + 1);
});

test(
  'damaged source always ends in code or in an error',
  () => {
    const body = language.replace(/#include.*/g, '');
    const words = tokenise({ name: '', text: `#define CHECK(a) if (!(a)) return 1\n#define HIDDEN(a) a\n${body}` }).map(
      ({ text, startsLine, spaced }) => (startsLine ? '\n' : spaced ? ' ' : '') + text,
    );
    const place = fc.nat(words.length - 1);
    const edit = fc.tuple(place, fc.nat(2), fc.array(place, { maxLength: 2 }));
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      const damaged = [...words];
      for (const [at, removed, added] of edits) damaged.splice(at, removed, ...added.map((index) => words[index]));
      const source = { name: 'main.c', text: damaged.join('') };
      const { assembly, diagnostics } = compile(source, { ...optionsWith(), optimise: false, debugInfo: true });
      expect(assembly === undefined).toBe(diagnostics.some(({ severity }) => severity === 'error'));
    });
    fc.assert(property, { seed: 2001, numRuns: 80 });
  },
  SLOW,
);

test(
  'any text can be analysed',
  () => {
    const piece = fc.oneof(
      fc.constantFrom(
        ...'int struct enum typedef a b ( ) { } [ ] ; , . -> * = : ? 1 "s" \' ## # \n \n#define \n#if /* ...'.split(
          ' ',
        ),
      ),
      fc.string({ unit: 'binary', maxLength: 3 }),
    );
    const property = fc.property(fc.array(piece, { maxLength: 40, size: 'max' }), fc.nat(40), (pieces, column) => {
      const analysis = analyse({ name: 'main.c', text: pieces.join(' ') }, optionsWith());
      analysis.describe({ file: 'main.c', line: 1, column });
      for (const { line, message } of analysis.diagnostics)
        expect(line > 0 && !message.includes('undefined')).toBe(true);
    });
    fc.assert(property, { seed: 2001, numRuns: 500 });
  },
  SLOW,
);
