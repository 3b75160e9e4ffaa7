import { expect, test } from 'vitest';
import { PINOUT } from '../../../core/chip/pinout';
import { pinHelp } from '../pins/pin-help';
import { SIGNAL_ROUTES } from './wiring';

function segmentsOf(path) {
  return path.split('M').flatMap((run) => {
    const numbers = run.split(' ').map(Number);
    const points = Array.from({ length: numbers.length >> 1 }, (_, index) => numbers.slice(2 * index, 2 * index + 2));
    return points.slice(1).map((point, index) => [points[index], point]);
  });
}

const side = ([[ax, ay], [bx, by]], [x, y]) => Math.sign((bx - ax) * (y - ay) - (by - ay) * (x - ax));
const cross = (a, b) => side(a, b[0]) * side(a, b[1]) < 0 && side(b, a[0]) * side(b, a[1]) < 0;

test('no two nets cross on the top layer', () => {
  const nets = [...SIGNAL_ROUTES].map(([pin, route]) => ({ pin, segments: segmentsOf(route.path('top')) }));
  expect(nets.filter(({ segments }) => segments.length === 0)).toEqual([]);
  const shorts = nets.flatMap((net, index) =>
    nets
      .slice(index + 1)
      .filter((other) => net.segments.some((a) => other.segments.some((b) => cross(a, b))))
      .map((other) => `${net.pin} and ${other.pin}`),
  );
  expect(shorts).toEqual([]);
});

test('every pin is explained, and a signal pin never as a supply', () => {
  for (const pin of PINOUT) {
    const { purpose } = pinHelp(pin);
    expect(purpose, pin.name).not.toMatch(/undefined|#/);
    expect(/^(Supply|Ground) for/.test(purpose), pin.name).toBe(/VDD|VCC|GND/.test(pin.name));
  }
});
