import { expect, test } from 'vitest';
import { PERIPHERAL_PINS } from '../../chip/pinout';
import { PIANO, runFor, sessionOf } from '../testing/sessions';
import { Capture } from './capture';
import { recordVcd, recordWav } from './recorders';
import { CapturedSound } from './sound';
import { vcdOfTraces } from './vcd';

const CLOCK_HZ = 16_384_000;

/** Half a second of the piano playing A, written by `record` and also captured. */
function playA(record, slices = 1) {
  const session = sessionOf(PIANO);
  let file = Buffer.alloc(0);
  const recorder = record(session.board, (bytes, position) => {
    if (position === undefined) file = Buffer.concat([file, bytes]);
    else file.set(bytes, position);
  });
  const capture = new Capture(session);
  capture.record([...PERIPHERAL_PINS, 'speaker']);
  session.input({ type: 'key', row: 2, col: 5, down: true });
  for (let slice = 1; slice <= slices; slice++) {
    runFor(session, (CLOCK_HZ / 2) * (slice / slices) - session.board.cycles);
    recorder.flush();
  }
  recorder.finish();
  return { file, traces: capture.channelTraces() };
}

/** Each wire's [nanoseconds, level] pairs, by name. */
function readVcd(text) {
  const [head, body] = text.split('$enddefinitions $end\n');
  const names = new Map([...head.matchAll(/^\$var wire 1 (\S+) (\S+) \$end$/gm)].map(([, code, name]) => [code, name]));
  const wires = Object.fromEntries([...names.values()].map((name) => [name, []]));
  let time = -1;
  for (const line of body.trimEnd().split('\n')) {
    if (line[0] === '#') {
      expect(Number(line.slice(1))).toBeGreaterThan(time);
      time = Number(line.slice(1));
    } else if (line[0] !== '$') wires[names.get(line.slice(1))].push([time, line[0]]);
  }
  return { wires, end: time };
}

test('a VCD has a timescale, an initial value for each pin and no vectors', () => {
  const text = playA(recordVcd).file.toString();
  const { wires, end } = readVcd(text);
  expect(text).toContain('$timescale 1 ns $end');
  expect(text.match(/\$var /g)).toHaveLength(41);
  expect(Object.keys(wires)).toEqual(PERIPHERAL_PINS);
  expect(/\$dumpvars\n(.*?)\$end/s.exec(text)[1].match(/^[01]\S+$/gm)).toHaveLength(41);
  expect(end / 1e9).toBeCloseTo(0.5, 4);
  const rises = wires.PWM5.filter(([, level]) => level === '1').map(([time]) => time);
  expect(Math.abs(rises.at(-1) - rises.at(-2) - (582 * 64 * 1e9) / CLOCK_HZ)).toBeLessThan(1);
});

test("the page's VCD has the same edges as the command line's", () => {
  const { file, traces } = playA(recordVcd);
  traces.delete('speaker');
  const fromPage = readVcd(Buffer.concat(vcdOfTraces(traces, CLOCK_HZ)).toString());
  for (const pin of ['PWM0', 'PWM5', 'TXD0', 'COL3', 'ROW2'])
    expect(fromPage.wires[pin]).toEqual(readVcd(file.toString()).wires[pin]);
});

test.each([recordVcd, recordWav])('how a run is sliced does not change its file (%o)', (record) => {
  expect(playA(record, 37).file.equals(playA(record).file)).toBe(true);
});

test('both kinds of WAV are 16-bit mono, say their length, and hold 440 Hz', () => {
  const { file, traces } = playA(recordWav);
  for (const wav of [file, Buffer.concat(new CapturedSound(traces.get('speaker'), CLOCK_HZ).wav())]) {
    expect(wav.toString('latin1', 0, 4) + wav.toString('latin1', 8, 16) + wav.toString('latin1', 36, 40)).toBe(
      'RIFFWAVEfmt data',
    );
    expect([20, 22, 32, 34].map((at) => wav.readUInt16LE(at))).toEqual([1, 1, 2, 16]);
    expect([4, 24, 28, 40].map((at) => wav.readUInt32LE(at))).toEqual([
      wav.length - 8,
      48_000,
      96_000,
      wav.length - 44,
    ]);
    expect((wav.length - 44) / 96_000).toBeCloseTo(0.5, 3);
    const lastQuarter = Array.from({ length: 12_000 }, (_, index) => wav.readInt16LE(wav.length - 24_000 + 2 * index));
    const rises = lastQuarter.filter((sample, index) => sample > 0 && lastQuarter[index - 1] <= 0).length;
    expect(Math.abs(rises - 110)).toBeLessThanOrEqual(1);
  }
});
