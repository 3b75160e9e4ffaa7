import { describe, expect, test } from 'vitest';
import { boardRunning, gaps, MS, Rig, ran, SECOND } from '../testing/rig';

/** Clocks in a bit and in a character, with a divider of 9. */
const BIT = 144;
const CHARACTER = 10 * BIT;
const [ON, IRTS, EIGHT] = [0x1101, 0x4000, 0x20];
const [TXMPTY, RTSS, TRDY, RRDY, RTSD] = [0x8000, 0x4000, 0x2000, 0x200, 0x20];
const [READY, ERR, OVERRUN, FRAMING, BREAK, PARITY] = [0x8000, 0x4000, 0x2000, 0x1000, 0x800, 0x400];

const uart = (control2 = IRTS | EIGHT, control1 = ON) =>
  new Rig().write({ U0PCR: 15, U0BRGR: 8, U0CR2: control2, U0CR1: control1 }).run(MS);
const codes = (text: string) => [...text].map((character) => character.charCodeAt(0));
const transmit = (rig: Rig, text: string) => codes(text).reduce((_, byte) => rig.write({ U0TX: byte }), rig);
const type = (rig: Rig, text: string) =>
  rig.input({ type: 'send', port: 0, bytes: codes(text) }).run((text.length + 1) * CHARACTER);

function drain(rig: Rig): number[] {
  const entries: number[] = [];
  for (let entry = rig.read('U0RX'); entry & READY; entry = rig.read('U0RX')) entries.push(entry & ~READY);
  return entries;
}

/** Drives RXD with a level for each digit, and then idles. */
function bang(rig: Rig, levels: string, clocks = BIT): Rig {
  rig.enter('wait');
  for (const level of levels.replaceAll(' ', '')) rig.drive('RXD0', level === '1' ? 1 : 0).run(clocks);
  return rig.drive('RXD0', null).run(2 * CHARACTER);
}

/** TXD in the middle of each bit, from the first falling edge. */
function bitsSent(rig: Rig, text: string, count: number): string {
  const edges = rig.edges('TXD0');
  transmit(rig, text).run((count + 2) * BIT);
  const levelAt = (bit: number) => 1 - (edges.filter((cycle) => cycle <= edges[0] + (bit + 0.5) * BIT).length % 2);
  return Array.from({ length: count }, (_, bit) => levelAt(bit)).join('');
}

