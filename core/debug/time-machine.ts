import type { Board, RunResult } from '../board/board';
import type { StampedInput } from '../board/inputs';
import { Listeners } from '../sim/listeners';
import { CHECKPOINT_WORK, type Checkpoint, HISTORY_BYTES, History } from './history';
import { InterruptCauses } from './interrupt-causes';
import { momentOf, type Recording, returnTo } from './recording';
import type { Timeline } from './types';

/** However fast the board runs, checkpoints come this many clocks apart or less. */
const MAX_CHECKPOINT_CLOCKS = 100_000_000;

/** A cautious guess at the host's time, for want of a stopwatch. An access on the bus costs many clocks' worth. */
function estimatedMilliseconds({ cycles, chip }: Board): number {
  return cycles / 200_000 + chip.bus.accesses / 5000;
}

export interface HistoryOptions {
  historyBytes?: number;
  /**
   * The host's time in milliseconds. One program can cost a hundred times as much to simulate as another, so this spaces
   * the checkpoints to keep a step back quick. It has no effect on the board.
   */
  stopwatch?: () => number;
}

/**
 * Moves a board through time. The board is deterministic, so an earlier moment is a checkpoint and the recorded inputs
 * run again. The state at a cycle includes every input stamped with that cycle.
 */
export class TimeMachine {
  readonly history: History;
  readonly causes: InterruptCauses;
  readonly newFuture = new Listeners<[cycle: number]>();
  /** Whether the board is passing through time that it has been through before. */
  replaying = false;
  /** The end of what is recorded. */
  end: number;
  /** The latest cycle simulated. It is short of `end` in a recording that has not been played through. */
  private reached: number;
  private readonly stopwatch: () => number;
  private work = 0;
  private inputsApplied = 0;
  private feeding = false;
  private branchedAt?: number;

  constructor(
    private readonly board: Board,
    { historyBytes = HISTORY_BYTES, stopwatch }: HistoryOptions,
    future?: Omit<Recording, 'start'>,
  ) {
    this.reached = board.cycles;
    this.end = Math.max(board.cycles, future?.end ?? 0, future?.inputs.at(-1)?.cycle ?? 0);
    this.stopwatch = stopwatch ?? (() => estimatedMilliseconds(board));
    this.causes = new InterruptCauses(board);
    this.history = new History(this.mark(), historyBytes);
    for (const input of future?.inputs ?? []) this.history.record(input);
    board.onInput((stamped) => this.record(stamped));
    this.feed();
  }

  /** Runs towards `limit`, stopping sooner at a recorded input or where replayed time becomes new. */
  run(limit: number): RunResult {
    const { board, history } = this;
    const from = board.cycles;
    const started = this.stopwatch();
    const nextInput = history.input(this.inputsApplied)?.cycle ?? Infinity;
    const until = Math.min(limit, nextInput, this.replaying ? this.reached : Infinity);
    // A recording goes on past the end of the program if, say, the board was then reset.
    const result = board.cycles < this.end ? board.passTime(Math.min(until, this.end)) : board.runUntil(until);
    this.feed();
    this.reached = Math.max(this.reached, board.cycles);
    this.end = Math.max(this.end, board.cycles);
    this.replaying = board.cycles < this.reached;
    this.addWork(from, this.stopwatch() - started);
    return result;
  }

  checkpoint(): void {
    this.history.add(this.mark());
    this.history.trim(this.board.cycles);
  }

  mark(): Checkpoint {
    return {
      cycle: this.board.cycles,
      work: this.work,
      inputCount: this.inputsApplied,
      moment: momentOf(this.board),
      causes: { ...this.causes.byDepth },
    };
  }

  jumpTo(checkpoint: Checkpoint): void {
    this.replaying = true;
    returnTo(this.board, checkpoint.moment);
    this.causes.byDepth = { ...checkpoint.causes };
    this.work = checkpoint.work;
    this.inputsApplied = checkpoint.inputCount;
    this.feed();
    this.replaying = this.board.cycles < this.reached;
  }

  /** Gets as near to a cycle as a checkpoint can, without passing it. */
  approach(cycle: number): void {
    const checkpoint = this.history.before(cycle);
    if (this.board.cycles > cycle || this.board.cycles < checkpoint.cycle) this.jumpTo(checkpoint);
  }

  timeline(): Timeline {
    const { start, inputCount, bytes, budgetBytes } = this.history;
    const { end, branchedAt } = this;
    return {
      start,
      now: this.board.cycles,
      end,
      inputsAhead: inputCount - this.inputsApplied,
      branchedAt,
      bytes,
      budgetBytes,
    };
  }

  recording(from: number): Recording {
    const { moment, inputCount } = this.history.before(from);
    return { start: moment, inputs: this.history.inputsFrom(inputCount), end: this.end };
  }

  /** Counts the work since the checkpoint before, and makes a new one when there has been enough. */
  private addWork(from: number, milliseconds: number): void {
    const { cycles } = this.board;
    const last = this.history.before(cycles);
    const least = (CHECKPOINT_WORK * (cycles - from)) / MAX_CHECKPOINT_CLOCKS;
    this.work = last.cycle > from ? last.work : this.work + Math.max(milliseconds, least);
    if (this.work - last.work >= CHECKPOINT_WORK) this.checkpoint();
  }

  /** Applies the recorded inputs that are due. */
  private feed(): void {
    this.feeding = true;
    try {
      for (;;) {
        const next = this.history.input(this.inputsApplied);
        if (!next || next.cycle > this.board.cycles) return;
        this.inputsApplied++;
        this.board.input(next.input);
      }
    } finally {
      this.feeding = false;
    }
  }

  private record(stamped: StampedInput): void {
    if (this.feeding) return;
    this.dropFuture();
    this.history.record(stamped);
    this.inputsApplied++;
    // Trimming looks at every checkpoint, so within the budget it waits for the next one.
    if (this.history.bytes > this.history.budgetBytes) this.history.trim(stamped.cycle);
  }

  private dropFuture(): void {
    const now = this.board.cycles;
    if (now >= this.end) return;
    this.history.cut(now, this.inputsApplied);
    this.end = this.reached = this.branchedAt = now;
    this.replaying = false;
    this.newFuture.emit(now);
  }
}
