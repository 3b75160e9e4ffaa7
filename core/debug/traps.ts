import type { Board } from '../board/board';
import type { Unsubscribe } from '../sim/listeners';
import type { StopReason } from './types';

const EFFORT_PER_TEST = 10;
/** For working out an expression, or for leaving the board's run loop and entering it again. */
export const EFFORT_PER_CHECK = 200;

/** Why the board should stop where it is. */
export interface Halt {
  reason: StopReason;
  /** A whole sentence. Without one, the stop is described by its reason and its place. */
  message?: string;
  breakpoint?: string;
  /** How many inlined functions that begin here are shown as not yet entered. */
  unentered?: number;
  /** Going backwards, a run of halts with the same key counts as one, at its first. */
  key?: string;
}

/** Something to stop for. It is set by calling it, perhaps many times over. */
export type Trap = (wires: Tripwires) => void;

/** Turns a sentence about what happened into a reason to stop, unless a condition says no. */
export type Verdict = (message?: string) => Halt | undefined;

type AddressTest = (pc: number) => Halt | undefined;

/** The board's hooks, set for some traps. It gathers what trips them, at instruction boundaries. */
export class Tripwires {
  /** Time spent in tests, as the number of clocks that could have been simulated instead. */
  effort = 0;
  private readonly tests = new Map<number, AddressTest[]>();
  private readonly releases: Unsubscribe[] = [];
  private readonly refreshes = new Set<() => void>();
  private checks = new Set<() => Halt | undefined>();

  /** `onHalt` says whether to stop. Addresses are not tested at the cycle `resumedAt`, where the board last stopped. */
  constructor(
    private readonly board: Board,
    traps: readonly Trap[],
    private readonly onHalt: (halt: Halt) => boolean,
    resumedAt?: number,
  ) {
    for (const trap of traps) trap(this);
    if (this.tests.size === 0) return;
    const { cpu } = board.chip;
    cpu.setBreakpoints([...this.tests.keys()], (pc) => board.cycles !== resumedAt && this.testAddress(pc));
    this.hold(() => cpu.setBreakpoints([], () => false));
  }

  /** Asks `test` before the instruction at any of these addresses runs. */
  atAddresses(addresses: Iterable<number>, test: AddressTest): void {
    for (const address of new Set(addresses)) this.tests.set(address, [...(this.tests.get(address) ?? []), test]);
  }

  /** Asks `check` at the next instruction boundary. For hooks, which fire in the middle of things. */
  trip(check: () => Halt | undefined): void {
    this.checks.add(check);
    this.board.requestStop();
  }

  /** Keeps a hook until the wires are released. */
  hold(release: Unsubscribe): void {
    this.releases.push(release);
  }

  /** For traps that remember values: an input can change memory and registers behind their back. */
  afterInputs(refresh: () => void): void {
    this.hold(this.board.onInput(() => this.refreshes.add(refresh)));
  }

  /** Call it before each run of the board. */
  prepare(): void {
    for (const refresh of this.refreshes) refresh();
    this.refreshes.clear();
  }

  /** Call it after each run of the board. */
  settle(): void {
    if (this.checks.size === 0) return;
    const { checks } = this;
    this.checks = new Set();
    const halts = [...checks].flatMap((check) => check() ?? []);
    // A breakpoint says more than the end of a step.
    const halt = halts.find(({ reason }) => reason === 'breakpoint') ?? halts[0];
    if (halt) this.onHalt(halt);
  }

  release(): void {
    for (const release of this.releases.splice(0)) release();
  }

  private testAddress(pc: number): boolean {
    for (const test of this.tests.get(pc) ?? []) {
      this.effort += EFFORT_PER_TEST;
      const halt = test(pc);
      if (halt) return this.onHalt(halt);
    }
    return false;
  }
}
