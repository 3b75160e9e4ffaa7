import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Board } from '../board/board';
import { build } from '../toolchain/build';
import { Session } from './session';
import { continueTo, localsOf, stackOf, step, terminalText } from './testing/sessions';

function built(name: string, text: string, optimise = false): Session {
  const { image, diagnostics } = build([{ name, text }], { optimise });
  if (!image) throw new Error(diagnostics[0].message);
  return new Session(new Board(image));
}

const fixture = (path: string): string => readFileSync(`fixtures/${path}`, 'utf8');

describe.each([false, true])('optimised: %s', (optimise) => {
  test("the piano's handler shows a variable, and main beyond the interrupt", () => {
    const session = built('piano.c', fixture('firmware/piano.c'), optimise);
    continueTo(session, { kind: 'line', file: 'piano.c', line: 33, condition: 'ticks == 3' });
    const rows = stackOf(session);
    const main = rows.findIndex((row) => row.startsWith('main:'));
    expect([rows[0], session.inspect.stack()[main - 1].enteredBy]).toEqual([
      'on_interrupt:33',
      'normal interrupt: Interval timer',
    ]);
    expect(localsOf(session, main).held).toBe('-1');
    expect(session.inspect.problems()).toEqual([]);
  });

  test('inlined and outer frames have their variables', () => {
    const session = built('shapes.c', fixture('debug/shapes.c'), optimise);
    continueTo(session, { kind: 'line', file: 'shapes.c', line: 40, condition: 'value < 0' });
    expect(stackOf(session).slice(0, 3)).toEqual(['twice:40', 'measure:46', 'main:54']);
    expect(session.inspect.evaluate('*corner', 1).text).toBe('{x = -3, y = 4}');
    expect(localsOf(session, 2)).toEqual({ total: '26', i: '1' });
  });
});

const TABLE = `#include <stdio.h>
#include <stdlib.h>
int fill(int rows, int columns) {
  int table[rows][columns];
  for (int i = 0; i < rows * columns; i++) table[i / columns][i % columns] = i;
  return table[1][1];
}
int main(void) {
  int unset;
  char *block = malloc(1000);
  puts("hello, board, and hello again");
  unset = fill(2, 3);
  return unset + !block;
}`;

test('a variable-length array has its present length', () => {
  const session = built('table.c', TABLE);
  continueTo(session, { kind: 'line', file: 'table.c', line: 6 });
  expect(session.inspect.evaluate('table')).toMatchObject({ type: 'int [2][3]', text: '{{0, 1, 2}, {3, 4, 5}}' });
  expect(session.inspect.number('table[1][2]')).toBe(5);
});

test('a variable that was never set says so', () => {
  const session = built('table.c', TABLE);
  continueTo(session, { kind: 'function', name: 'main' });
  expect(localsOf(session).unset).toBe(`${0xdeadbeef | 0} (never set)`);
});

test('steps can pass through the library, and the heap shows what malloc took', () => {
  const session = built('table.c', TABLE);
  continueTo(session, { kind: 'function', name: 'main' });
  const files = ['table.c'];
  expect([1, 2, 3].map(() => step(session, 'into', { files }).source.line)).toEqual([11, 12, 4]);
  expect(terminalText(session)).toContain('hello');
  const heap = session.inspect.memoryPictures()[0].regions.find(({ kind }) => kind === 'heap');
  const block = session.inspect.number('block', 1) as number;
  expect([heap.address <= block, heap.address + heap.size >= block + 1000, heap.size < 1100]).toEqual([
    true,
    true,
    true,
  ]);
});
