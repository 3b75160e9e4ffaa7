import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LOG_BYTES, TerminalLog } from './log';
import { hexPainter, textPainter } from './painters';
import { parseHexBytes, typedBytes } from './typing';

const bytesOf = (text: string) => new TextEncoder().encode(text);
const shown = (log: TerminalLog) => log.pieces().map(textPainter()).join('');

describe('the log', () => {
  test('text leaves when the board goes back, and what was echoed after that point with it', () => {
    const log = new TerminalLog();
    log.update({ from: 0, bytes: bytesOf('> ') });
    log.echo(bytesOf('hi'));
    log.update({ from: 2, bytes: bytesOf('HI') });
    expect(shown(log)).toBe('> hiHI');
    log.update({ from: 0, bytes: bytesOf('> H') });
    expect(shown(log)).toBe('> hiH');
    log.update({ from: 1, bytes: bytesOf('') });
    expect(shown(log)).toBe('>');
  });

  test('bytes that are only repeated cause no redrawing', () => {
    const log = new TerminalLog();
    log.update({ from: 0, bytes: bytesOf('abc') });
    const changes: unknown[] = [];
    log.changes.listen((piece) => changes.push(piece));
    log.update({ from: 1, bytes: bytesOf('bcd') });
    expect(changes).toEqual([{ at: 3, bytes: bytesOf('d') }]);
  });

  test('after any appends and rewinds it holds the end of the true text', () => {
    const steps = fc.array(fc.record({ back: fc.nat(LOG_BYTES / 4), length: fc.nat(1.25 * LOG_BYTES) }), {
      maxLength: 8,
    });
    const property = fc.property(steps, (updates) => {
      const log = new TerminalLog();
      let truth = Buffer.alloc(0);
      for (const [index, { back, length }] of updates.entries()) {
        const from = Math.max(0, truth.length - back);
        const bytes = Buffer.alloc(length, `step ${index}.`);
        truth = Buffer.concat([truth.subarray(0, from), bytes]);
        log.update({ from, bytes });
        const held = log.received();
        expect(log.end).toBe(truth.length);
        expect(held.length).toBeGreaterThanOrEqual(Math.min(length, LOG_BYTES));
        expect(truth.subarray(truth.length - held.length).equals(held)).toBe(true);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });
});

describe('painting', () => {
  const paintBytewise = (bytes: Iterable<number>) =>
    [...bytes]
      .map((byte, at) => ({ at, bytes: Uint8Array.of(byte) }))
      .map(textPainter())
      .join('');

  test('UTF-8 and colours that are split across frames are whole', () => {
    expect(paintBytewise(bytesOf('µ€😀\x1b[31m'))).toBe('µ€😀\x1b[31m');
  });

  test.each([[[0xff]], [[0xe2]], [[0x1b]], [[0xc2, 0x9d]]])('the bad byte in %j spoils nothing after it', (bad) => {
    expect(paintBytewise([...bad, ...bytesOf(']ok')])).toBe('\ufffd]ok');
  });

  test('the hex view shows every byte from 00 to FF', () => {
    const bytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);
    expect(parseHexBytes(hexPainter(80)({ at: 0, bytes }))).toEqual(bytes);
  });
});

describe('typing', () => {
  test.each([
    ['none', 'a'],
    ['CR', 'a\r'],
    ['LF', 'a\n'],
    ['CRLF', 'a\r\n'],
  ] as const)('Enter sends %s', (ending, sent) => {
    expect(typedBytes('a\r', ending)).toEqual(bytesOf(sent));
  });

  test('bytes are read as people write them, and a slip is named', () => {
    expect([...parseHexBytes('0x48, 69 00ff a')]).toEqual([0x48, 0x69, 0, 0xff, 0x0a]);
    expect(() => parseHexBytes('48 6g')).toThrow('"6g" is not a byte');
  });
});
