import { expect, test } from 'vitest';
import { Board } from '../board/board';
import { fixtureImage } from '../image/dwarf/testing/images';
import { Session } from './session';
import { assembled, PIANO, perform, runFor, sessionOf, stoppedAt } from './testing/sessions';

test('memory comes with its symbols, and holes are marked', () => {
  const { inspect } = stoppedAt(PIANO, 33, 'ticks == 5');
  expect(inspect.memory(0x30000000, 4)).toEqual({
    address: 0x30000000,
    bytes: Int16Array.of(0, 0, 0, 5),
    labels: [{ name: 'ticks', address: 0x30000000, size: 4 }],
  });
  expect([...inspect.memory(0xfffffffe, 16).bytes]).toEqual([-1, -1]);
  expect(inspect.memory(0x10001024, 4).labels).toMatchObject([{ name: 'ITCSR' }]);
  expect(['ticks', '&period[1]', '0x1234'].map((text) => inspect.addressOf(text))).toEqual([0x30000000, 0x4d4, 0x1234]);
});

test("the picture of RAM has the data, the free space and each function's frame", () => {
  const [ram] = stoppedAt(PIANO, 33).inspect.memoryPictures();
  expect(ram.regions.map(({ kind }) => kind)).toEqual(['zeroed', 'free', 'stack']);
  expect(ram.regions.reduce((sum, { size }) => sum + size, 0)).toBe(32 * 1024);
  expect(ram.regions[2].parts).toMatchObject([{ name: 'interrupt_entry', size: 64 }, { name: 'main' }]);
});

test('a symbol at the top of memory or in a hole is harmless', () => {
  const image = fixtureImage(PIANO);
  image.symbols.push(
    { name: 'top', address: 0xffffffff, size: 4, kind: 'object', global: true },
    { name: 'hole', address: 0x50000000, size: 4, kind: 'function', global: true },
  );
  const session = new Session(new Board(image));
  expect(session.inspect.evaluate('top').text).toBe('There is no memory at 0xFFFFFFFF');
  expect(session.inspect.listing(0x50000000, 1)).toMatchObject([{ label: 'hole', opcode: undefined }]);
  expect(session.setBreakpoints([{ id: 'a', kind: 'watch', expression: 'top', access: 'any' }])[0].bound).toBe(false);
});

test("an assembly program's data is shown by its labels", () => {
  const { inspect } = assembled(`
    .section .vectors, "a"
    .long start
    .text
    start: bkpt
    .bss
    count: .space 4
    buffer: .space 3
    flag: .space 1`);
  expect(inspect.globals()[0].values.map(({ name, size }) => [name, size])).toEqual([
    ['count', 4],
    ['buffer', 3],
    ['flag', 1],
  ]);
});

test('the profile counts each clock of a loop', () => {
  const session = assembled(`
    .section .vectors, "a"
    .long start
    .text
    start: bsr delay
    bsr delay
    bkpt
    delay: movi r2, 10
    1: decne r2
    bt 1b
    jmp r15`);
  session.profiler.start();
  perform(session, { type: 'continue' });
  const { functions, lines } = session.profiler.report();
  // A call takes 1 + 10 × 1 + (9 × 2 + 1) + 2 clocks.
  expect(functions[0]).toMatchObject({ name: 'delay', calls: 2, clocks: 64, totalClocks: 64 });
  expect(lines[0]).toMatchObject({ line: 10, clocks: 38 });
});

test('the profile has interrupts, their latency and time asleep, and counts replayed time once', () => {
  const session = sessionOf(PIANO);
  const start = runFor(session, 1_000_000).cycle;
  session.profiler.start();
  runFor(session, 10 * 64_000);
  const profile = session.profiler.report();
  const named = (name: string) => profile.functions.find((each) => each.name === name);
  // The CPU is asleep each time, so the handler starts after the six clocks of entry.
  expect(profile.interrupts).toEqual([
    {
      name: 'Interval timer',
      count: 10,
      clocks: named('interrupt_entry').clocks + named('on_interrupt').clocks,
      latency: { least: 6, mean: 6, most: 6 },
    },
  ]);
  expect(named('main').totalClocks).toBe(named('main').clocks + named('scan').clocks);
  expect(profile.functions.reduce((sum, { clocks }) => sum + clocks, profile.asleep.wait)).toBe(profile.clocks);
  expect(profile.asleep.wait / profile.clocks).toBeGreaterThan(0.9);

  perform(session, { type: 'seek', cycle: start });
  runFor(session, 5 * 64_000);
  expect(session.profiler.report()).toEqual(profile);
});
