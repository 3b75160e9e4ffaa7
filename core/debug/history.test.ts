import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Board } from '../board/board';
import type { BoardInput } from '../board/inputs';
import { fixtureImage } from '../image/dwarf/testing/images';
import { Session } from './session';
import {
  continueTo,
  PIANO,
  perform,
  runFor,
  sessionOf,
  stackOf,
  step,
  stoppedAt,
  terminalText,
} from './testing/sessions';
import type { Command } from './types';

const SECOND = 16_384_000;
const PRESS_A: BoardInput = { type: 'key', row: 2, col: 5, down: true };

const seek = (session: Session, cycle: number) => perform(session, { type: 'seek', cycle });

const anyInput = fc.oneof(
  { weight: 4, arbitrary: fc.record({ type: fc.constant('key'), row: fc.nat(7), col: fc.nat(7), down: fc.boolean() }) },
  {
    weight: 3,
    arbitrary: fc.record({
      type: fc.constant('send'),
      port: fc.constant(0),
      bytes: fc.array(fc.nat(255), { maxLength: 20 }),
    }),
  },
  { weight: 1, arbitrary: fc.record({ type: fc.constant('reset-button'), down: fc.boolean() }) },
  { weight: 1, arbitrary: fc.record({ type: fc.constant('key-bounce'), enabled: fc.boolean() }) },
  {
    weight: 1,
    arbitrary: fc.record({
      type: fc.constant('write-memory'),
      address: fc.constant(0x30000000),
      size: fc.constant(4),
      value: fc.nat(),
    }),
  },
) as fc.Arbitrary<BoardInput>;

const anyWayBack = fc.oneof(
  fc.record({
    type: fc.constant('step'),
    how: fc.constantFrom('into', 'over', 'out'),
    by: fc.constantFrom('line', 'instruction'),
    backward: fc.constant(true),
  }),
  fc.constantFrom({ type: 'continue', backward: true }, { type: 'last-write', expression: 'ticks' }),
) as fc.Arbitrary<Command>;

test('going back and forward again reaches exactly the same state, with interrupts and inputs in between', () => {
  const leg = fc.record({
    clocks: fc.oneof(fc.integer({ min: 1, max: 3000 }), fc.integer({ min: 1, max: 5_000_000 })),
    inputs: fc.array(anyInput, { maxLength: 2 }),
  });
  const visit = fc.record({ place: fc.nat(), back: anyWayBack, slice: fc.integer({ min: 20_000, max: 500_000 }) });
  fc.assert(
    fc.property(
      fc.array(leg, { minLength: 3, maxLength: 8 }),
      fc.array(visit, { minLength: 1, maxLength: 4 }),
      (legs, visits) => {
        // The board that never goes back has no debugger at all.
        const plain = new Board(fixtureImage(PIANO));
        const session = sessionOf(PIANO);
        const places = legs.map(({ clocks, inputs }) => {
          plain.runUntil(runFor(session, clocks).cycle);
          for (const input of inputs) for (const target of [plain, session]) target.input(input);
          return {
            cycle: plain.cycles,
            snapshot: plain.snapshot(),
            stack: stackOf(session),
            text: terminalText(session),
          };
        });
        for (const { place, back, slice } of visits) {
          const { cycle, ...expected } = places[place % places.length];
          const present = () => ({
            snapshot: session.board.snapshot(),
            stack: stackOf(session),
            text: terminalText(session),
          });
          seek(session, cycle);
          expect(present()).toEqual(expected);
          session.setBreakpoints([{ id: 'a', kind: 'function', name: 'put_byte' }]);
          expect(perform(session, back).cycle).toBeLessThanOrEqual(cycle);
          session.setBreakpoints([]);
          while (session.board.cycles < cycle) runFor(session, Math.min(slice, cycle - session.board.cycles));
          expect(present()).toEqual(expected);
        }
      },
    ),
    { seed: 5, numRuns: 15 },
  );
});

