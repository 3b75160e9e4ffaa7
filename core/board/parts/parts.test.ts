import { describe, expect, test } from 'vitest';
import { MS, Rig, SECOND } from '../testing/rig';
import { lcdView } from './lcd-glass';

const US = MS / 1000;

/** Sends bytes under one enable, and gives those that came back. */
function exchange(rig: Rig, eeprom: boolean, bytes: number[], mode = 0, bits = 8): number[] {
  const idle = 0x0810 | mode | (eeprom ? 0x80 : 0) | (bits - 1);
  rig.write({ SPCR: idle }).write({ SPCR: idle | 0x4000 });
  const received = bytes.map((byte) => rig.write({ SPDR: byte }).run(300).read('SPDR'));
  rig.write({ SPCR: idle });
  return received;
}
const asleep = () => new Rig().enter('wait');
const cyclePower = (rig: Rig) =>
  rig.input({ type: 'power', on: false }).run(MS).input({ type: 'power', on: true }).run(MS).enter('wait');

describe('the MCP3002', () => {
  const adc = () =>
    asleep()
      .input({ type: 'potentiometer', channel: 0, position: 0.7 })
      .input({ type: 'potentiometer', channel: 1, position: 0.25 });

  test.each([
    ['channel 0', 0x6800, 716],
    ['channel 1', 0x7800, 256],
    ['channel 0 less channel 1', 0x4800, 460],
    ['channel 1 less channel 0', 0x5800, 0],
  ])('converts %s in SPI modes 0,0 and 1,1, after a null bit', (_, request, code) => {
    expect([0, 0x300].map((mode) => exchange(adc(), false, [request], mode, 16)[0] & 0x7ff)).toEqual([code, code]);
  });

  test('waits for its start bit, and without MSBF repeats the code from the bottom up', () => {
    const [, high, low, more] = exchange(adc(), false, [0x01, 0x80, 0, 0]);
    expect((((high & 15) << 16) | (low << 8) | more).toString(2)).toBe('1011001100' + '011001101' + '0');
  });

  test('reads 1023 at the top of the travel', () => {
    expect(
      exchange(adc().input({ type: 'potentiometer', channel: 0, position: 1 }), false, [0x6800], 0, 16)[0] & 0x3ff,
    ).toBe(1023);
  });
});

describe('the 25LC256', () => {
  const [WRSR, WRITE, READ, WRDI, RDSR, WREN] = [1, 2, 3, 4, 5, 6];
  const send = (rig: Rig, ...commands: number[][]) => commands.map((bytes) => exchange(rig, true, bytes)).at(-1) ?? [];
  const status = (rig: Rig) => send(rig, [RDSR, 0])[1];
  const read = (rig: Rig, address: number, count: number) =>
    send(rig, [READ, address >> 8, address & 255, ...new Array(count).fill(0)]).slice(3);

  test('is busy for 5 ms, answers only RDSR meanwhile, and keeps its data with the power off', () => {
    const rig = asleep();
    send(rig, [WREN], [WRITE, 0x12, 0x34, 7, 8]);
    expect([status(rig), read(rig, 0x1234, 1), status(rig.run(4.5 * MS)), status(rig.run(MS / 2))]).toEqual([
      3,
      [255],
      3,
      0,
    ]);
    expect(read(cyclePower(rig), 0x1233, 4)).toEqual([255, 7, 8, 255]);
  });

  test.each([
    ['no WREN', [[WRITE, 0, 0, 7]]],
    ['WRDI', [[WREN], [WRDI], [WRITE, 0, 0, 7]]],
    ['no rise of the enable after WREN', [[WREN, WRITE, 0, 0, 7]]],
  ])('does not write after %s', (_, commands) => {
    const rig = asleep();
    send(rig, ...commands);
    expect(read(rig.run(6 * MS), 0, 1)).toEqual([255]);
  });

  test('a write wraps within its page, and a read wraps round the whole array', () => {
    const rig = asleep();
    send(rig, [WREN], [WRITE, 0, 63, 1, 2]);
    expect([read(rig.run(6 * MS), 63, 2), read(rig, 0x7fff, 2)]).toEqual([
      [1, 255],
      [255, 2],
    ]);
  });

  test('the block-protect bits guard the top of the array', () => {
    const rig = asleep();
    for (const command of [
      [WRSR, 4],
      [WRITE, 0x5f, 0xff, 1],
      [WRITE, 0x60, 0, 2],
    ])
      send(rig.run(6 * MS), [WREN], command);
    expect(read(rig.run(6 * MS), 0x5fff, 2)).toEqual([1, 255]);
  });
});

