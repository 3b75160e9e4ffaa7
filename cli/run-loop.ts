import { setImmediate, setTimeout } from 'node:timers/promises';
import type { Firmware } from './firmware';
import type { Typing } from './standard-input';

/** Slices end on multiples of this, so that typing is topped up at the same cycles in every run. */
const SLICE_CLOCKS = 1 << 20;
/** More than the fastest UART can take in one slice. */
const TYPE_AHEAD = 1 << 14;
const LIVE_TICK_MS = 5;
/** After a stall, real time starts again from the present instead of catching up. */
const LONGEST_LIVE_STEP_MS = 50;
const LONGEST_BUSY_MS = 50;

/** 'idle' is a board that nothing can ever change again, in a run with no time limit. */
export type Ending = 'bkpt' | 'time' | 'idle' | 'stopped' | 'interrupted';

/** Runs firmware up to cycle `end`, flat out or in real time for a person. `flush` is awaited after each slice. */
export async function runLoop(
  { board, recorded }: Firmware,
  end: number,
  typing: Typing,
  flush: () => Promise<void>,
): Promise<Ending> {
  const [terminal] = board.terminals;
  let interrupted = false;
  const interrupt = (): void => {
    interrupted = true;
    typing.close();
  };
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  let nextRecorded = 0;
  let lastBreak = performance.now();
  try {
    while (!interrupted) {
      while (recorded[nextRecorded]?.cycle <= board.cycles) board.input(recorded[nextRecorded++].input);
      const bytes = terminal.queued < TYPE_AHEAD ? typing.take(TYPE_AHEAD) : [];
      if (bytes.length > 0) board.input({ type: 'send', port: 0, bytes: Array.from(bytes) });

      const limit = Math.min(end, recorded[nextRecorded]?.cycle ?? Infinity);
      let target = (Math.floor(board.cycles / SLICE_CLOCKS) + 1) * SLICE_CLOCKS;
      if (typing.live) {
        await setTimeout(LIVE_TICK_MS);
        const elapsed = Math.min(performance.now() - lastBreak, LONGEST_LIVE_STEP_MS);
        lastBreak = performance.now();
        target = board.cycles + (elapsed / 1000) * board.clockHz;
      } else if (board.quiescent) {
        if (limit === Infinity && (!typing.open || terminal.queued > 0)) return 'idle';
        if (limit === Infinity) await typing.more();
      }
      const result = board.runUntil(Math.min(target, limit));
      await flush();
      if (result !== 'time') return result;
      if (board.cycles >= end) return 'time';
      if (!typing.live && performance.now() - lastBreak > LONGEST_BUSY_MS) {
        await setImmediate();
        lastBreak = performance.now();
      }
    }
    return 'interrupted';
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    typing.close();
  }
}
