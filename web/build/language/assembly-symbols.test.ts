import { expect, test } from 'vitest';
import { assemblySymbols, findAssemblySymbol } from './assembly-symbols';

const symbols = [
  ...assemblySymbols({ name: 'other.s', text: 'loop:\nshared: rts' }),
  ...assemblySymbols({ name: 'a.s', text: '  .equ SIZE, 4\n1: br 1f\nloop: br 1b\n1: movi r1, 1\n.macro twice' }),
];
const find = (word: string, line: number) => findAssemblySymbol(symbols, word, { file: 'a.s', line });

test('a name is found in its own file first, and then in the others', () => {
  expect(find('loop', 1)).toMatchObject({ file: 'a.s', line: 3, kind: 'label' });
  expect(find('shared', 1)).toMatchObject({ file: 'other.s', line: 2 });
  expect(find('SIZE', 4)).toMatchObject({ line: 1, column: 8, kind: 'constant' });
  expect(find('twice', 1)).toMatchObject({ line: 5, kind: 'macro' });
});

test('a local label is the nearest in its direction, and a number is no label', () => {
  expect(find('1f', 2)?.line).toBe(4);
  expect(find('1b', 3)?.line).toBe(2);
  expect(find('1', 4)).toBeUndefined();
});