describe('the transmitter', () => {
  test.each([
    ['8N1', EIGHT, '0 10000011 1 0'],
    ['7N1', 0, '0 1000001 1 0'],
    ['8N2', EIGHT | 0x40, '0 10000011 11 0'],
    ['8E1', EIGHT | 0x100, '0 10000011 1 1 0'],
    ['8O1', EIGHT | 0x180, '0 10000011 0 1 0'],
    ['7E2', 0x140, '0 1000001 0 11 0'],
  ])('11.4.4: %s frames 0xC1 from its lowest bit', (_, control2, bits) => {
    const expected = bits.replaceAll(' ', '');
    expect(bitsSent(uart(IRTS | control2), '\xc1\0', expected.length)).toBe(expected);
  });

  test.each([0, 8, 4095])('11.4.5: with CD = %i a bit lasts 16 × (CD + 1) clocks', (divider) => {
    const rig = uart().write({ U0BRGR: divider });
    const edges = rig.edges('TXD0');
    transmit(rig, 'U').run(12 * 16 * (divider + 1));
    expect(gaps(edges)).toEqual(new Array(9).fill(16 * (divider + 1)));
  });

  test('9600 baud 8N1 carries 960 bytes in a second', () => {
    const code = 'lrw r2, U0CR1\nmovi r3, 3\nst.h r3, (r2, 10)\nmovi r3, 99\nst.h r3, (r2, 4)\nput U0CR1, 0x11014020';
    const loop = 'lrw r4, U0TX\n1: ld.h r5, (r2, 6)\nbtsti r5, 13\nbf 1b\nst.h r3, (r4)\nbr 1b';
    const board = boardRunning(`${code}\n${loop}`, { clockHz: 9600 * 1600 });
    board.runFor(board.clockHz + 1600);
    expect(board.terminals[0].received).toBe(960);
  });

  test.each([1, 4, 8, 14])('11.4.3: at each TxFL, TRDY needs room for %i', (room) => {
    const rig = uart(EIGHT, ON | 0x2000 | ([1, 4, 8, 14].indexOf(room) << 14)).drive('RTS0', 1);
    transmit(rig, 'x'.repeat(16 - room));
    expect([rig.read('U0SR') & TRDY, rig.requests(16)]).toEqual([TRDY, true]);
    expect([transmit(rig, 'x').read('U0SR') & TRDY, rig.requests(16)]).toEqual([0, false]);
  });

  test('11.1: the FIFO holds sixteen, and loses what is written past that', () => {
    const rig = transmit(uart(EIGHT).drive('RTS0', 1), 'abcdefghijklmnopqr');
    expect(
      rig
        .drive('RTS0', null)
        .run(20 * CHARACTER)
        .text(),
    ).toBe('abcdefghijklmnop');
  });

  test('11.4.6: TXMPTY waits for the last stop bit', () => {
    const rig = transmit(uart(), 'a');
    expect([0, 9.9, 1.2].map((bits) => rig.run(bits * BIT).read('U0SR') & TXMPTY)).toEqual([0, 0, TXMPTY]);
  });

  test('11.2.1: lifting RTS stops it after the character under way, unless IRTS is set', () => {
    const rig = transmit(uart(EIGHT), 'abc')
      .run(3 * BIT)
      .input({ type: 'rts', asserted: false })
      .run(5 * CHARACTER);
    expect([rig.text(), rig.read('U0SR') & (RTSS | RTSD)]).toEqual(['a', RTSD]);
    expect(
      rig
        .write({ U0CR2: IRTS | EIGHT, U0SR: RTSD })
        .run(5 * CHARACTER)
        .text(),
    ).toBe('abc');
    expect(rig.read('U0SR') & RTSD).toBe(0);
  });

  test.each([0x0101, 0x1100])('11.4.3: with UCR1 = %d it stops at once and marks', (control1) => {
    const rig = transmit(uart(), '\0').run(3 * BIT);
    expect([rig.level('TXD0'), rig.write({ U0CR1: control1 }).level('TXD0')]).toEqual(['low', 'high']);
  });

  test('11.4.3: the FIFO cannot be written while TXEN is clear', () => {
    expect(
      transmit(uart(IRTS | EIGHT, 0x101), 'a')
        .write({ U0CR1: ON })
        .run(2 * CHARACTER)
        .text(),
    ).toBe('');
  });

  test('11.4.3: a break follows the character under way, and ends with two mark bits', () => {
    const rig = transmit(uart(), '\xff').write({ U0CR1: ON | 0x10 });
    const edges = rig.edges('TXD0');
    transmit(rig, '\xff')
      .run(30 * BIT)
      .write({ U0CR1: ON })
      .run(2 * CHARACTER);
    expect(gaps(edges).map((gap) => gap / BIT)).toEqual([1, 9, 20, 2, 1]);
  });

  test('11.4.3: SNDBRK cannot be set until the transmitter is on', () => {
    expect(new Rig().write({ U0CR1: 0x10 }).read('U0CR1')).toBe(0);
  });

  test('UART1 has no RTS pin, and sends whatever IRTS holds', () => {
    expect(new Rig().write({ U1PCR: 3, U1CR1: ON, U1TX: 65 }).run(MS).text(1)).toBe('A');
  });
});