test('stepping back by instruction retraces every step, through sleep and an interrupt', () => {
  const session = stoppedAt(PIANO, 77, 'ticks == 70');
  const by = 'instruction';
  const trail = Array.from({ length: 40 }, () =>
    [session.stop.cycle, session.stop.pc, step(session, 'into', { by })].slice(0, 2),
  );
  expect(trail.map(([, pc]) => pc)).toContain(session.code.symbol('on_interrupt').address);
  for (const [cycle, pc] of trail.reverse())
    expect(step(session, 'into', { by, backward: true })).toMatchObject({ cycle, pc });
});

test('stepping back over a write takes the characters off the terminal', () => {
  const session = stoppedAt(PIANO, 78);
  expect(terminalText(session)).toBe('piano ready\r\n');
  while (session.stop.source.line !== 74) step(session, 'over', { backward: true });
  expect(terminalText(session)).toBe('');
});

test('continuing back visits the hits of a breakpoint, newest first, and then the start', () => {
  const session = sessionOf(PIANO);
  runFor(session, SECOND);
  session.setBreakpoints([{ id: 'a', kind: 'line', file: 'piano.c', line: 33, condition: 'ticks % 100 == 0' }]);
  const back = () => [perform(session, { type: 'continue', backward: true }).reason, session.inspect.number('ticks')];
  expect([back(), back(), back()]).toEqual([200, 100, 0].map((ticks) => ['breakpoint', ticks]));
  expect(perform(session, { type: 'continue', backward: true })).toMatchObject({
    reason: 'start-of-history',
    cycle: session.timeline().start,
  });
});

test('"who last wrote this" lands on the line, and asking again goes to the write before', () => {
  const session = sessionOf(PIANO);
  session.input(PRESS_A);
  runFor(session, SECOND);
  const ask = () => perform(session, { type: 'last-write', expression: 'PWMPR5' });
  expect(ask()).toMatchObject({
    reason: 'last-write',
    source: { line: 52 },
    message: 'PWMPR5 was set to 0x0246 in play (piano.c:52).',
  });
  const { cycle, source } = ask();
  expect(source.line).toBe(67);
  expect(perform(session, { type: 'last-write', expression: 'U0TX' })).toMatchObject({ reason: 'failed', cycle });
});

test("the cause of a pin's edge is the store that made it", () => {
  const session = sessionOf(PIANO);
  const edges: number[] = [];
  session.board.net('INT4').watchEdges((_, cycle) => session.replaying || edges.push(cycle));
  runFor(session, SECOND * 0.75);
  expect(perform(session, { type: 'seek', cycle: edges[1], cause: true }).source.line).toBe(78);
  expect(session.board.net('INT4').high).toBe(true);
  step(session, 'into', { by: 'instruction' });
  expect(session.board.net('INT4').high).toBe(false);
  expect(edges).toHaveLength(2);
});

test('running on replays the inputs, and a new input starts a new future', () => {
  const session = sessionOf(PIANO);
  const futures: number[] = [];
  session.onNewFuture((cycle) => futures.push(cycle));
  const fork = runFor(session, 500_000).cycle;
  runFor(session, 500_000);
  session.input(PRESS_A);
  const end = runFor(session, 500_000).cycle;

  seek(session, fork);
  expect(session.timeline()).toMatchObject({ now: fork, end, inputsAhead: 1 });
  runFor(session, 1_000_000);
  expect(terminalText(session)).toBe('piano ready\r\nkey 2,5\r\n');

  seek(session, fork);
  session.input({ ...PRESS_A, row: 7 });
  expect(session.timeline()).toMatchObject({ end: fork, inputsAhead: 0, branchedAt: fork });
  runFor(session, 2_000_000);
  expect(terminalText(session)).toBe('piano ready\r\nkey 7,5\r\n');
  expect(futures).toEqual([fork]);
});

