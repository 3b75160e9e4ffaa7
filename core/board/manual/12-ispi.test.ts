import { describe, expect, test } from 'vitest';
import { gaps, MS, Rig } from '../testing/rig';

const [DOZE, ENABLE, SNS, DRV, MASTER, IRQ_EN, PHA, POL, GP] = [
  0x8000, 0x4000, 0x2000, 0x1000, 0x800, 0x400, 0x200, 0x100, 0x80,
];
const [OVR, IRQ, XCH] = [0x8000, 0x4000, 0x2000];
const [LOOP, INTERVAL] = [0x4000, 0x2000];
const MANUAL = ENABLE | MASTER | IRQ_EN;
const MODES = [0, PHA, POL, PHA | POL];

describe('12.2.1: manual mode', () => {
  test.each(MODES)('12.2: with PHA and POL at %d, MOSI is steady and MISO is latched on the right edge', (mode) => {
    const rig = new Rig().write({ SPCR: MANUAL | mode | 0x2b });
    expect(rig.level('SPI_CLK')).toBe(mode & POL ? 'high' : 'low');
    const latchesHigh = !(mode & PHA) === !(mode & POL);
    let [sent, latched] = [0, 0];
    rig.board.net('SPI_CLK').watchEdges((high) => {
      if (high !== latchesHigh) return;
      sent = (sent << 1) | Number(rig.board.net('SPI_MOSI').high);
      latched++;
    });
    rig.write({ SPDR: 0xfa13 });
    while (rig.read('SPSR') & XCH) rig.drive('SPI_MISO', ((0x5c9 >> (11 - latched)) & 1) as 0 | 1).run(4);
    expect([latched, sent, rig.read('SPDR')]).toEqual([12, 0xa13, 0x5c9]);
  });

  test.each([0, 1, 2, 3, 4, 5, 6, 7])('12.4.2: BAUD %i divides by 8 shifted left that far', (baud) => {
    const rig = new Rig().write({ SPCR: MANUAL | (baud << 4) | 1 });
    const edges = rig.edges('SPI_CLK');
    rig.write({ SPDR: 0 }).run(MS);
    expect(gaps(edges)).toEqual(new Array(3).fill(4 << baud));
  });

  test.each([2, 9, 16])('12.4.3: loop-back gives back the low %i bits', (bits) => {
    const rig = new Rig()
      .write({ SPICR: LOOP, SPCR: MANUAL | (bits - 1), SPDR: 0xbeef })
      .drive('SPI_MISO', 0)
      .run(MS);
    expect(rig.read('SPDR')).toBe(0xbeef % 2 ** bits);
  });

  test.each([
    ['COUNT is 0', MANUAL],
    ['SPI_EN is clear', MASTER | 7],
  ])('12.4.2: nothing is sent while %s', (_, control) => {
    expect(new Rig().write({ SPCR: control, SPDR: 1 }).read('SPSR')).toBe(0);
  });

  test('12.4.4: XCH lasts the transfer, IRQ follows, and touching SPDR clears that', () => {
    const rig = new Rig().write({ SPCR: MANUAL | 7, SPDR: 1 });
    expect([rig.run(62).read('SPSR'), rig.run(12).read('SPSR'), rig.requests(20)]).toEqual([XCH, IRQ, true]);
    rig.read('SPDR');
    expect([rig.read('SPSR'), rig.requests(20)]).toEqual([0, false]);
    expect(rig.write({ SPDR: 1 }).run(100).write({ SPDR: 1 }).read('SPSR')).toBe(XCH);
  });

  test('12.4.4: a second word over an unread one sets OVR, and a write clears it', () => {
    const rig = new Rig()
      .write({ SPCR: ENABLE | MASTER | 7, SPDR: 1 })
      .run(100)
      .write({ SPDR: 2 })
      .run(100);
    expect([rig.read('SPSR'), rig.write({ SPSR: 0 }).read('SPSR')]).toEqual([OVR, 0]);
  });

  test.each([
    [0, 'high', 'low'],
    [ENABLE | GP, 'low', 'high'],
    [SNS, 'low', 'low'],
    [SNS | ENABLE, 'high', 'low'],
  ])('12.3.3, 12.3.5: with bits %d, SPI_EN is %s and SPI_GP %s', (bits, enable, general) => {
    const rig = new Rig().write({ SPCR: MASTER | bits });
    expect([rig.level('SPI_EN'), rig.level('SPI_GP')]).toEqual([enable, general]);
  });

  test.each([
    [0, 'conflict'],
    [DRV, 'low'],
  ])('12.4.2: with DRV at %d, pulling a high output down gives %s', (drive, level) => {
    expect(
      new Rig()
        .write({ SPCR: MASTER | POL | drive })
        .drive('SPI_CLK', 0)
        .level('SPI_CLK'),
    ).toBe(level);
  });

  test('12.4.2: clearing COUNT lets the transfer finish', () => {
    const rig = new Rig()
      .write({ SPICR: LOOP, SPCR: MANUAL | 7, SPDR: 0x5a })
      .run(20)
      .write({ SPCR: MANUAL })
      .run(100);
    expect(rig.read('SPDR')).toBe(0x5a);
  });
});

