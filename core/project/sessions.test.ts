import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { BoardInput } from '../board/inputs';
import { InputError } from '../text/input-error';
import { readLink, writeLink } from './link';
import { newProject } from './project';
import { readProjectFile, writeProjectFile } from './project-file';
import { isReplay, type Run } from './run';
import { type BoardSession, boardAt, captureRun, resumeRun, startSession } from './sessions';
import { pianoElf, pianoImage, pianoProject } from './testing/piano';

const MS = 16_384;
const BASE = 'https://example.org/';

const throughLink = (run: Run) => readLink(writeLink({ project: pianoProject(), run }, BASE)).run as Run;
const textOf = ({ board }: BoardSession) => new TextDecoder().decode(board.terminals[0].transcript.read());

function runFor({ session }: BoardSession, clocks: number): void {
  session.start({ type: 'continue' });
  session.advance(clocks);
  session.pause();
}

function play(piano: BoardSession, steps: readonly [BoardInput, number][]): void {
  for (const [input, clocks] of steps) {
    piano.session.input(input);
    runFor(piano, clocks);
  }
}

/** Inputs that leave things half done: bytes on the wire, keys bouncing, a note sounding, the probe in mid-scan. */
const busyInput: fc.Arbitrary<BoardInput> = fc.oneof(
  fc.record({
    type: fc.constant('key' as const),
    row: fc.nat(7),
    col: fc.nat(7),
    down: fc.boolean(),
    minHoldMs: fc.nat(30),
  }),
  fc.record({
    type: fc.constant('send' as const),
    port: fc.constantFrom(0, 1),
    bytes: fc.array(fc.nat(255), { minLength: 5, maxLength: 60 }),
  }),
  fc.constantFrom<BoardInput>(
    { type: 'key', row: 2, col: 5, down: true },
    { type: 'send-break', port: 0 },
    { type: 'drive-pin', pin: 'INT2', level: 0 },
    { type: 'probe', command: { action: 'read-status' } },
    { type: 'write-memory', address: 0x3000_4000, size: 4, value: 0x1234_5678 },
  ),
);
const steps = fc.array(
  fc.tuple(busyInput, fc.oneof(fc.integer({ min: 1, max: MS }), fc.integer({ min: MS, max: 30 * MS }))),
  { minLength: 3, maxLength: 8 },
);

test('a link made at any cycle goes on exactly as the original does', () => {
  const property = fc.property(steps, steps, (before, after) => {
    const original = startSession(pianoImage, { keyBounce: true });
    play(original, before);
    const opened = resumeRun(throughLink(captureRun(original)));
    expect(opened.session.inspect.stack()).toEqual(original.session.inspect.stack());
    for (const piano of [original, opened]) play(piano, after);
    expect(opened.board.snapshot()).toEqual(original.board.snapshot());
    expect(textOf(opened)).toBe(textOf(original));
  });
  fc.assert(property, { seed: 6, numRuns: 25 });
});

test('a replay plays its inputs back, and ends where the original did', () => {
  const property = fc.property(steps, (recorded) => {
    const original = startSession(pianoImage, { clockHz: 20_000_000 });
    play(original, recorded);
    const run = throughLink(captureRun(original, 0));
    const opened = resumeRun(run);
    expect([isReplay(run), textOf(opened)]).toEqual([true, '']);
    runFor(opened, run.recording.end - opened.board.cycles);
    expect(opened.board.snapshot()).toEqual(original.board.snapshot());
    expect(textOf(opened)).toBe(textOf(original));
  });
  fc.assert(property, { seed: 7, numRuns: 10 });
});

function soundingPiano(): Run {
  const piano = startSession(pianoImage, {});
  play(piano, [[{ type: 'key', row: 2, col: 5, down: true }, 100 * MS]]);
  return captureRun(piano);
}

test('a live moment of the piano is under 32,000 characters, and holds its text', () => {
  const run = soundingPiano();
  expect(isReplay(run)).toBe(false);
  expect(writeLink({ project: pianoProject(), run }, BASE).length).toBeLessThan(32_000);
  expect(textOf(resumeRun(throughLink(run)))).toMatch(/piano ready\s+key 2,5/);
});

test('a moment of opened firmware holds its image once, in a file as in a link', () => {
  const document = { project: newProject({ firmware: { name: 'piano.elf', bytes: pianoElf } }), run: soundingPiano() };
  const file = writeProjectFile(document);
  expect(new TextDecoder().decode(file)).not.toContain('debugSections');
  expect(readProjectFile('moment.mmc2001', file).run).toEqual(document.run);
});

test('a recording whose inputs are out of order is refused', () => {
  const run = soundingPiano();
  run.recording.inputs.push({ cycle: 5, input: { type: 'resume' } });
  expect(() => boardAt(run)).toThrow('out of order');
});

test('a moment with any one value changed runs, or is refused with a message', () => {
  const json = new TextDecoder().decode(writeProjectFile({ project: newProject(), run: soundingPiano() }));
  const values = [...json.matchAll(/(?<=[:,[])(-?[\d.]+|true|false)(?=[,}\]])/g)].filter(
    ({ index }) => index > json.indexOf('"recording"'),
  );
  const odd = fc.constantFrom('-1', '0', '0.5', '255', '4294967295', '1e15', 'null', 'true', '"x"', '[]');
  const property = fc.property(fc.constantFrom(...values), odd, ({ index, 0: old }, value) => {
    const file = new TextEncoder().encode(json.slice(0, index) + value + json.slice(index + old.length));
    try {
      runFor(resumeRun(readProjectFile('odd.mmc2001', file).run as Run), 5 * MS);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 8, numRuns: 150 });
});
