import { describe, expect, test } from 'vitest';
import { CRYSTAL, MS, RAM, Rig, SECOND } from '../testing/rig';

const [WDR, POR, RST, LVRSTIN] = [1, 2, 4, 8];
const TICK = 4 * CRYSTAL;
const asleep = () => new Rig().write({ RSCR: 0 }).enter('wait');

describe('9.3: reset', () => {
  test('9.3.4: power-on sets POR, and any write clears the status', () => {
    const rig = new Rig();
    expect([rig.read('RSCR'), rig.write({ RSCR: 0xf }).read('RSCR')]).toEqual([POR, 0]);
  });

  test.each([
    [3.9, 0],
    [4.1, RST],
  ])('9.3.1: RSTIN low for %f crystal periods gives status %i', (periods, status) => {
    expect(
      asleep()
        .pulse('RSTIN', 0, periods * CRYSTAL)
        .run(MS)
        .read('RSCR'),
    ).toBe(status);
  });

  test('A.4.1: RSTOUT falls five periods after RSTIN, and rises eight after it', () => {
    const rig = asleep();
    const [start, edges] = [rig.cycles, rig.edges('RSTOUT')];
    expect(rig.pulse('RSTIN', 0, 40 * CRYSTAL).board.mode).toBe('reset');
    expect(rig.run(MS).board.mode).toBe('run');
    expect(edges.map((cycle) => (cycle - start) / CRYSTAL)).toEqual([5, 48]);
  });

  test('9.3.1: LVRSTIN needs no qualifying', () => {
    expect(asleep().pulse('LVRSTIN', 0, 1).run(MS).read('RSCR')).toBe(LVRSTIN);
  });

  test('9.3.4: a watchdog reset keeps CLKOUT and the other status bits, and a pin reset clears WDR and CLKOUT', () => {
    const rig = asleep()
      .write({ RSCR: 0x300, WCR: 4 })
      .run(SECOND / 2 + MS);
    expect(rig.read('RSCR')).toBe(0x300 | WDR);
    expect(rig.pulse('RSTIN', 0, MS).run(MS).read('RSCR')).toBe(RST);
    expect(
      rig
        .write({ WCR: 4 })
        .enter('wait')
        .run(SECOND / 2)
        .read('RSCR'),
    ).toBe(RST | WDR);
  });

  test('9.3.3: a reset restores the registers and pins, and leaves RAM and the time of day', () => {
    const rig = asleep().write({ EPDDR: 0x10, EPDR: 0x10, NIER: 0x100, TODSR: 77, TODSAR: 5, TODCSR: 6 });
    rig.input({ type: 'write-memory', address: RAM, size: 4, value: 42 }).pulse('RSTIN', 0, MS).run(MS);
    expect(['NIER', 'TODCSR', 'TODSR', 'TODSAR'].map((name) => rig.read(name))).toEqual([0, 0, 77, 5]);
    expect([rig.level('INT4'), rig.board.peek(RAM, 4)]).toEqual(['low', 42]);
  });

  test.each([
    [true, 'standby', LVRSTIN, 103, true],
    [false, 'off', POR, 0, false],
  ])('8.2.2.10: with battery %s, the power switch gives %s', (fitted, mode, status, seconds, keepsRam) => {
    const rig = asleep().write({ TODSR: 100 }).input({ type: 'write-memory', address: RAM, size: 4, value: 42 });
    rig
      .input({ type: 'battery', fitted })
      .input({ type: 'power', on: false })
      .run(3 * SECOND);
    expect(rig.board.mode).toBe(mode);
    rig.input({ type: 'power', on: true }).run(MS);
    expect([rig.board.mode, rig.read('RSCR') & ~(fitted ? 0 : LVRSTIN), rig.read('TODSR')]).toEqual([
      'run',
      status,
      seconds,
    ]);
    expect(rig.board.peek(RAM, 4) === 42).toBe(keepsRam);
  });

  test('9.3.4: a battery fitted after the RAM was lost does not hide that from POR', () => {
    const rig = asleep().write({ RSCR: 0 }).input({ type: 'power', on: false });
    for (const fitted of [false, true]) rig.input({ type: 'battery', fitted }).run(MS);
    expect(rig.board.mode).toBe('standby');
    expect(rig.input({ type: 'power', on: true }).run(MS).read('RSCR') & ~LVRSTIN).toBe(POR);
  });
});

