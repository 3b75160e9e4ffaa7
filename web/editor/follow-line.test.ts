import fc from 'fast-check';
import { expect, test } from 'vitest';
import { followLine } from './follow-line';

const follow = (before: string, after: string, line: number) =>
  followLine(before.replaceAll(' ', '\n'), after.replaceAll(' ', '\n'), line);

test.each([
  ['lines added above', 'a b c', 'x y a b c', 2, 4],
  ['lines added below', 'a b c', 'a b x c', 2, 2],
  ['edits on both sides', 'a b c d e', 'x x a b c y e z', 3, 5],
  ['the line itself edited', 'a b c', 'x a B c', 2, 3],
  ['a line that occurs often', 'f } g } h }', 'new f } g x } h } end', 4, 6],
])('%s', (_, before, after, line, expected) => {
  expect(follow(before, after, line)).toEqual({ line: expected, kept: true });
});

test('a deleted line leads to the one after it, or at the end to the last', () => {
  expect(follow('a b c', 'a c', 2)).toEqual({ line: 2, kept: false });
  expect(follow('a b c', 'a', 3)).toEqual({ line: 1, kept: false });
});

test('indentation does not count', () => {
  expect(followLine('a\nb', '{\n  a\n  b\n}', 2)).toEqual({ line: 3, kept: true });
});

test('a line that survives any insertions and deletions is found', () => {
  const fates = fc.array(fc.constantFrom('kept', 'added', 'deleted'), { maxLength: 40 });
  fc.assert(
    fc.property(fates, (fates) => {
      const lines = fates.map((fate, index) => `${fate}${index}`);
      const [before, after] = ['added', 'deleted'].map((gone) => lines.filter((line) => !line.startsWith(gone)));
      for (const line of lines.filter((line) => line.startsWith('kept'))) {
        const found = followLine(before.join('\n'), after.join('\n'), before.indexOf(line) + 1);
        expect(found).toEqual({ line: after.indexOf(line) + 1, kept: true });
      }
    }),
    { seed: 1 },
  );
});
