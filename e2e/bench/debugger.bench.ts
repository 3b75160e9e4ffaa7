import { Board } from '../../core/board/board';
import { Session } from '../../core/debug/session';
import type { Breakpoint, Command } from '../../core/debug/types';
import type { Image } from '../../core/image/image';
import { readImage } from '../../core/image/read';
import { build } from '../../core/toolchain/build';
import type { Bench } from './harness';

/** As the page's worker slices a run. */
const SLICE = 250_000;
const TIMED_CLOCKS = 200_000_000;

/** The worst that a program can do to the history: it never sleeps, and changes all of the RAM again and again. */
const SCRIBBLER = `
static unsigned words[7680];
static unsigned next(unsigned seed) { return seed * 1664525 + 1013904223; }
int main(void) {
  for (unsigned seed = 1;;)
    for (int i = 0; i < 7680; i++)
      words[i] += seed = next(seed);
}`;

/** Each access to a register costs the simulator as much as many instructions. */
const TOGGLER = `
#include <mmc2001.h>
int main(void) {
  for (EPDDR = 0x10;;) {
    EPDR = 0x10;
    EPDR = 0;
  }
}`;

function sessionFor(image: Image): Session {
  return new Session(new Board(image), { stopwatch: () => performance.now() });
}

/** Gives the longest slice, in milliseconds. */
function run(session: Session, clocks: number, command: Command = { type: 'continue' }): number {
  const end = session.board.cycles + clocks;
  let longest = 0;
  session.start(command);
  while (session.activity !== 'paused' && session.board.cycles < end) {
    const start = performance.now();
    session.advance(SLICE);
    longest = Math.max(longest, performance.now() - start);
  }
  session.pause();
  return longest;
}

function megabytesInUse(): number {
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

/** Ten breakpoints in the midst of the hot code, on instructions that the timed stretch does not reach. */
function breakpointsAmong(image: Image): Breakpoint[] {
  const board = new Board(image);
  const visited = new Set<number>();
  board.chip.cpu.observe({ instruction: (pc) => visited.add(pc) });
  board.runUntil(TIMED_CLOCKS + SLICE);
  const spare = image.symbols
    .filter(({ kind }) => kind === 'function')
    .flatMap(({ address, size }) => Array.from({ length: size / 2 }, (_, index) => address + 2 * index))
    .filter((address) => !visited.has(address));
  return Array.from({ length: 10 }, (_, index) => {
    return { id: `${index}`, kind: 'address', address: spare[Math.floor((index * spare.length) / 10)] };
  });
}

async function speed(bench: Bench): Promise<void> {
  const { image } = readImage('workload.elf', bench.firmware('workload.elf'));
  const breakpoints = breakpointsAmong(image);
  const alone = (followsCalls: boolean) => (): void => {
    const board = new Board(image);
    if (followsCalls) board.chip.cpu.calls.enable();
    while (board.cycles < TIMED_CLOCKS) board.runFor(SLICE);
  };
  const debugged = (prepare?: (session: Session) => unknown) => (): void => {
    const session = sessionFor(image);
    prepare?.(session);
    run(session, TIMED_CLOCKS);
    if (session.board.cycles < TIMED_CLOCKS) throw new Error(`The run stopped early: ${session.stop?.message}`);
  };
  const [bare, following, recorded, guarded] = await bench.race(
    9,
    alone(false),
    alone(true),
    debugged(),
    debugged((session) => session.setBreakpoints(breakpoints)),
  );
  const [profiled] = await bench.race(
    1,
    debugged((session) => session.profiler.start()),
  );
  const realTime = (1000 * TIMED_CLOCKS) / new Board(image).clockHz;
  bench.figure('Cost of recording history, workload.elf', 100 * (recorded / following - 1), '%', { atMost: 15 });
  bench.figure('The same, with the cost of following calls for the stack', 100 * (recorded / bare - 1), '%', {
    atMost: 15,
  });
  bench.figure('Speed with ten breakpoints set', realTime / guarded, '× real time', { atLeast: 3 });
  bench.figure('Speed with the profile on', realTime / profiled, '× real time');
}

function sessionRunning(name: string, text: string): Session {
  const { image } = build([{ name, text }]);
  if (!image) throw new Error(`${name} did not build.`);
  return sessionFor(image);
}

function timeOf(session: Session, command: Command): number {
  const start = performance.now();
  session.finish(command);
  return performance.now() - start;
}

function slowestStepBack(session: Session): number {
  const times = (['line', 'instruction'] as const).flatMap((by) =>
    Array.from({ length: 5 }, () => {
      run(session, 1_234_567);
      return timeOf(session, { type: 'step', how: 'over', by, backward: true });
    }),
  );
  return Math.max(...times);
}

function history(bench: Bench): void {
  const toggler = sessionRunning('toggler.c', TOGGLER);
  bench.figure('Slowest of ten steps back in a loop that toggles a pin', slowestStepBack(toggler), 'ms', {
    atMost: 100,
  });

  const session = sessionRunning('scribbler.c', SCRIBBLER);
  const minute = 60 * session.board.clockHz;
  run(session, minute);
  bench.figure("Slowest of ten steps back after a minute's run", slowestStepBack(session), 'ms', { atMost: 100 });

  run(session, 10 * minute - session.board.cycles);
  const { start, end } = session.timeline();
  bench.figure('The whole heap after ten simulated minutes of rewriting all RAM', megabytesInUse(), 'MB', {
    atMost: 128,
  });
  bench.figure('How far back that history reaches', (end - start) / session.board.clockHz, 's');
  const seeks = [0.1, 0.9, 0.3, 0.7, 0.5].map((share) =>
    timeOf(session, { type: 'seek', cycle: start + share * (end - start) }),
  );
  bench.figure('Slowest of five jumps along that timeline', Math.max(...seeks), 'ms');

  session.setBreakpoints([
    { id: 'hot', kind: 'line', file: 'scribbler.c', line: 7, condition: 'words[0] == 1 && words[1] == 1' },
  ]);
  bench.figure('Longest wait for a pause, with a condition in the hot loop', run(session, 2_000_000), 'ms', {
    atMost: 100,
  });
}

export default async function debuggerBench(bench: Bench): Promise<void> {
  await speed(bench);
  history(bench);
}