describe('9.4: time of day', () => {
  test('9.4.5: reading the seconds latches the fraction', () => {
    const rig = asleep().run(2.5 * SECOND);
    expect([rig.read('TODFR'), rig.read('TODSR'), rig.run(SECOND / 4).read('TODFR')]).toEqual([0, 2, 0x80000000]);
  });

  test('9.4.1: writing the seconds clears the fraction, and writing the fraction sets it', () => {
    const rig = asleep()
      .run(SECOND / 2)
      .write({ TODSR: 0xffffffff });
    expect([rig.read('TODSR'), rig.read('TODFR')]).toEqual([0xffffffff, 0]);
    rig.write({ TODFR: 0 });
    expect([rig.read('TODSR'), rig.read('TODFR')]).toEqual([0xffffffff, 0xff000000]);
    expect(rig.run(SECOND / 256).read('TODSR')).toBe(0);
  });

  test('9.4.3: a match sets AIF, AIE lets it interrupt, and only a write to TODFAR clears it', () => {
    const rig = asleep()
      .write({ TODSAR: 1, TODFAR: 0x80000000, TODCSR: 4 })
      .run(1.49 * SECOND);
    expect(rig.read('TODCSR')).toBe(4);
    expect([rig.run(20 * MS).read('TODCSR'), rig.requests(7)]).toEqual([5, false]);
    expect(rig.write({ TODCSR: 7, TODSAR: 9 }).requests(7)).toBe(true);
    expect(rig.write({ TODFAR: 0 }).read('TODCSR')).toBe(6);
  });

  test.each([
    ['9.4.6: a write to TODSAR holds the alarm off until TODFAR is written', { TODCSR: 4, TODSAR: 1 }],
    ['9.4.3: without AE there is no alarm', { TODSAR: 1, TODFAR: 0 }],
  ])('%s', (_, registers) => {
    expect(
      asleep()
        .write(registers)
        .run(2 * SECOND)
        .read('TODCSR') & 1,
    ).toBe(0);
  });
});

describe('9.5: watchdog', () => {
  const [WDZE, WDBG, WDE, WSTP] = [1, 2, 4, 8];
  const bitten = (rig: Rig) => (rig.read('RSCR') & WDR) !== 0;

  test.each([0, 3, 63])('9.5.1: WT = %i resets on that tick plus one of the 2 Hz clock', (timeOut) => {
    const rig = asleep()
      .run(SECOND / 4)
      .write({ WCR: (timeOut << 10) | WDE });
    const edges = rig.edges('RSTOUT');
    rig.run(((timeOut + 1) * SECOND) / 2 - SECOND / 4 + MS);
    expect(edges).toEqual([0, 8 * CRYSTAL].map((delay) => ((timeOut + 1) * SECOND) / 2 + delay));
    expect([bitten(rig), rig.read('WCR')]).toEqual([true, 0]);
  });

  test.each([
    [[0x5555, 0xaaaa], false],
    [[0xaaaa, 0x5555], true],
    [[0xaaaa], true],
  ])('9.5.8.2: after writes of %j, it bites: %s', (values, bites) => {
    const rig = asleep()
      .write({ WCR: (1 << 10) | WDE })
      .run(0.9 * SECOND);
    for (const value of values) rig.write({ WSR: value }).run(MS);
    expect([rig.read('WSR'), bitten(rig.run(0.2 * SECOND))]).toEqual([0, bites]);
  });

  test('9.5.8.1: WT may be written first and changed later, but the other bits only once', () => {
    const rig = asleep()
      .write({ WCR: 5 << 10 })
      .write({ WCR: (5 << 10) | WDE | WDZE });
    expect(rig.write({ WCR: (9 << 10) | WSTP }).read('WCR')).toBe((9 << 10) | WDE | WDZE);
  });

  test('9.5.7: debug mode lifts the lock', () => {
    expect(
      new Rig()
        .write({ WCR: WDE | WDBG })
        .enter('debug')
        .write({ WCR: WSTP })
        .wake()
        .read('WCR'),
    ).toBe(WSTP);
  });

  test.each([
    ['wait', WDZE | WDBG | WSTP, true],
    ['doze', WDZE, false],
    ['doze', WDBG | WSTP, true],
    ['stop', WSTP, false],
    ['stop', WDZE | WDBG, true],
    ['debug', WDBG, false],
    ['debug', WDZE | WSTP, true],
  ] as const)('9.5.4 to 9.5.7: in %s with bits %i, it runs: %s', (mode, bits, runs) => {
    const rig = new Rig()
      .write({ WCR: WDE | bits })
      .enter(mode)
      .run(SECOND / 2 + MS);
    expect(bitten(rig)).toBe(runs);
    expect(
      bitten(
        rig
          .wake()
          .enter('wait')
          .run(SECOND / 2),
      ),
    ).toBe(true);
  });
});

