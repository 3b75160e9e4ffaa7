import { expect, test } from 'vitest';
import { Board } from '../../board/board';
import type { BoardInput } from '../../board/inputs';
import { recordScenario } from './recorder';
import { fixtureImage, resultOf, verdictOf } from './testing/run';

const piano = fixtureImage('piano.elf');

function recorded(endMs: number, ...timed: [ms: number, input: BoardInput][]): string {
  const board = new Board(piano);
  const cycleAt = (ms: number) => Math.round((ms * board.clockHz) / 1000);
  const inputs = timed.map(([ms, input]) => ({ cycle: cycleAt(ms), input }));
  const work = recordScenario(board, { inputs, end: cycleAt(endMs), firmware: ['my piano.elf'] });
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

test('a tap and some typing become steps that pass, and that notice another key', () => {
  const text = recorded(
    900,
    [200.3, { type: 'key', row: 2, col: 5, down: true }],
    [201, { type: 'key', row: 2, col: 5, down: false, minHoldMs: 150 }],
    [600, { type: 'send', port: 0, bytes: [104] }],
    [700, { type: 'send', port: 0, bytes: [105] }],
  );
  expect(text).toMatch(
    /"piano ready".*key-down: { row: 2, col: 5 }.*PWM5, hz: 4(39|40).*"key 2,5".*key-up.*PWM5, hz: 0.*send-uart: { port: 0, text: "hi" }.*"HI".*expect-no-advice/s,
  );
  expect(verdictOf(resultOf(piano, text))).toBe('passed');
  expect(resultOf(piano, text.replaceAll('col: 5', 'col: 4')).passed).toBe(false);
});

test('every input that has a step is done again just as it was', () => {
  const inputs: BoardInput[] = [
    { type: 'button', index: 3, down: true },
    { type: 'key-bounce', enabled: true },
    { type: 'battery', fitted: false },
    { type: 'boot-jumper', external: false },
    { type: 'speaker-jumper', channel: 2 },
    { type: 'potentiometer', channel: 1, position: 0.125 },
    { type: 'drive-pin', pin: 'INT1', level: null },
    { type: 'send', port: 1, bytes: [0, 34, 92, 0xc3, 0xa9, 0x7f] },
    { type: 'send-break', port: 1 },
    { type: 'send', port: 1, bytes: [0xff] },
    {
      type: 'terminal-format',
      port: 1,
      format: { baud: 300, dataBits: 7, parity: 'odd', stopBits: 2, infrared: true },
    },
    { type: 'rts', asserted: false },
    { type: 'write-cpu', register: 'ss1', value: 5 },
    { type: 'write-memory', address: 0x30004000, size: 2, value: 0xbeef },
    { type: 'power', on: false },
  ];
  const text = recorded(30, ...inputs.map((input, ms): [number, BoardInput] => [ms, input]));
  expect(resultOf(piano, text).inputs.map(({ input }) => input)).toEqual(inputs);
});