describe('the receiver', () => {
  test.each([
    ['a character', 0, '0 10000010 1', [0x41]],
    ['a missing stop bit', 0, '0 10000010 0', [ERR | FRAMING | 0x41]],
    ['a break', 0, '0'.repeat(40), [ERR | FRAMING | BREAK]],
    ['a break under odd parity', 0x180, '0'.repeat(40), [ERR | FRAMING | BREAK | PARITY]],
    ['right parity', 0x100, '0 10000010 0 1', [0x41]],
    ['wrong parity', 0x100, '0 10000010 1 1', [ERR | PARITY | 0x41]],
    ['one stop bit where two are set', 0x40, '0 10000010 1 0 01000010 1', [0x41, 0x42]],
    ['two missing stop bits', 0x40, '0 10000010 00', [ERR | FRAMING | 0x41, 0xff]],
  ])('11.4.1: %s', (_, control2, levels, entries) => {
    expect(drain(bang(uart(EIGHT | control2), levels))).toEqual(entries);
  });

  test('11.4.1: in 7-bit mode the top bit is 0', () => {
    expect(drain(bang(uart(0), '0 1000001 1'))).toEqual([0x41]);
  });

  test.each([
    ['a start bit that rises within seven samples is noise', '000000 1111111111', []],
    ['one that is outvoted in its middle is noise', '0000000 111 000000', []],
    ['one that lasts past its votes is real', '0000000000 111111', [0xff]],
    ['one bad sample in three is outvoted', `${'0'.repeat(16)} 1111111 011 111111`, [0xff]],
    ['two are not', `${'0'.repeat(16)} 1111111 001 111111`, [0xfe]],
  ])('11.6: %s', (_, samples, entries) => {
    expect(drain(bang(uart(), samples, BIT / 16))).toEqual(entries);
  });

  test('11.4.3: a line that is low when the receiver starts is no break', () => {
    expect(
      drain(
        uart(EIGHT, 1)
          .drive('RXD0', 0)
          .run(BIT)
          .write({ U0CR1: ON })
          .run(3 * CHARACTER),
      ),
    ).toEqual([]);
  });

  test.each([1, 4, 8, 14])('11.4.3: at each RxFL, RRDY needs %i waiting', (level) => {
    const rig = type(uart(EIGHT, ON | 0x200 | ([1, 4, 8, 14].indexOf(level) << 10)), 'x'.repeat(level));
    expect([rig.read('U0SR') & RRDY, rig.requests(18)]).toEqual([RRDY, true]);
    rig.read('U0RX');
    expect([rig.read('U0SR') & RRDY, rig.requests(18)]).toEqual([0, false]);
  });

  test('11.4.1: an overrun is marked on the last character that was kept', () => {
    expect(drain(type(uart(), 'abcdefghijklmnopqr'))).toEqual([...codes('abcdefghijklmno'), ERR | OVERRUN | 112]);
  });

  test('11.2.2: under CTSC a full FIFO negates CTS, and the terminal waits', () => {
    const rig = type(uart(0x2000 | EIGHT), 'abcdefghijklmnopqr');
    expect([rig.level('CTS0'), drain(rig).length, rig.level('CTS0')]).toEqual(['high', 16, 'low']);
    expect(drain(rig.run(3 * CHARACTER))).toEqual(codes('qr'));
  });

  test('11.4.4: without CTSC the pin follows the CTS bit', () => {
    expect([0, 0x1000].map((control2) => uart(control2).level('CTS0'))).toEqual(['high', 'low']);
  });

  test('11.8: reading in debug mode leaves the character, and so does looking', () => {
    const rig = type(uart(), 'ab').enter('debug');
    expect([rig.read('U0RX'), rig.read('U0RX'), rig.wake().board.peek(0x10009000, 2)]).toEqual(
      new Array(3).fill(READY | 97),
    );
  });
});

test('11.4.1, 11.4.2: stq and ldq move four characters through the echoes', () => {
  const board = ran(`
    put U0CR1, 0x11014020
    put U0TS, 0x10000000
    movi r4, 1; movi r5, 2; movi r6, 3; movi r7, 4
    lrw r2, U0TX
    stq r4-r7, (r2)
    lrw r3, 400
    1: decne r3
    bt 1b
    lrw r2, U0RX + 0x30
    ldq r4-r7, (r2)`);
  expect(['r4', 'r5', 'r6', 'r7'].map((name) => board.readCpu(name))).toEqual([0x8001, 0x8002, 0x8003, 0x8004]);
});

test('11.4.7: LOOP feeds the receiver from the transmitter and ignores RXD, and FRCPERR spoils the parity', () => {
  const rig = uart(IRTS | EIGHT | 0x100)
    .write({ U0TS: 0x3000 })
    .drive('RXD0', 0);
  expect(drain(transmit(rig, 'a').run(2 * CHARACTER))).toEqual([ERR | PARITY | 97]);
  expect(rig.text()).toBe('a');
});

