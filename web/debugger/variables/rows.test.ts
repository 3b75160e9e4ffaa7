import { expect, test } from 'vitest';
import type { ValueView } from '../../../core/debug/types';
import { variableRows } from './rows';

const value = (name: string, children = 0) => ({ name, expression: name, children }) as ValueView;

const inspect = {
  evaluate: (expression: string) => value(expression),
  locals: () => [value('i'), value('i'), value('buffer', 250)],
  globals: () => [
    { file: 'src/main.c', values: [value('ticks')] },
    { file: 'runtime/stdio/printf.c', values: [value('stdout')] },
  ],
  children: (_: string, __: number, start = 0, count = 0) =>
    Array.from({ length: count }, (_, index) => value(`[${start + index}]`)),
};

const keysOf = (unfolded: Record<string, number>, paused = true) =>
  variableRows(inspect, { frame: 0, watches: ['r2'], unfolded }, paused).map(({ key }) => key);

test("watches, locals and the user's globals each have a key of their own", () => {
  expect(keysOf({})).toEqual([
    ...['watch', 'watch/r2'],
    ...['locals', 'locals/i', 'locals/i#1', 'locals/buffer'],
    ...['globals src/main.c', 'globals src/main.c/ticks'],
  ]);
});

test('a long array is listed in part, and says how much is left', () => {
  const rows = variableRows(inspect, { frame: 0, watches: [], unfolded: { 'locals/buffer': 100 } }, true);
  expect(rows.filter(({ key }) => key.startsWith('locals/buffer/['))).toHaveLength(100);
  expect(rows.find(({ kind }) => kind === 'more')).toMatchObject({ of: 'locals/buffer', listed: 100, left: 150 });
});

test('a folded section lists nothing, and a running board has no locals', () => {
  expect(keysOf({ watch: 0 }, false)).toEqual(['watch', 'globals src/main.c', 'globals src/main.c/ticks']);
});
