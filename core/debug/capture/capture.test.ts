import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assembled, PIANO, perform, runFor, sessionOf } from '../testing/sessions';
import { Capture } from './capture';
import { CHUNK_SIZE } from './trace';
import { viewCapture } from './view';

const MS = 16_384;
const KEY_A = { type: 'key', row: 2, col: 5, down: true } as const;

function capturing(channels, budget?) {
  const session = sessionOf(PIANO);
  const capture = new Capture(session, budget);
  capture.record(channels);
  return { session, capture };
}

const seek = (session, cycle) => perform(session, { type: 'seek', cycle });
const traceOf = (capture, id) => capture.channelTraces().get(id);

function changesOf(trace, from = 0, to = Infinity) {
  const changes = Array.from({ length: trace.length - 1 }, (_, index) => [
    trace.cycle(index + 1),
    trace.value(index + 1),
  ]);
  return changes.filter(([cycle]) => cycle > from && cycle <= to);
}

test("the piano's A measures 440 Hz on its pin and in the speaker's spectrum, with 256 interrupts a second", () => {
  const { session, capture } = capturing(['PWM5', 'speaker', 'irq:PIT', 'cpu:handler', 'cpu:asleep', 'cpu:fast']);
  session.input(KEY_A);
  runFor(session, 300 * MS);
  const { rows, clockHz } = viewCapture(capture, { width: 100 * MS, columns: 500 });
  expect(rows.PWM5.measurement.periodic).toEqual({ period: 582 * 64, duty: 0.5 });
  expect(rows.speaker.sound.spectrum.peakHz).toBeCloseTo(439.9, 0);
  expect(Math.max(...rows.speaker.sound.envelope)).toBeGreaterThan(0.3);
  for (const id of ['irq:PIT', 'cpu:handler', 'cpu:asleep'])
    expect(clockHz / rows[id].measurement.periodic.period).toBeCloseTo(256, 0);
  expect(rows['cpu:handler'].measurement.periodic.duty).toBeLessThan(0.01);
  expect(rows['cpu:asleep'].measurement.periodic.duty).toBeGreaterThan(0.9);
  expect(rows['cpu:fast'].measurement.edges).toBe(0);
});

test('going back keeps the future, and a new input drops it', () => {
  const { session, capture } = capturing(['PWM5']);
  runFor(session, 50 * MS);
  session.input(KEY_A);
  runFor(session, 50 * MS);
  const before = changesOf(traceOf(capture, 'PWM5'));
  expect(before.length).toBeGreaterThan(30);

  seek(session, 20 * MS);
  expect(changesOf(traceOf(capture, 'PWM5'))).toEqual(before);
  session.input({ type: 'button', index: 0, down: true });
  runFor(session, 100 * MS);
  expect(changesOf(traceOf(capture, 'PWM5'), 20 * MS)).toEqual([]);
});

test('after any journey through time, the capture is that of a straight run of the same history', () => {
  const channels = ['PWM5', 'TXD0', 'ROW2', 'speaker', 'cpu:handler', 'cpu:asleep', 'irq:PIT'];
  const action = fc.oneof(
    fc.record({ run: fc.integer({ min: 1, max: 30 * MS }) }),
    fc.record({ seek: fc.double({ min: 0, max: 1, noNaN: true }) }),
    fc.record({
      input: fc.record({ type: fc.constant('key'), row: fc.constant(2), col: fc.nat(1), down: fc.boolean() }),
    }),
    fc.record({ input: fc.record({ type: fc.constant('speaker-jumper'), channel: fc.constantFrom(0, 5) }) }),
  );
  const property = fc.property(fc.array(action, { minLength: 8, maxLength: 16 }), (actions) => {
    const { session, capture } = capturing(channels);
    for (const { run, seek: share, input } of actions) {
      if (run) runFor(session, run);
      else if (input) session.input(input);
      else seek(session, share * session.timeline().end);
    }
    runFor(session, session.timeline().end - session.board.cycles + MS);

    const straight = capturing(channels);
    for (const { cycle, input } of session.recording().inputs) {
      straight.session.board.runUntil(cycle);
      straight.session.board.input(input);
    }
    straight.session.board.runUntil(session.board.cycles);
    for (const id of channels)
      expect(changesOf(traceOf(capture, id)), id).toEqual(changesOf(traceOf(straight.capture, id)));
  });
  fc.assert(property, { seed: 5, numRuns: 25 });
});

test('a channel added late is filled in from the history, while the board runs on', () => {
  const early = capturing(['PWM5', 'TXD0']);
  const late = new Capture(early.session);
  runFor(early.session, 30 * MS);
  early.session.input(KEY_A);
  runFor(early.session, 60 * MS);
  late.record(['PWM5', 'TXD0']);
  expect(changesOf(traceOf(late, 'PWM5'))).toEqual([]);

  for (const _slice of late.recall(0)) runFor(early.session, 1000);
  for (const id of ['PWM5', 'TXD0'])
    expect(changesOf(traceOf(late, id))).toEqual(changesOf(traceOf(early.capture, id)));
  expect(late.canRecall(0)).toBe(false);
});

test('a clock too fast to recall is given up, and does not hold back the other channels', () => {
  const session = assembled(`
    .include "mmc2001.inc"
    .section .vectors
    .long start
    .text
  start:
    lrw r2, RSCR
    lrw r3, RSCR_CKOE | RSCR_CKOS
    st.w r3, (r2)
    wait`);
  const capture = new Capture(session, 4 * CHUNK_SIZE);
  runFor(session, 10_000 * MS);
  capture.record(['CLKOUT', 'INT0']);
  for (let turn = 0; turn < 10; turn++) Array.from(capture.recall(0));
  expect(capture.canRecall(0)).toBe(false);
  expect(traceOf(capture, 'INT0').start).toBe(session.timeline().start);
  expect(traceOf(capture, 'CLKOUT').start).toBe(session.board.cycles);
});

test('going back to before a trace began starts it again from there', () => {
  const { session, capture } = capturing([]);
  session.input(KEY_A);
  runFor(session, 100 * MS);
  capture.record(['PWM5']);
  seek(session, 40 * MS);
  const { start, end } = traceOf(capture, 'PWM5');
  expect([start, end]).toEqual([session.board.cycles, session.board.cycles]);
  runFor(session, 10 * MS);
  expect(changesOf(traceOf(capture, 'PWM5')).length).toBeGreaterThanOrEqual(8);
});

test('past its budget the busiest trace loses its oldest edges, and a quiet one keeps its own', () => {
  const budget = 3 * CHUNK_SIZE;
  const { session, capture } = capturing(['PWM0', 'INT4'], budget);
  session.input(KEY_A);
  runFor(session, 12_000 * MS);
  const [busy, quiet] = capture.channelTraces().values();
  expect(busy.length + quiet.length).toBeLessThanOrEqual(budget + CHUNK_SIZE);
  expect(busy.start).toBeGreaterThan(3000 * MS);
  expect(quiet.start).toBeLessThan(MS);
});

test('watching changes nothing on the board', () => {
  const [watched, alone] = [
    capturing(['PWM5', 'TXD0', 'SPI_MOSI', 'CS1', 'ADDR3', 'speaker', 'cpu:handler']),
    capturing([]),
  ];
  for (const { session } of [watched, alone]) {
    session.input(KEY_A);
    runFor(session, 50 * MS);
  }
  const [seen, unseen] = [watched, alone].map(({ session }) => session.board.snapshot());
  expect([seen.cpu, seen.parts, seen.timers]).toEqual([unseen.cpu, unseen.parts, unseen.timers]);
});
