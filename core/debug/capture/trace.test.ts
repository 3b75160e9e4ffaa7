import fc from 'fast-check';
import { expect, test } from 'vitest';
import { measure, outline } from './measure';
import { CapturedSound } from './sound';
import { spectrumOf } from './spectrum';
import { CHUNK_SIZE, Trace } from './trace';
import { triggerCycle } from './trigger';

function toggling(cycles) {
  const trace = new Trace(0, 0);
  for (const [index, cycle] of cycles.entries()) trace.record(cycle, (index + 1) % 2);
  return trace;
}

/** Rises at every multiple of the period, from the first. */
const pulses = (count, period, width) =>
  toggling(Array.from({ length: count }, (_, index) => [(index + 1) * period, (index + 1) * period + width]).flat());

test('a trace agrees with a plain list of levels, one for each cycle', () => {
  const gaps = fc.array(fc.integer({ min: 0, max: 6 }), { minLength: 1, maxLength: 60 });
  const property = fc.property(gaps, fc.nat(400), fc.integer({ min: 1, max: 400 }), (gaps, from, length) => {
    const cycles = gaps.map((_, index) => gaps.slice(0, index + 1).reduce((sum, gap) => sum + gap));
    const levels = Array.from({ length: 801 }, (_, at) => cycles.filter((cycle) => cycle <= at).length % 2);
    const trace = toggling(cycles);
    const span = { from, to: from + length };
    const inSpan = levels.slice(from, span.to);
    const changes = inSpan.filter((level, index) => level !== levels[from + index + 1]).length;

    expect(levels.map((_, cycle) => trace.valueAt(cycle))).toEqual(levels);
    expect(trace.mean(from, span.to)).toBeCloseTo(inSpan.filter(Boolean).length / length);
    const means = new Float32Array(20);
    trace.fillMeans(means, from, 9);
    for (const [index, mean] of means.entries())
      expect(mean).toBeCloseTo(trace.mean(from + 9 * index, from + 9 * index + 9));
    expect(measure(trace, span).edges).toBe(changes);
    const { counts, initial, values } = outline(trace, span, 7);
    expect(counts.reduce((sum, count) => sum + count, 0)).toBe(changes);
    expect([initial, values.at(-1) ?? initial]).toEqual([levels[from], levels[span.to]]);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test('frequency and duty come from whole periods, wherever the span cuts them', () => {
  const trace = pulses(3 * CHUNK_SIZE, 100, 25);
  trace.dropOldestChunk();
  for (const from of [300_010, 300_050]) {
    expect(measure(trace, { from, to: 900_033 }).periodic).toEqual({ period: 100, duty: 0.25 });
  }
  expect(measure(trace, { from: 300_050, to: 300_150 })).toEqual({ edges: 2 });
});

test('a clock that comes in bursts is marked as uneven', () => {
  const span = { from: 0, to: 1000 };
  expect(measure(toggling([10, 20, 30, 40, 110, 120, 130, 140]), span).uneven).toBe(true);
  expect(measure(pulses(9, 100, 25), span).uneven).toBe(false);
});

test('an outline has no more marks than columns, however many edges there are', () => {
  const { cycles, counts } = outline(pulses(100_000, 10, 5), { from: 0, to: 1_000_010 }, 500);
  expect(cycles.length).toBeLessThanOrEqual(501);
  expect(counts.reduce((sum, count) => sum + count)).toBe(200_000);
});

test('a trigger holds a steady signal still, finds the start of a burst, and can fire once', () => {
  const rising = { channel: '', edge: 'rising' } as const;
  expect(triggerCycle(pulses(1000, 100, 25), rising, 90_050, 1000)).toBe(89_200);
  expect(triggerCycle(pulses(1000, 100, 25), { ...rising, edge: 'falling' }, 90_050, 1000)).toBe(89_125);
  const bursts = toggling([1000, 1010, 1020, 1030, 5000, 5010, 5020, 5030]);
  expect(triggerCycle(bursts, rising, 9000, 1000)).toBe(5000);
  expect(triggerCycle(bursts, { ...rising, onceAfter: 0 }, 9000, 1000)).toBe(1000);
  expect(triggerCycle(bursts, { ...rising, onceAfter: 6000 }, 9000, 1000)).toBeUndefined();
});

test.each([131, 440, 9000])('the spectrum of a %i Hz sine wave at half scale peaks there, at -6 dB', (hertz) => {
  const samples = new Float32Array(4096).map((_, index) => 0.5 * Math.sin((2 * Math.PI * hertz * index) / 48_000));
  const { peakHz, decibels } = spectrumOf(samples, 48_000);
  expect(peakHz).toBeCloseTo(hertz, 0);
  // A peak between two bins loses up to 1.42 dB in a Hann window.
  expect(Math.max(...decibels)).toBeGreaterThan(-7.5);
  expect(Math.max(...decibels)).toBeLessThan(-6);
});

test.each([
  [440, 0.44],
  [64_000, 0],
])("a %i Hz square wave swings the speaker's trace by about %f, close up and from afar", (hertz, swing) => {
  const period = Math.round(16_384_000 / hertz);
  const sound = new CapturedSound(pulses(2 * hertz, period, period / 2), 16_384_000);
  for (const width of [160_000, 16_000_000]) {
    const envelope = sound.envelope({ from: 8_000_000, to: 8_000_000 + width }, 200);
    expect(Math.abs(Math.max(...envelope) - swing)).toBeLessThan(0.1);
    expect(Math.abs(Math.min(...envelope) + swing)).toBeLessThan(0.1);
  }
});

test('silence has no peak', () => {
  expect(spectrumOf(new Float32Array(4096), 48_000).peakHz).toBeUndefined();
});
