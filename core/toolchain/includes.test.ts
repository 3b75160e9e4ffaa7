import { expect, test } from 'vitest';
import { includeFinder } from './includes';

const DISK: Record<string, string> = { 'Lib/Pins.h': 'on disk' };
const FOLDERS: Record<string, string[]> = { '.': ['Lib'], Lib: ['Pins.h'] };
const find = includeFinder({
  sources: [
    { name: 'src/notes.h', text: 'beside' },
    { name: 'src/stdio.h', text: 'own stdio' },
    { name: 'include/keys.h', text: 'listed' },
  ],
  readFile: (path) => new Map(Object.entries(DISK)).get(path),
  listFolder: (path) => FOLDERS[path] ?? [],
  includeDirs: ['include'],
  builtIn: { 'stdio.h': 'runtime stdio' },
});

test.each([
  ['notes.h', false, 'beside'],
  ['keys.h', true, 'listed'],
  ['stdio.h', false, 'own stdio'],
  ['stdio.h', true, 'runtime stdio'],
  ['../Lib/./Pins.h', false, 'on disk'],
])('finds %s (system: %s) with no warning', (name, system, text) => {
  expect(find(name, 'src/main.c', system)).toEqual({ file: expect.objectContaining({ text }) });
});

test.each([
  ['NOTES.H', 'beside', /case/],
  ['..\\include\\keys.h', 'listed', /backslashes/],
  ['..\\lib\\pins.h', 'on disk', /Lib\/Pins\.h/],
])('finds %s with a warning', (name, text, warning) => {
  const found = find(name, 'src/main.c', false);
  expect(found?.file.text).toBe(text);
  expect(found?.warning).toMatch(warning);
});

test('a file that is nowhere is not found', () => {
  expect(find('constructor', 'src/main.c', false)).toBeUndefined();
});
