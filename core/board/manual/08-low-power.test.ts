import { expect, test } from 'vitest';
import { CRYSTAL, gaps, labelOf, MS, Rig, ran, SECOND, vectorTaken } from '../testing/rig';

const MODES = ['wait', 'doze', 'stop'] as const;

/** For each source: how to make it request, and the modes that it can end (table 8-2). */
const SOURCES: [name: string, bit: number, arm: (rig: Rig) => unknown, fire: (rig: Rig) => unknown, ends: string[]][] =
  [
    ['the interval timer', 8, (rig) => rig.write({ ITDR: 8, ITCSR: 9 }), () => {}, [...MODES]],
    ['the alarm', 7, (rig) => rig.write({ TODSAR: 0, TODFAR: 2 << 24, TODCSR: 6 }), () => {}, [...MODES]],
    [
      'a key',
      6,
      (rig) => rig.write({ KDDR: 0xff00, KPCR: 0xff, KPSR: 0x100 }),
      (rig) => rig.input({ type: 'key', row: 1, col: 1, down: true }),
      [...MODES],
    ],
    [
      'an edge',
      21,
      (rig) => rig.write({ EPPAR: 2 }),
      (rig) => rig.input({ type: 'button', index: 0, down: true }),
      [...MODES],
    ],
    [
      'RTS',
      5,
      (rig) => rig.drive('RTS0', 1).write({ U0SR: 0x20, U0CR1: 0x21 }),
      (rig) => rig.drive('RTS0', 0),
      [...MODES],
    ],
    [
      'a character',
      18,
      (rig) => rig.write({ U0PCR: 3, U0BRGR: 8, U0CR1: 0x301 }),
      (rig) => rig.input({ type: 'send', port: 0, bytes: [65] }),
      ['wait', 'doze'],
    ],
    ['a PWM period', 10, (rig) => rig.write({ PWMPR0: 9, PWMCR0: 0x20d }), () => {}, ['wait', 'doze']],
    ['an ISPI transfer', 20, (rig) => rig.write({ SPCR: 0x4c77, SPDR: 1 }), () => {}, ['wait', 'doze']],
  ];

test.each(SOURCES)('8.2.2.9: which modes %s ends', (_, bit, arm, fire, ends) => {
  const ended = MODES.filter((mode) => {
    const rig = new Rig();
    arm(rig);
    rig.write({ NIER: 1 << bit }).enter(mode);
    expect(rig.board.mode).toBe(mode);
    fire(rig);
    return rig.run(30 * MS).board.mode === 'run';
  });
  expect(ended).toEqual(ends);
});

test('8.2.1: a sleeping CPU runs nothing, and a source that is not enabled leaves it asleep', () => {
  const rig = new Rig().write({ ITDR: 1, ITCSR: 9 }).enter('wait');
  const { instructions } = rig.board;
  expect([rig.run(SECOND).board.mode, rig.board.instructions]).toEqual(['wait', instructions]);
});

test.each([
  [0x80000100, 0],
  [0x80000140, 10],
])('8.2.1: with PSR = %d, waking goes on after the wait with vector %i', (psr, vector) => {
  const board = ran(`put ITDR, 2\nput ITCSR, 9\nput NIER, INT_PIT\nsetpsr ${psr}\nwait\nnext:`);
  expect([vectorTaken(board), board.readCpu('epc')]).toEqual([vector, vector && labelOf(board, 'next')]);
});

test('8.2.3.2: CLKOUT is low until enabled, then carries the clock or the crystal', () => {
  const rig = new Rig();
  const edges = rig.edges('CLKOUT');
  expect([rig.run(100).level('CLKOUT'), edges]).toEqual(['low', []]);
  rig.write({ RSCR: 0x100 }).run(10);
  expect(new Set(gaps(edges))).toEqual(new Set([0.5]));
  rig.write({ RSCR: 0x300 }).enter('stop');
  edges.length = 0;
  rig.run(4 * CRYSTAL);
  expect(gaps(edges)).toEqual(new Array(7).fill(CRYSTAL / 2));
});

test('8.1: the system clock stops in stop mode, and so does CLKOUT when it carries that', () => {
  const rig = new Rig().write({ RSCR: 0x100 }).enter('stop');
  const edges = rig.edges('CLKOUT');
  rig.run(100);
  expect(edges).toEqual([]);
});

test.each([8_000_000, 20_000_001, 34_000_000])('8.1: the crystal keeps its time with a %i Hz clock', (clockHz) => {
  const rig = new Rig({ clockHz }).enter('stop').run(3600 * clockHz);
  expect([rig.read('TODSR'), rig.read('TODFR')]).toEqual([3600, 0]);
});

test('A.3: a clock outside 8 to 34 MHz is refused', () => {
  expect(() => new Rig({ clockHz: 7_999_999 })).toThrow('from 8,000,000 to 34,000,000');
});

test('A.2: the supply meter averages the currents of the modes', () => {
  const rig = new Rig({ clockHz: 34e6 })
    .run(34_000 - 100)
    .enter('wait')
    .run(34_000)
    .wake()
    .enter('stop')
    .run(68_000);
  const { present, average, secondsIn } = rig.board.supply.view();
  expect(present).toBe(60e-6);
  expect(secondsIn.wait).toBeCloseTo(1e-3, 6);
  expect(average).toBeCloseTo((40e-3 + 3e-3 + 2 * 60e-6) / 4, 4);
});
