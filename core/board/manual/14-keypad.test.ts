import { expect, test } from 'vitest';
import { MS, Rig, SECOND } from '../testing/rig';

const SAMPLE = SECOND / 256;
const [KPKD, KPKR, KDSC, KRSS, KDIE, KRIE] = [1, 2, 4, 8, 0x100, 0x200];
const standingBy = () => new Rig().write({ KPDR: 0, KPCR: 0xffff, KDDR: 0xff00 }).enter('wait');
const press = (rig: Rig, row: number, col: number, down = true) => rig.input({ type: 'key', row, col, down });
const rowsLowFor = (rig: Rig, column: number) => ~rig.write({ KPDR: ~(0x100 << column) }).read('KPDR') & 0xff;

test('14.2.1: rows are pulled up as inputs, and columns float', () => {
  const rig = new Rig();
  expect([rig.level('ROW3'), rig.level('COL3'), rig.drive('COL3', 1).read('KPDR')]).toEqual([
    'high',
    'floating',
    0x08ff,
  ]);
});

test('14.2.2: a column can be open drain, and a row never is', () => {
  const rig = new Rig().write({ KPDR: 0x0301, KPCR: 0x0101, KDDR: 0x0301 });
  expect(['COL0', 'COL1', 'ROW0'].map((pin) => rig.board.chip.drives(pin))).toEqual([false, true, true]);
  expect(rig.drive('COL0', 0).read('KPDR') & 0x100).toBe(0x100);
});

test("14.3.4: a byte write leaves the other byte's latch", () => {
  const rig = new Rig()
    .write({ KPDR: 0x0012 })
    .input({ type: 'write-memory', address: 0x10003006, size: 1, value: 0x34 });
  expect(rig.write({ KDDR: 0xffff }).read('KPDR')).toBe(0x3412);
});

test('14.4.3: a key joins its row to its column', () => {
  const rig = press(standingBy(), 2, 5);
  expect([4, 5, 6].map((column) => rowsLowFor(rig, column))).toEqual([0, 4, 0]);
});

test('14.4.6: three keys make a ghost of the fourth corner', () => {
  const rig = press(press(press(standingBy(), 1, 1), 1, 4), 3, 4);
  expect(rowsLowFor(rig, 1)).toBe(0b1010);
});

test('14.4.4: two keys in a row short totem-pole columns together', () => {
  const rig = press(press(standingBy().write({ KPCR: 0, KPDR: 0x0100 }), 0, 0), 0, 1);
  expect(rig.level('COL0')).toBe('conflict');
});

test('14.4.5: a press needs four samples at 256 Hz, and so does a release', () => {
  const rig = press(standingBy().align(SAMPLE), 0, 0);
  expect([rig.run(3 * SAMPLE).read('KPSR'), rig.run(SAMPLE).read('KPSR')]).toEqual([0, KPKD]);
  press(rig, 0, 0, false);
  expect([rig.run(3 * SAMPLE).read('KPSR'), rig.run(SAMPLE).read('KPSR')]).toEqual([KPKD, KPKD | KPKR]);
});

test('14.4.5: a shorter glitch is ignored', () => {
  expect(
    standingBy()
      .pulse('ROW0', 0, 11 * MS)
      .run(30 * MS)
      .read('KPSR') & KPKD,
  ).toBe(0);
});

test('14.3.1: only enabled rows are watched, whatever their direction', () => {
  expect(
    press(standingBy().write({ KPCR: 0xfffe }), 0, 0)
      .run(20 * MS)
      .read('KPSR'),
  ).toBe(0);
  expect(
    standingBy()
      .write({ KDDR: 1 })
      .run(20 * MS)
      .read('KPSR'),
  ).toBe(KPKD);
});

test('14.3.2: a held key sets KPKD again only after its synchroniser is cleared', () => {
  const rig = press(standingBy(), 0, 0).run(20 * MS);
  expect(
    rig
      .write({ KPSR: KPKD })
      .run(20 * MS)
      .read('KPSR'),
  ).toBe(0);
  expect([rig.write({ KPSR: KDSC }).read('KPSR'), rig.run(20 * MS).read('KPSR')]).toEqual([0, KPKD]);
});

test('14.3.2: setting the release synchroniser gives a release, and each flag has its own enable', () => {
  const rig = standingBy()
    .write({ KPSR: KRSS | KDIE })
    .run(20 * MS);
  expect([rig.read('KPSR'), rig.requests(6), rig.write({ KPSR: KRIE }).requests(6)]).toEqual([
    KDIE | KPKR,
    false,
    true,
  ]);
});

test('14.3.2: a byte write to the enables clears no flag', () => {
  const rig = press(standingBy(), 0, 0)
    .run(20 * MS)
    .input({ type: 'write-memory', address: 0x10003002, size: 1, value: 1 });
  expect(rig.read('KPSR')).toBe(KDIE | KPKD);
});

test('contacts bounce only when asked to, and settle within 5 ms', () => {
  const edgesOfPress = (enabled: boolean) => {
    const rig = standingBy().input({ type: 'key-bounce', enabled });
    const edges = rig.edges('ROW0');
    expect(
      press(rig, 0, 0)
        .run(5 * MS)
        .level('ROW0'),
    ).toBe('low');
    return edges.length;
  };
  expect(edgesOfPress(false)).toBe(1);
  expect(edgesOfPress(true)).toBeGreaterThanOrEqual(3);
});

test('a quick tap can be stretched, so that it lasts long enough to be debounced', () => {
  const rig = press(standingBy(), 0, 0).input({ type: 'key', row: 0, col: 0, down: false, minHoldMs: 40 });
  expect([rig.run(39 * MS).level('ROW0'), rig.run(2 * MS).level('ROW0')]).toEqual(['low', 'high']);
});
