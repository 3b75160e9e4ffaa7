import { expect, test } from 'vitest';
import { Rig } from '../testing/rig';

const INT1 = 22;

test('13.3.1: a level-sensitive pin requests while it is low, and latches nothing', () => {
  const rig = new Rig();
  expect([rig.requests(INT1), rig.drive('INT1', 0).requests(INT1), rig.read('EPFR')]).toEqual([false, true, 0]);
  expect(rig.drive('INT1', null).requests(INT1)).toBe(false);
});

test.each([
  ['rising', 1, [0, 2]],
  ['falling', 2, [2, 0]],
  ['both', 3, [2, 2]],
])('13.3.1: %s edges set the flag', (_, assignment, flags) => {
  const rig = new Rig().write({ EPPAR: assignment << 2 });
  expect(([0, 1] as const).map((level) => rig.write({ EPFR: 2 }).drive('INT1', level).read('EPFR'))).toEqual(flags);
});

test('13.3.4: a flag requests until a 1 is written to it, or the pin is made level-sensitive', () => {
  const rig = new Rig().write({ EPPAR: 0b1010 }).pulse('INT0', 0, 4).pulse('INT1', 0, 4);
  expect([rig.write({ EPFR: 1 }).read('EPFR'), rig.requests(INT1)]).toEqual([2, true]);
  expect([rig.write({ EPPAR: 0 }).read('EPFR'), rig.requests(INT1)]).toEqual([0, false]);
});

test('13.3.3: EPDR reads the pins of inputs and the latch of outputs', () => {
  const rig = new Rig().write({ EPDR: 0xff30, EPDDR: 0x11 }).drive('INT7', 1);
  expect([rig.read('EPDR'), rig.level('INT4'), rig.level('INT5'), rig.level('INT0')]).toEqual([
    0x9e,
    'high',
    'low',
    'low',
  ]);
});

test("13.3.4: an output's own edge sets its flag", () => {
  expect(new Rig().write({ EPDDR: 0x10, EPPAR: 0x100, EPDR: 0x10 }).read('EPFR')).toBe(0x10);
});

test('13.3.3: reset leaves the latch', () => {
  expect(new Rig().write({ EPDR: 0x40 }).pulse('LVRSTIN', 0, 1).run(5000).write({ EPDDR: 0x40 }).level('INT6')).toBe(
    'high',
  );
});

test('a button that is pressed against a high output shows as a fight', () => {
  expect(new Rig().write({ EPDR: 1, EPDDR: 1 }).input({ type: 'button', index: 0, down: true }).level('INT0')).toBe(
    'conflict',
  );
});
