import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as api from './index';

const { Board, build, readFirmware } = api;

test('the released names are all there', () => {
  expect(Object.keys(api).sort()).toEqual(['Board', 'build', 'readFirmware']);
});

test('a board runs an image, and is driven and read from outside', () => {
  const board = new Board(readFirmware('piano.elf', readFileSync('fixtures/firmware/piano.elf')));
  board.setKey(2, 5, true);
  expect(board.run('50ms')).toBe('time');
  board.send('hi');
  board.run('50ms');
  expect(board.output()).toBe('piano ready\r\nkey 2,5\r\nHI');
  expect([board.read('PWMPR5'), board.read('ticks'), board.pin('INT4'), board.exitStatus]).toEqual([
    582,
    25,
    1,
    undefined,
  ]);
});

test('it builds C, and gives the exit status', () => {
  const source = '#include <mmc2001.h>\nshort seen;\nint main(void) { seen = EPDR & 15; return STATUS; }';
  const board = new Board(build({ 'main.c': source }, { defines: { STATUS: '3' } }), { clockHz: 8e6 });
  board.setPin('INT1', 0);
  expect([board.run('1s'), board.exitStatus, board.read('seen')]).toEqual(['bkpt', 3, 0b1101]);
});

test('mistakes are named', () => {
  const board = new Board(build({ 'main.c': 'int main(void) {}' }));
  expect(() => build({ 'main.c': 'int main(void) { return x; }' })).toThrow(/^main\.c:1:25: error/);
  expect(() => board.run('soon')).toThrow('not a duration');
  expect(() => board.read('nothing')).toThrow('no symbol or register named nothing');
  expect(() => new Board({ warnings: [] })).toThrow('needs firmware');
});
