import type { Board, RunResult } from '../board/board';
import type { Profiler } from './profiler';
import type { TimeMachine } from './time-machine';
import { EFFORT_PER_CHECK, type Halt, type Trap, Tripwires } from './traps';

/** Work that is done in slices: it yields each time that the driver's allowance runs out. */
export type Sliced<Result> = Generator<void, Result, void>;

export interface Found extends Halt {
  cycle: number;
}

/** The most clocks between looks at the allowance, fewer while tests make the board slow. */
const LEG_CLOCKS = 262_144;
const TESTED_LEG_CLOCKS = 8192;
/** A backward search looks at the last few clocks first, and then at ever longer stretches. */
const FIRST_WINDOW = 1024;
const WINDOW_GROWTH = 16;
const NEARBY = 100_000;

/** Runs the board forwards to a trap or a cycle, and searches its past, a slice at a time. */
export class Driver {
  /** Clocks left in this slice. */
  allowance = 0;
  /** The user's breakpoints. They may be replaced in the middle of a run. */
  breakpoints: readonly Trap[] = [];

  /** Set by a watcher that has asked the board to stop, to end the run with its own reason. */
  requested: Halt | undefined = undefined;

  constructor(
    private readonly board: Board,
    private readonly machine: TimeMachine,
    private readonly profiler: Profiler,
  ) {}

  /** Runs until a breakpoint or one of `traps` halts it, or the program ends. */
  *forward(traps: readonly Trap[], resumedAt?: number): Sliced<Halt> {
    let halt: Halt | undefined;
    const onHalt = (found: Halt): boolean => {
      halt ??= found;
      return true;
    };
    this.requested = undefined;
    while (!halt) {
      const { breakpoints } = this;
      const wires = new Tripwires(this.board, [...breakpoints, ...traps], onHalt, resumedAt);
      const isOver = (): boolean => (halt ?? this.requested) !== undefined || this.breakpoints !== breakpoints;
      const goesOn = yield* this.drive(Infinity, wires, isOver, (limit) => this.profiler.measure(limit, this.run));
      halt ??= this.requested;
      if (!goesOn) halt ??= { reason: 'ended' };
    }
    return halt;
  }

  /** Goes to the first instruction boundary at or after a cycle, heedless of breakpoints. */
  *travel(cycle: number): Sliced<void> {
    this.machine.approach(cycle);
    if (cycle - this.board.cycles > 4 * NEARBY) {
      // One step back tends to be followed by more, and they will start from here.
      yield* this.replay(cycle - NEARBY);
      this.machine.checkpoint();
    }
    yield* this.replay(cycle);
  }

  /** Finds the last place before the cycle `before` where a trap would have halted, and leaves the board anywhere. */
  *findLast(traps: readonly Trap[], before: number): Sliced<Found | undefined> {
    const { board, machine } = this;
    let best: Found | undefined;
    let end = Math.min(before, board.cycles);
    for (let window = FIRST_WINDOW; end > machine.history.start; window *= WINDOW_GROWTH) {
      const start = Math.max(end - window, machine.history.before(end - 1).cycle);
      let last: Found | undefined;
      let runs = 0;
      yield* this.travel(start);
      const reachedStart = board.cycles;
      yield* this.replay(end, traps, (halt) => {
        if (board.cycles >= before || (halt.key !== undefined && halt.key === last?.key)) return;
        last = { ...halt, cycle: board.cycles };
        runs++;
      });
      if (last && best && last.key !== best.key) return best;
      // Unless another run came before it, this one may have begun in an earlier window.
      best = last ?? best;
      if (last && (last.key === undefined || runs > 1)) return last;
      end = reachedStart < end ? reachedStart : start;
    }
    return best;
  }

  private readonly run = (limit: number): RunResult => this.machine.run(limit);

  private *replay(until: number, traps: readonly Trap[] = [], note?: (halt: Halt) => void): Sliced<void> {
    const onHalt = (halt: Halt): boolean => {
      note?.(halt);
      return false;
    };
    yield* this.drive(until, new Tripwires(this.board, traps, onHalt), () => false, this.run);
  }

  /** Gives false if the program ended. */
  private *drive(until: number, wires: Tripwires, isOver: () => boolean, run: Driver['run']): Sliced<boolean> {
    const { board } = this;
    try {
      for (let leg = TESTED_LEG_CLOCKS; board.cycles < until && !isOver(); ) {
        if (this.allowance <= 0) {
          yield;
          continue;
        }
        const from = board.cycles;
        wires.prepare();
        const result = run(Math.min(until, from + Math.ceil(Math.min(leg, this.allowance))));
        wires.settle();
        this.allowance -= Math.max(board.cycles - from, wires.effort + (result === 'time' ? 0 : EFFORT_PER_CHECK));
        leg = wires.effort > leg ? TESTED_LEG_CLOCKS : LEG_CLOCKS;
        wires.effort = 0;
        if (result === 'bkpt') return false;
      }
      return true;
    } finally {
      wires.release();
    }
  }
}