describe('9.6: interval timer', () => {
  const [EN, RLD, ITIF, ITIE, OVW, DBG, DOZE, STOP] = [1, 2, 4, 8, 16, 32, 64, 128];
  const counts = (rig: Rig, length: number) => Array.from({ length }, () => rig.run(TICK).read('ITADR'));

  test('9.6.2: enabling loads the modulus, and zero lasts a tick before the reload', () => {
    const rig = asleep().write({ ITDR: 2, ITCSR: EN | RLD });
    expect([rig.read('ITADR'), ...counts(rig, 6)]).toEqual([2, 1, 0, 2, 1, 0, 2]);
  });

  test('9.6.3: without RLD it rolls over to 0xFFFF', () => {
    expect(counts(asleep().write({ ITDR: 2, ITCSR: EN }), 4)).toEqual([1, 0, 0xffff, 0xfffe]);
  });

  test('9.6.6: a new modulus waits for the reload, unless OVW is set', () => {
    const rig = asleep()
      .write({ ITDR: 2, ITCSR: EN | RLD })
      .write({ ITDR: 9 });
    expect([rig.read('ITDR'), ...counts(rig, 3)]).toEqual([9, 1, 0, 9]);
    expect(rig.write({ ITCSR: EN | RLD | OVW, ITDR: 50, ITADR: 1 }).read('ITADR')).toBe(50);
  });

  test('9.6.5: zero sets ITIF, ITIE lets it interrupt, and writing 1 to it or writing ITDR clears it', () => {
    const rig = asleep().write({ ITDR: 2, ITCSR: EN | RLD });
    expect([rig.run(TICK).read('ITCSR') & ITIF, rig.run(TICK).read('ITCSR') & ITIF, rig.requests(8)]).toEqual([
      0,
      ITIF,
      false,
    ]);
    expect(rig.write({ ITCSR: EN | RLD | ITIE }).requests(8)).toBe(true);
    expect(rig.write({ ITCSR: EN | RLD | ITIE | ITIF }).requests(8)).toBe(false);
    expect([rig.run(3 * TICK).requests(8), rig.write({ ITDR: 2 }).requests(8)]).toEqual([true, false]);
  });

  test('9.6.5: a disabled timer holds its count', () => {
    expect(counts(asleep().write({ ITDR: 9, ITCSR: EN }).run(TICK).write({ ITCSR: 0 }), 2)).toEqual([8, 8]);
  });

  test.each([
    ['wait', DBG | DOZE | STOP, 89],
    ['doze', DOZE, 99],
    ['doze', DBG | STOP, 89],
    ['stop', STOP, 99],
    ['stop', DBG | DOZE, 89],
    ['debug', DBG, 99],
    ['debug', DOZE | STOP, 89],
  ] as const)('9.6.8, 9.6.9: ten ticks in %s with bits %i, and one after, leave %i', (mode, bits, count) => {
    const rig = new Rig()
      .write({ ITDR: 100, ITCSR: EN | bits })
      .enter(mode)
      .run(10 * TICK);
    expect(rig.wake().run(TICK).read('ITADR')).toBe(count);
  });
});
