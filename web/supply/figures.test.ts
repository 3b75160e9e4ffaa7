import { expect, test } from 'vitest';
import { describeBatteryLife, describeCurrent } from './figures';

test('currents take the unit that suits them', () => {
  expect([40e-3, 1.4456e-3, 60e-6, 0].map(describeCurrent)).toEqual(['40 mA', '1.45 mA', '60 µA', '0 mA']);
});

test('battery life is capacity over current', () => {
  expect(describeBatteryLife(0.225, 40e-3)).toBe('5.63 hours');
  expect(describeBatteryLife(0.225, 60e-6)).toBe('156 days');
  expect(describeBatteryLife(0.225, 3e-6)).toBe('8.56 years');
  expect(describeBatteryLife(0.225, 0)).toBe('no drain');
});
