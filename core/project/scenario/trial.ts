import type { Board } from '../../board/board';
import type { BoardInput, StampedInput } from '../../board/inputs';
import type { ResetCause } from '../../chip/reset-controller';
import { Adviser } from '../../debug/advice/adviser';
import { NameScope } from '../../debug/expression/names';
import type { Operand } from '../../debug/expression/operand';
import { compile } from '../../debug/expression/parser';
import { Frame } from '../../debug/frames';
import { Program } from '../../debug/program';
import type { Unsubscribe } from '../../sim/listeners';
import type { Sliced } from './step';
import { UartReader } from './uart-reader';
import type { Duration } from './values';

const SLICE_CLOCKS = 250_000;
const LOOKS_PER_SLICE = 2000;
/** What cannot be watched is looked at after every instruction at first, then after each such share of the wait. */
const LOOK_SPACING = 1e-4;
/** An address in no function, so that names mean the same wherever the program has got to. */
const NOWHERE = -1;

/** A condition, and how to tell when it may have changed. */
export interface Condition {
  holds(): boolean;
  /** Calls `changed` whenever the answer may be different. */
  watch?(changed: () => void): Unsubscribe;
  /** If set, it is also looked at from time to time, though no more often than every so many clocks. */
  pollClocks?: number;
}

/** A board being taken through a scenario: what steps use to work it, wait on it and look into it. */
export class Trial {
  readonly inputs: StampedInput[] = [];
  readonly uarts: readonly UartReader[];
  /** Those that no step has yet accounted for. */
  readonly resets: ResetCause[] = [];
  readonly program: Program;
  readonly adviser: Adviser;
  private readonly stopWatchingResets: Unsubscribe;

  constructor(
    readonly board: Board,
    adviceOff: readonly string[] = [],
  ) {
    this.adviser = new Adviser(board, { off: adviceOff });
    this.uarts = board.terminals.map((terminal) => new UartReader(terminal));
    this.program = new Program(board.image);
    this.stopWatchingResets = board.chip.onReset((cause) => {
      if (this.resets.at(-1) !== cause) this.resets.push(cause);
    });
  }

  dispose(): void {
    this.adviser.dispose();
    this.stopWatchingResets();
  }

  get frame(): Frame {
    return new Frame(this.board, this.program);
  }

  input(input: BoardInput): void {
    this.inputs.push({ cycle: this.board.cycles, input });
    this.board.input(input);
  }

  /** A C expression over the firmware's globals and the chip's registers. Throws ExpressionError. */
  operand(expression: string): Operand {
    return compile(expression, new NameScope(this.program, NOWHERE, []));
  }

  after({ seconds }: Duration): number {
    return this.board.cycles + Math.round(seconds * this.board.clockHz);
  }

  *pass(duration: Duration): Sliced {
    yield* this.waitFor({ holds: () => false }, this.after(duration));
  }

  /** Whether the condition comes about by the end of `within`, and then lasts for `lasting`. */
  *reaches(condition: Condition, within: Duration, lasting: Duration = { seconds: 0 }): Sliced<boolean> {
    const deadline = this.after(within);
    const broken = { ...condition, holds: () => !condition.holds() };
    while (yield* this.waitFor(condition, deadline)) {
      if (lasting.seconds === 0 || !(yield* this.waitFor(broken, this.after(lasting)))) return true;
      yield;
    }
    return false;
  }

  /** Time goes on even after the program has ended, as it does for a real board's peripherals. */
  private *waitFor({ holds, watch, pollClocks }: Condition, deadline: number): Sliced<boolean> {
    const { board } = this;
    const start = board.cycles;
    const unsubscribe = watch?.(() => board.requestStop());
    try {
      for (let looks = 1, rested = start; !holds(); looks++) {
        const now = board.cycles;
        if (now >= deadline) return false;
        const stride = pollClocks ? Math.max(pollClocks, (now - start) * LOOK_SPACING) : Infinity;
        const sliceEnd = Math.max(now + SLICE_CLOCKS, board.chip.sequencer.hasWork ? 0 : board.scheduler.next);
        const target = Math.min(deadline, now + stride, sliceEnd);
        if (board.ended) board.passTime(target);
        else board.runUntil(target);
        if (board.cycles - rested < SLICE_CLOCKS && looks % LOOKS_PER_SLICE !== 0) continue;
        rested = board.cycles;
        yield;
      }
      return true;
    } finally {
      unsubscribe?.();
    }
  }
}
