import { expect, test } from 'vitest';
import { REGISTERS_BY_NAME } from '../../core/chip/registers';
import { Readings } from './readings';
import { parseValue, withField } from './values';

test.each([
  ['42', 16, 42],
  [' 0X2a ', 16, 42],
  ['0b10_1010', 16, 42],
  ['65,535', 16, 0xffff],
  ['010', 16, 10],
  ['-1', 32, 0xffffffff],
  ['-0', 32, 0],
  ['-32768', 16, 0x8000],
])('%j in %i bits is %i', (text, bits, value) => {
  expect(parseValue(text, bits)).toBe(value);
});

test.each([
  ['', /Type a number/],
  ['12abc', /Type a number/],
  ['1.5', /Type a number/],
  ['8', /does not fit in 3 bits: the most is 7/],
  ['-5', /does not fit/],
  ['9'.repeat(400), /does not fit/],
])('%j is refused for a field of 3 bits', (text, message) => {
  expect(() => parseValue(text, 3)).toThrow(message);
});

test('editing one field does not clear a pending flag beside it', () => {
  const { fields } = REGISTERS_BY_NAME.get('ITCSR');
  const field = (name) => fields.find((each) => each.name === name);
  const [EN, RLD, ITIF, ITIE] = [1, 2, 4, 8];
  expect(withField(fields, EN | RLD | ITIF, field('ITIE'), 1)).toBe(EN | RLD | ITIE);
  expect(withField(fields, EN | RLD | ITIF, field('ITIF'), 1)).toBe(EN | RLD | ITIF);
});

test('changes count from the last stop while paused, and from the last look while running', () => {
  const readings = new Readings();
  expect(readings.take({ r2: 1 }, 10, true).before).toEqual({ r2: 1 });
  expect(readings.take({ r2: 2 }, 20, false).before).toEqual({ r2: 1 });
  expect(readings.take({ r2: 3 }, 30, false).before).toEqual({ r2: 2 });
  expect(readings.take({ r2: 3 }, 40, true).before).toEqual({ r2: 1 });
  expect(readings.take({ r2: 3 }, 40, true).before).toEqual({ r2: 1 });
  expect(readings.take({ r2: 3 }, 41, true).before).toEqual({ r2: 3 });
});
