import { expect, test } from 'vitest';
import { boardRunning, gaps, Rig } from '../testing/rig';

const [DOZE, IRQ, IRQEN, LOAD, DATA, DIR, POL, MODE, COUNT] = [0x800, 0x400, 0x200, 0x100, 0x80, 0x40, 0x20, 0x10, 8];
/** Dividing by 16. */
const RUNNING = MODE | COUNT | 2;
const PCLK = 16;

/** Channel 2, just after the start of its first period of 10 PCLKs with a pulse of 3. */
const started = (control = RUNNING, PWMPR2 = 10, PWMWR2 = 3) =>
  new Rig().write({ PWMPR2, PWMWR2, PWMCR2: control }).align(PCLK);

function pclksBetweenEdges(rig: Rig, pclks: number): number[] {
  const [start, edges] = [rig.cycles - (rig.cycles % PCLK), rig.edges('PWM2')];
  rig.run(pclks * PCLK);
  return gaps([start, ...edges]).map((gap) => gap / PCLK);
}

test.each([4, 8, 16, 64, 256, 2048, 16384, 65536].map((divider, select) => [select, divider]))(
  '15.2.1: CLKSEL %i divides by %i',
  (select, divider) => {
    const rig = new Rig().write({ PWMPR5: 5, PWMWR5: 2, PWMCR5: MODE | COUNT | select });
    const edges = rig.edges('PWM5');
    rig.enter('wait').run(7 * divider);
    expect(gaps(edges).slice(0, 2)).toEqual([2 * divider, 3 * divider]);
  },
);

test.each([
  ['15.2.3: a width of the whole period', RUNNING, 10, 10, 'high'],
  ['15.2.3: a width above the period', RUNNING, 10, 11, 'high'],
  ['15.2.1: a width of 0', RUNNING, 10, 0, 'low'],
  ['15.2.2: a period of 0', RUNNING, 0, 5, 'low'],
  ['15.2.1: POL with a width of 0', RUNNING | POL, 10, 0, 'high'],
  ['15.2.1: a stopped counter', MODE, 10, 3, 'low'],
  ['15.2.1: a stopped counter under POL', MODE | POL, 10, 3, 'high'],
  ['15.2.1: GPIO mode, whatever POL is,', COUNT | POL | DIR | DATA, 10, 3, 'high'],
  ['15.2.1: a GPIO input', COUNT, 10, 3, 'floating'],
])('%s holds the pin steady', (_, control, period, width, level) => {
  const rig = started(control, period, width);
  expect([pclksBetweenEdges(rig, 30), rig.level('PWM2')]).toEqual([[], level]);
});

test('15.2.1: POL inverts the pulse, and DATA shows the pin', () => {
  const rig = started(RUNNING | POL);
  expect([rig.level('PWM2'), rig.read('PWMCR2') & DATA, rig.run(3 * PCLK).read('PWMCR2') & DATA]).toEqual([
    'low',
    0,
    DATA,
  ]);
  expect(started(0).drive('PWM2', 1).read('PWMCR2')).toBe(DATA);
});

test('15.2.4: the counter counts PCLKs, and starts again at the period', () => {
  const rig = started(RUNNING, 3, 1);
  expect([0, 1, 1, 1, 1].map((pclks) => rig.run(pclks * PCLK).read('PWMCTR2'))).toEqual([0, 1, 2, 0, 1]);
});

test('15.2.2: period and width have ten bits', () => {
  const rig = started(0, 0xffff, 0xffff);
  expect([rig.read('PWMPR2'), rig.read('PWMWR2')]).toEqual([0x3ff, 0x3ff]);
});

test('15.1: a new period and width wait for the next period', () => {
  expect(pclksBetweenEdges(started().write({ PWMPR2: 6, PWMWR2: 5 }), 17)).toEqual([3, 7, 5, 1]);
});

test('15.2.1: LOAD forces a new period on the next PCLK, and clears itself', () => {
  const rig = started()
    .run(5 * PCLK)
    .write({ PWMWR2: 1, PWMCR2: RUNNING | LOAD });
  expect([rig.read('PWMCR2') & LOAD, pclksBetweenEdges(rig, 3), rig.read('PWMCR2') & LOAD]).toEqual([LOAD, [1, 1], 0]);
});

test('15.2.1: clearing COUNTEN finishes the period, then holds the counter at 0', () => {
  const rig = started().write({ PWMCR2: MODE | 2 });
  expect([rig.run(9 * PCLK).read('PWMCTR2'), pclksBetweenEdges(rig, 30), rig.read('PWMCTR2')]).toEqual([9, [], 0]);
});

test('15.2.1: IRQ is set as each period starts, the first too, and reading clears it', () => {
  const rig = started(COUNT | IRQEN | 2);
  const flag = () => [rig.requests(12), rig.read('PWMCR2') & IRQ];
  expect([flag(), flag()]).toEqual([
    [true, IRQ],
    [false, 0],
  ]);
  expect([rig.run(9 * PCLK).requests(12), rig.run(PCLK).requests(12)]).toEqual([false, true]);
});

test('15.2.1: IRQ can be posted by hand, but never without IRQEN', () => {
  expect(
    [IRQ | IRQEN, IRQ | RUNNING].map((control) =>
      started(control)
        .run(20 * PCLK)
        .requests(12),
    ),
  ).toEqual([true, false]);
});

test('15.2.2: a period of 0 interrupts on every PCLK', () => {
  const rig = started(RUNNING | IRQEN, 0);
  expect([1, 1, 1].map((pclks) => rig.run(pclks * PCLK).read('PWMCR2') & IRQ)).toEqual([IRQ, IRQ, IRQ]);
});

test('15.4: with DOZE set, dozing suspends it at the end of the period, which still interrupts', () => {
  const rig = started(RUNNING | DOZE | IRQEN);
  rig.read('PWMCR2');
  expect([pclksBetweenEdges(rig.enter('doze'), 40), rig.requests(12)]).toEqual([[3], true]);
  expect(pclksBetweenEdges(rig.wake(), 12)).toEqual([3, 7]);
  expect(pclksBetweenEdges(started().enter('doze'), 14)).toEqual([3, 7, 3]);
});

test('8.2.2.3: a channel that wakes the CPU from doze interrupts once a period, from the first', () => {
  const board = boardRunning(`
      put PWMCR0, ${((RUNNING | DOZE | IRQEN | 4) << 16) | 2}
      put NIER, INT_PWM0
      setpsr 0x80000140
    1: doze
      br 1b
    handler:
      lrw r1, PWMCR0
      ld.h r1, (r1)
      addi r8, 1
      rte`);
  // Two PCLKs of 16,384 clocks to a period, of which the first starts on the first PCLK.
  board.runFor(200 * 16384);
  expect(board.readCpu('r8')).toBe(100);
});

test('8.2.2.3: stop freezes the counter and the pin, and they go on from there', () => {
  const rig = started().run(PCLK).enter('stop');
  expect([pclksBetweenEdges(rig, 1000), rig.level('PWM2'), rig.read('PWMCTR2')]).toEqual([[], 'high', 1]);
  expect(
    rig
      .wake()
      .run(3 * PCLK)
      .read('PWMCTR2'),
  ).toBe(4);
});