describe('11.3.3: infrared', () => {
  test('each zero is a pulse of 3/16 of a bit', () => {
    const rig = uart(IRTS | EIGHT, ON | 0x80);
    const edges = rig.edges('TXD0');
    transmit(rig, '\xfa').run(2 * CHARACTER);
    expect([gaps(edges), rig.level('TXD0'), rig.text()]).toEqual([[27, BIT - 27, 27, 2 * BIT - 27, 27], 'low', '\xfa']);
  });

  test('pulses are received, from the pin or through LOOPIR', () => {
    const rig = type(uart(IRTS | EIGHT, ON | 0x80), '\0a').write({ U0TS: 0x400 });
    expect(drain(transmit(rig, 'b').run(2 * CHARACTER))).toEqual([0, 97, 98]);
  });
});

test('11.5: a pin left as GPIO is silent, and is an input or output as UDDR says', () => {
  const rig = type(transmit(uart().write({ U0PCR: 0 }), 'a'), 'b');
  expect([rig.text(), drain(rig)]).toEqual(['', []]);
  rig.write({ U0PDR: 0b1001, U0DDR: 0b1010 }).drive('RXD0', 0).drive('RTS0', 1);
  expect([rig.level('TXD0'), rig.level('CTS0'), rig.read('U0PDR')]).toEqual(['low', 'high', 0b1100]);
});

describe('11.7: low power', () => {
  test.each([
    [0, 'abc'],
    [2, 'a'],
  ])('dozing with the DOZE bit at %i sends "%s", and the rest follows', (doze, sent) => {
    const rig = transmit(uart(IRTS | EIGHT, ON | doze), 'abc')
      .enter('doze')
      .run(5 * CHARACTER);
    expect([
      rig.text(),
      rig
        .wake()
        .run(5 * CHARACTER)
        .text(),
    ]).toEqual([sent, 'abc']);
  });

  test('dozing with DOZE set receives nothing', () => {
    expect(drain(type(uart(EIGHT, ON | 2).enter('doze'), 'a'))).toEqual([]);
  });

  test('8.2.2.1: stop freezes the pin in mid-character, and it goes on from there', () => {
    const rig = uart();
    const edges = rig.edges('TXD0');
    transmit(rig, '\0')
      .run(4 * BIT)
      .enter('stop')
      .run(SECOND - 1)
      .wake()
      .run(CHARACTER);
    expect(gaps(edges)).toEqual([9 * BIT + SECOND]);
  });
});

describe('the terminal', () => {
  test('carries all 256 byte values', () => {
    const rig = uart();
    const all = String.fromCharCode(...Array.from({ length: 256 }, (_, byte) => byte));
    for (const character of all) transmit(rig, character).run(CHARACTER);
    expect(rig.run(CHARACTER).text()).toBe(all);
  });

  test('shows garbage at the wrong baud rate', () => {
    const format = { baud: 57_600, dataBits: 8, parity: 'none', stopBits: 1, infrared: false } as const;
    const text = transmit(uart().input({ type: 'terminal-format', port: 0, format }), 'hello')
      .run(MS)
      .text();
    expect(text).not.toBe('');
    expect(text).not.toContain('hel');
  });

  test('holds what is typed until the receiver is on', () => {
    const rig = type(uart(EIGHT, 0), 'early');
    expect(drain(rig.write({ U0CR1: ON }).run(MS))).toEqual(codes('early'));
  });

  test('sends a break', () => {
    expect(drain(uart().input({ type: 'send-break', port: 0 }).run(MS))).toEqual([ERR | FRAMING | BREAK]);
  });

  test('feeds 64 KB to an interrupt-driven echo, and nothing is lost', () => {
    const board = boardRunning(`
      put U0TS, 3
      put U0CR1, 0x13014020
      put NIER, INT_UART0_RX
      setpsr 0x80000140
      lrw r2, U0RX
      lrw r3, U0TX
      1: wait
      br 1b
      handler: ld.h r4, (r2)
      st.h r4, (r3)
      rte`);
    const bytes = Array.from({ length: 65536 }, (_, index) => (index * 7 + (index >> 8)) & 0xff);
    board.input({ type: 'send', port: 0, bytes });
    board.runFor(SECOND);
    expect(Buffer.from(board.terminals[0].transcript.read()).equals(Buffer.from(bytes))).toBe(true);
  });
});