test('12.5.3: the example repeats every 2,050 clocks, with SPI_EN asserted only for each transfer', () => {
  const rig = new Rig().write({ SPCR: MASTER | 0x39, SPICR: INTERVAL | 0x29f }).write({ SPCR: MANUAL | 0x39 });
  const edges = rig.edges('SPI_EN');
  rig.run(3 * 2050);
  expect(gaps(edges)).toEqual([704, 1346, 704, 1346, 704]);
});

describe('12.2.3: slave mode', () => {
  /** Plays the master's part, and gives what came back on MISO. */
  function clockIn(rig: Rig, mode: number, word: number, bits: number): number {
    const [idle, active] = mode & POL ? ([1, 0] as const) : ([0, 1] as const);
    let received = 0;
    for (let bit = bits - 1; bit >= 0; bit--) {
      if (mode & PHA) rig.drive('SPI_CLK', active).run(16);
      rig.drive('SPI_MOSI', ((word >> bit) & 1) as 0 | 1).run(16);
      received = (received << 1) | Number(rig.level('SPI_MISO') === 'high');
      if (!(mode & PHA)) rig.drive('SPI_CLK', active).run(16);
      rig.drive('SPI_CLK', idle).run(16);
    }
    return received;
  }
  const slave = (mode: number) =>
    new Rig().drive('SPI_CLK', mode & POL ? 1 : 0).write({ SPCR: IRQ_EN | mode | 11, SPDR: 0x813 });

  test.each(MODES)('exchanges a word with PHA and POL at %d', (mode) => {
    const rig = slave(mode).drive('SPI_EN', 0);
    expect([rig.read('SPSR'), clockIn(rig, mode, 0x5c9, 12), rig.read('SPSR')]).toEqual([XCH, 0x813, XCH | IRQ]);
    expect([rig.read('SPDR'), rig.drive('SPI_EN', 1).read('SPSR')]).toEqual([0x5c9, 0]);
  });

  test('12.3.1: unselected, it ignores the clock and lets go of MISO', () => {
    const rig = slave(0);
    clockIn(rig, 0, 0xfff, 12);
    expect([rig.read('SPSR'), rig.board.chip.drives('SPI_MISO')]).toEqual([0, false]);
  });

  test('the end of SPI_EN delivers a short word', () => {
    const rig = slave(0).drive('SPI_EN', 0);
    clockIn(rig, 0, 0b101, 3);
    expect([rig.drive('SPI_EN', 1).read('SPSR'), rig.read('SPDR')]).toEqual([IRQ, 0b101]);
  });

  test('12.4.4: a second word under one enable overruns the first', () => {
    const rig = slave(0).drive('SPI_EN', 0);
    clockIn(rig, 0, 0x123456, 24);
    expect([rig.read('SPSR') & OVR, rig.read('SPDR')]).toEqual([OVR, 0x456]);
  });
});

describe('12.6, 12.7: low power and debug', () => {
  test.each([
    [0, IRQ | OVR],
    [DOZE, IRQ],
  ])('dozing in interval mode with DOZE at %d leaves status %d', (doze, status) => {
    const rig = new Rig()
      .write({ SPCR: MANUAL | doze | 7, SPICR: INTERVAL | 100 })
      .run(220)
      .enter('doze')
      .run(2 * 276 + 100);
    expect(rig.read('SPSR')).toBe(status);
  });

  test('8.2.2.2: the interval goes on from where doze froze it', () => {
    const rig = new Rig().write({ SPCR: MANUAL | DOZE | 7, SPICR: INTERVAL | 498 }).run(600);
    rig.enter('doze').run(MS).wake();
    expect([rig.run(380).read('SPSR'), rig.run(40).read('SPSR')]).toEqual([0, XCH]);
  });

  test('stop takes the clock back to idle, even once COUNT is clear', () => {
    const rig = new Rig().write({ SPCR: MANUAL | 0x47, SPDR: 1 }).run(140);
    expect([rig.write({ SPCR: MANUAL | 0x40 }).level('SPI_CLK'), rig.enter('stop').level('SPI_CLK')]).toEqual([
      'high',
      'low',
    ]);
  });

  test('stop forgets a transfer, and a write to SPCR starts it again', () => {
    const rig = new Rig()
      .write({ SPICR: LOOP, SPCR: MANUAL | 7, SPDR: 0x5a })
      .run(20)
      .enter('stop')
      .run(MS)
      .wake()
      .run(MS);
    expect([
      rig.read('SPSR'),
      rig
        .write({ SPCR: MANUAL | 7 })
        .run(100)
        .read('SPDR'),
    ]).toEqual([0, 0x5a]);
  });

  test('in debug mode, reading SPDR leaves IRQ', () => {
    const rig = new Rig()
      .write({ SPCR: MANUAL | 7, SPDR: 1 })
      .run(100)
      .enter('debug');
    rig.read('SPDR');
    expect(rig.read('SPSR')).toBe(IRQ);
  });
});