describe('the flash', () => {
  const UNLOCK = [
    [0x555, 0xaa],
    [0x2aa, 0x55],
  ];
  const command = ({ board }: Rig, cycles: number[][]) =>
    cycles.map(([word, data]) => board.flash.write(2 * word, data, 0xffff));
  const program = (rig: Rig, word: number, data: number) =>
    command(rig, [...UNLOCK, [0x555, 0xa0], [word, data]]) && rig;
  const erase = (rig: Rig, word: number, data: number) =>
    command(rig, [...UNLOCK, [0x555, 0x80], ...UNLOCK, [word, data]]) && rig;
  const read = ({ board }: Rig, word: number) => board.flash.read(2 * word);

  test('ignores a plain write, and programming only clears bits', () => {
    const rig = asleep();
    command(rig, [[9, 0]]);
    expect(read(program(program(rig, 9, 0xff0f).run(20 * US), 9, 0x3cff).run(20 * US), 9)).toBe(0x3c0f);
  });

  test('while it programs, DQ7 is the complement and DQ6 toggles', () => {
    const rig = program(asleep(), 9, 0x0012);
    const [first, second] = [read(rig, 9), read(rig, 9)];
    expect([first & 0x80, (first ^ second) & 0x40, read(rig.run(12 * US), 9)]).toEqual([0x80, 0x40, 0x12]);
  });

  test('erases one sector, and can suspend that to be read', () => {
    const rig = asleep();
    for (const word of [0x7fff, 0x8000, 0xffff, 0x10000]) program(rig, word, 0).run(20 * US);
    expect(read(erase(rig, 0x9000, 0x30).run(MS), 0x8000) & 0x88).toBe(0x08);
    command(rig, [[0, 0xb0]]);
    expect([read(rig.run(SECOND), 0x7fff), read(rig, 0x8000) & 0x80]).toEqual([0, 0x80]);
    command(rig, [[0, 0x30]]);
    rig.run(0.7 * SECOND);
    expect([0x7fff, 0x8000, 0xffff, 0x10000].map((word) => read(rig, word))).toEqual([0, 0xffff, 0xffff, 0]);
  });

  test('erases the whole chip', () => {
    expect(read(erase(program(asleep(), 0x7ffff, 0).run(MS), 0x555, 0x10).run(15 * SECOND), 0x7ffff)).toBe(0xffff);
  });

  test('gives its identity until it is reset, and programs in two cycles under unlock bypass', () => {
    const rig = asleep();
    command(rig, [...UNLOCK, [0x555, 0x90]]);
    expect([read(rig, 0), read(rig, 1)]).toEqual([1, 0x225b]);
    command(rig, [[0, 0xf0], ...UNLOCK, [0x555, 0x20], [0, 0xa0], [1, 0x1234]]);
    expect([read(rig.run(MS), 0), read(rig, 1)]).toEqual([0xffff, 0x1234]);
  });
});

describe('the HD44780', () => {
  /** Numbers are instructions, and strings are data. */
  function show(rig: Rig, ...items: (number | string)[]) {
    for (const item of items) {
      const bytes = typeof item === 'number' ? [item] : [...item].map((character) => character.charCodeAt(0));
      for (const byte of bytes) rig.run(2 * MS).board.lcd.write(typeof item === 'number' ? 0 : 1, byte);
    }
    return lcdView(rig.run(2 * MS).board.lcd, 0);
  }
  const ON = [0x38, 0x0c];
  const rows = (...items: (number | string)[]) => show(asleep(), ...items).text.map((row) => row.trimEnd());

  test.each([
    ['is blank until it is turned on', [0x38, 'a'], ['', '', '', '']],
    [
      'starts its rows at 0x00, 0x40, 0x14 and 0x54',
      [...ON, 0xd4, 'd', 0x94, 'c', 0xc0, 'b', 0x80, 'a'],
      ['a', 'b', 'c', 'd'],
    ],
    [
      'runs from the first row into the third, and then the second',
      [...ON, 'x'.repeat(41)],
      ['x'.repeat(20), 'x', 'x'.repeat(20), ''],
    ],
    ['writes leftward', [...ON, 0x82, 0x04, 'abc'], ['cba', '', '', '']],
    ['shifts the display, and goes home', [...ON, 'ab', 0x1c, 0x1c, 0x02, 0x14, 'c', 0x1c], [' ac', '', '', '']],
    ['clears', [...ON, 'abc', 0x01, 'd'], ['d', '', '', '']],
    ['takes nibbles in 4-bit mode', [0x20, 0x20, 0x80, 0x00, 0xc0, '\x40\x10'], ['A', '', '', '']],
    ['has the arrows and the degree sign of its ROM', [...ON, '\x7e\x7f\xdf'], ['→←°', '', '', '']],
  ])('%s', (_, items, expected) => {
    expect(rows(...items)).toEqual(expected);
  });

  test('shows custom characters and the cursor', () => {
    const { dots } = show(asleep(), 0x38, 0x0e, 0x48, '\x01\x02\x04\x08\x10\x11\x1f\x0a', 0x80, '\x01');
    expect([...dots.subarray(0, 16)]).toEqual([1, 2, 4, 8, 16, 17, 31, 10, 0, 0, 0, 0, 0, 0, 0, 31]);
  });

  test.each([
    [0x85, 37, 5],
    [0x01, 1520, 0],
  ])(
    'instruction %i sets the busy flag for %i µs, and a write meanwhile is lost',
    (instruction, microseconds, address) => {
      const rig = asleep();
      const { lcd } = rig.board;
      lcd.write(0, instruction);
      lcd.write(1, 65);
      rig.run((microseconds - 1) * US);
      expect([lcd.read(0), rig.run(2 * US).board.lcd.read(0), lcd.read(1)]).toEqual([0x80 | address, address, 0x20]);
    },
  );
});
