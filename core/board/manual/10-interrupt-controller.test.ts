import { expect, test } from 'vitest';
import { MS, Rig, ran, vectorTaken } from '../testing/rig';

test('10.1: the pending registers are the sources masked by each enable register', () => {
  const rig = new Rig().write({ NIER: 0x103, FIER: 0x106 });
  expect(['NIER', 'FIER', 'NIPND', 'FIPND'].map((name) => rig.read(name))).toEqual([0x103, 0x106, 3, 6]);
});

test('10.1: writes to the read-only registers are ignored', () => {
  const rig = new Rig().write({ INTSRC: 0x100, NIPND: 1, FIPND: 1 });
  expect([rig.read('INTSRC') & 0x107, rig.read('NIPND'), rig.read('FIPND')]).toEqual([7, 0, 0]);
});

test.each([0, 1, 2])('10.2.1: enabling source %i is a software interrupt', (bit) => {
  expect(vectorTaken(ran(`setpsr 0x80000140\nput NIER, ${1 << bit}`))).toBe(10);
});

test('10.1: a fast request takes the normal one away, even while the PSR masks it', () => {
  expect(vectorTaken(ran('put NIER, 1\nput FIER, 2\nsetpsr 0x80000140'))).toBe(0);
});

const SOURCES: [number, (rig: Rig) => unknown][] = [
  [5, (rig) => rig.write({ U0CR1: 0x20 }).drive('RTS0', 1)],
  [6, (rig) => rig.write({ KPCR: 1, KPSR: 0x100 }).drive('ROW0', 0)],
  [7, (rig) => rig.write({ TODFAR: 1 << 24, TODCSR: 6 })],
  [8, (rig) => rig.write({ ITDR: 1, ITCSR: 9 })],
  [20, (rig) => rig.write({ SPCR: 0x4c07, SPDR: 0 })],
];
for (let n = 0; n < 6; n++) SOURCES.push([10 + n, (rig) => rig.write({ [`PWMCR${n}`]: 0x208 })]);
for (let n = 0; n < 8; n++) SOURCES.push([21 + n, (rig) => rig.drive(`INT${n}`, 0)]);
for (const n of [0, 1]) {
  SOURCES.push([16 + n, (rig) => rig.write({ [`U${n}CR1`]: 0x3001 })]);
  SOURCES.push([18 + n, (rig) => rig.write({ [`U${n}TS`]: 0x1000, [`U${n}CR1`]: 0x1301, [`U${n}TX`]: 1 })]);
}

test.each(SOURCES)('10.2.6: source %i has its own bit', (bit, provoke) => {
  const rig = new Rig()
    .write({ EPDR: 0xf0, EPDDR: 0xf0 })
    .write({ EPDDR: bit > 24 ? 0xf0 & ~(1 << (bit - 21)) : 0xf0 });
  provoke(rig);
  expect(
    rig
      .enter('wait')
      .run(20 * MS)
      .read('INTSRC'),
  ).toBe(7 + 2 ** bit);
});
