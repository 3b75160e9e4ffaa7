import { expect, test } from 'vitest';
import { MOST_LAG_MS, Pacer } from './pacer';

const HZ = 16_384_000;

/** Ticks every 5 ms on a host that can simulate at most `ability` times real time. */
function simulate(speed: number, ms: number, ability = Infinity) {
  const pacer = new Pacer();
  pacer.start(0, 0, speed, HZ);
  let cycles = 0;
  for (let now = 5; now <= ms; now += 5) cycles += Math.min(pacer.due(now, cycles), (ability * HZ * 5) / 1000);
  return { pacer, cycles };
}

test.each([0.000_001, 0.001, 1, 5])('ten seconds at %f× pass that much simulated time', (speed) => {
  const { pacer, cycles } = simulate(speed, 10_000);
  expect(Math.abs(cycles - 10 * speed * HZ)).toBeLessThanOrEqual(1);
  expect((pacer.speedReached ?? 0) / speed).toBeCloseTo(1, 1);
});

test('a host that cannot keep up shows the speed that it reaches', () => {
  expect(simulate(1, 3000, 0.4).pacer.speedReached).toBeCloseTo(0.4, 2);
  expect(simulate(Infinity, 3000, 12).pacer.speedReached).toBeCloseTo(12, 2);
});

test('an hour of suspension is followed by no burst of catching up', () => {
  const { pacer, cycles } = simulate(1, 1000);
  const owed = pacer.due(3_601_000, cycles);
  expect(owed).toBe((MOST_LAG_MS * HZ) / 1000);
  expect(pacer.due(3_601_005, cycles + owed)).toBe((5 * HZ) / 1000);
});

test('a short stall is made up for', () => {
  const { pacer, cycles } = simulate(1, 1000);
  expect(cycles + pacer.due(1050, cycles)).toBe(1.05 * HZ);
});
