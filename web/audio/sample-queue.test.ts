import { expect, test } from 'vitest';
import { SampleQueue } from './sample-queue';

const RATE = 48_000;
const PER_MS = RATE / 1000;

const ramp = (from: number, count: number) => Float32Array.from({ length: count }, (_, at) => from + at);

function play(queue: SampleQueue, ms: number): number[] {
  const output = new Float32Array(ms * PER_MS);
  queue.fill(output);
  return [...output];
}

test('a 5 ms beep plays whole, within 20 ms, though nothing follows it', () => {
  const queue = new SampleQueue(RATE);
  queue.receive(ramp(1, 5 * PER_MS));
  const output = play(queue, 100);
  const start = output.indexOf(1);
  expect(start).toBeLessThan(20 * PER_MS);
  expect(output.slice(start, start + 5 * PER_MS)).toEqual([...ramp(1, 5 * PER_MS)]);
  expect(output.at(-1)).toBe(0);
});

test('samples that come at an uneven pace play with no gap', () => {
  const queue = new SampleQueue(RATE);
  const output: number[] = [];
  let sent = 1;
  for (const ms of Array(20).fill([4, 13, 1, 9, 4, 15]).flat()) {
    output.push(...play(queue, ms));
    queue.receive(ramp(sent, ms * PER_MS));
    sent += ms * PER_MS;
  }
  const sound = output.slice(output.indexOf(1));
  expect(sound).toEqual([...ramp(1, sound.length)]);
});

test('an order to be silent drops what is queued, and fades instead of clicking', () => {
  const queue = new SampleQueue(RATE);
  queue.receive(new Float32Array(200 * PER_MS).fill(1));
  play(queue, 30);
  queue.receive('silence');
  const output = play(queue, 20);
  expect(output[0]).toBeGreaterThan(0.9);
  expect(output.at(-1)).toBeLessThan(0.001);
});

test('a flood keeps the newest samples', () => {
  const queue = new SampleQueue(RATE);
  queue.receive(ramp(1, 10 * RATE));
  expect(play(queue, 300)).toContain(10 * RATE);
});