test('a long search answers in slices, and pausing it goes back to where it began', () => {
  const session = sessionOf(PIANO);
  runFor(session, SECOND);
  const before = session.moment();
  session.start({ type: 'last-write', expression: 'EPDDR' });
  for (let slice = 0; slice < 5; slice++) expect(session.advance(100_000)).toBeUndefined();
  expect([session.activity, session.replaying]).toEqual(['travelling', true]);
  session.pause();
  expect(session.moment()).toEqual(before);
  expect(session.replaying).toBe(false);
});

test('history keeps to its budget by thinning and then dropping the oldest', () => {
  const session = sessionOf(PIANO, { historyBytes: 400_000 });
  for (let second = 0; second < 40; second++) {
    session.input({ ...PRESS_A, down: second % 2 === 0 });
    runFor(session, SECOND);
    expect(session.timeline().bytes).toBeLessThanOrEqual(400_000);
  }
  const last = session.moment();
  const { start, end } = session.timeline();
  expect(start).toBeGreaterThan(0);
  expect(end - start).toBeGreaterThan(15 * SECOND);
  expect(seek(session, 0)).toMatchObject({ reason: 'start-of-history', cycle: start });
  while (session.board.cycles < end) runFor(session, Math.min(SECOND, end - session.board.cycles));
  expect(session.moment()).toEqual(last);
});

test('old checkpoints are thinned long before the budget is reached', () => {
  let milliseconds = 0;
  const session = sessionOf(PIANO, { historyBytes: 8_000_000, stopwatch: () => (milliseconds += 25) });
  const { bytes: each } = session.timeline();
  for (let stretch = 0; stretch < 200; stretch++) runFor(session, 1000);
  expect(session.timeline().start).toBe(0);
  expect(session.timeline().bytes).toBeLessThan(100 * each);
});

test('a slow host gets more checkpoints, and the same run', () => {
  let milliseconds = 0;
  const [slow, fast] = [() => (milliseconds += 25), () => 0].map((stopwatch) => sessionOf(PIANO, { stopwatch }));
  for (const session of [slow, fast]) runFor(session, 3_000_000);
  expect(slow.moment()).toEqual(fast.moment());
  expect(slow.recording(2_000_000).start.board.cpu.cycles).toBeGreaterThan(1_500_000);
  expect(fast.recording(2_000_000).start.board.cpu.cycles).toBe(0);
});

test('a recording plays on another board, as new time, and can be taken over', () => {
  const original = sessionOf(PIANO);
  runFor(original, 20_000_000);
  original.input(PRESS_A);
  const { cycle } = runFor(original, 1_000_000);
  const copy = Session.playing(new Board(fixtureImage(PIANO)), structuredClone(original.recording(20_000_000)));
  expect(copy.timeline()).toMatchObject({ end: cycle, inputsAhead: 1 });
  expect([copy.timeline().start > 0, copy.replaying]).toEqual([true, false]);
  expect(stackOf(copy).at(-1)).toBe('_start');
  seek(copy, Infinity);
  expect(copy.moment()).toEqual(original.moment());
  seek(copy, 19_900_000);
  copy.input({ ...PRESS_A, col: 0 });
  continueTo(copy, { kind: 'function', name: 'play' });
  expect(copy.inspect.number('key')).toBe(16);
});

test('an ended program can be stepped back into, and a reset after its end is replayed', () => {
  const session = sessionOf('debug/shapes-dwarf5-O0.elf');
  const first = perform(session, { type: 'continue' });
  expect(first).toMatchObject({ reason: 'ended', message: 'The program ended with status 0.' });
  session.input({ type: 'reset-button', down: true });
  runFor(session, 100_000);
  session.input({ type: 'reset-button', down: false });
  const second = perform(session, { type: 'continue' });
  expect(step(session, 'over', { backward: true }).source.line).toBe(58);
  seek(session, 0);
  expect(perform(session, { type: 'continue' })).toEqual(second);
});
