import { expect, test } from 'vitest';
import { rulerOf } from './scale';

const rulerBetween = (from, to) => rulerOf({ span: { from: from * 1e6, to: to * 1e6 }, clockHz: 1e6 }, 450);

test.each([
  [0, 18, '', ['0 s', '5 s', '10 s', '15 s']],
  [6.4445, 6.4485, '6 s +', ['445 ms', '446 ms', '447 ms', '448 ms']],
  [12.345671, 12.345679, '12.345 s +', ['672 µs', '674 µs', '676 µs', '678 µs']],
  [-0.015, 0.009, '', ['0 ms', '5 ms']],
])('from %f s to %f s the ruler counts from %j', (from, to, origin, labels) => {
  const ruler = rulerBetween(from, to);
  expect([ruler.origin, ruler.ticks.map(({ label }) => label)]).toEqual([origin, labels]);
});
