import { checkInput } from '../board/apply-input';
import type { Board } from '../board/board';
import type { BoardInput } from '../board/inputs';
import type { Unsubscribe } from '../sim/listeners';
import { Breakpoints } from './breakpoints';
import type { CodeMap } from './code-map';
import { perform, travels } from './commands';
import { Driver, type Sliced } from './driver';
import { ExpressionError } from './expression/problem';
import type { Checkpoint } from './history';
import { Inspector } from './inspector';
import { Profiler } from './profiler';
import { Program } from './program';
import { type Moment, momentOf, type Recording, returnTo } from './recording';
import { Stack } from './stack';
import { type HistoryOptions, TimeMachine } from './time-machine';
import type { Halt } from './traps';
import type { Activity, Breakpoint, BreakpointStatus, Command, Stop, Timeline } from './types';

/**
 * A board under the debugger, with its history. A command is started and then advanced in slices, so that whoever
 * drives it can keep pace with a clock, and pause at any time.
 */
export class Session {
  readonly inspect: Inspector;
  readonly profiler: Profiler;
  /** Where it last stopped, until it moves again. */
  stop?: Stop;
  private readonly program: Program;
  private readonly machine: TimeMachine;
  private readonly driver: Driver;
  private readonly breakpoints: Breakpoints;
  private work?: Sliced<Halt>;
  /** While travelling: where to go back to if the journey is given up, and the inputs that wait for its end. */
  private journey?: { origin: Checkpoint; inputs: BoardInput[] };
  private halt?: Halt & { pc: number };

  constructor(
    readonly board: Board,
    options: HistoryOptions = {},
    future?: Omit<Recording, 'start'>,
  ) {
    board.chip.cpu.calls.enable();
    const stack = (): Stack => this.stack();
    this.program = new Program(board.image);
    this.machine = new TimeMachine(board, options, future);
    this.profiler = new Profiler(board, this.code);
    this.driver = new Driver(board, this.machine, this.profiler);
    this.breakpoints = new Breakpoints(board, this.program, stack);
    this.inspect = new Inspector(board, this.program, stack, (input) => this.input(input));
    this.onNewFuture((cycle) => this.profiler.forgetFuture(cycle));
  }

  /** A session paused at the start of a recording, on a board made from the same image. */
  static playing(board: Board, { start, inputs, end }: Recording, options?: HistoryOptions): Session {
    for (const { input } of inputs) checkInput(board, input);
    returnTo(board, start);
    return new Session(board, options, { inputs, end });
  }

  get code(): CodeMap {
    return this.program.code;
  }

  get activity(): Activity {
    return this.journey ? 'travelling' : this.work ? 'running' : 'paused';
  }

  /** Whether the board is passing through time that this session has simulated before. */
  get replaying(): boolean {
    return this.machine.replaying;
  }

  /** Reports that an input in the past has dropped all that came after `cycle`. */
  onNewFuture(listener: (cycle: number) => void): Unsubscribe {
    return this.machine.newFuture.add(listener);
  }

  /** Replaces any command in progress. Nothing moves until `advance`. */
  start(command: Command): void {
    if (this.work) this.pause();
    const { board, driver, machine } = this;
    const hasStoppedHere = this.halt !== undefined && this.halt.reason !== 'paused' && this.halt.pc === this.pc;
    this.work = perform(command, {
      board,
      driver,
      machine,
      stack: this.stack(),
      startedAt: board.cycles,
      hasStoppedHere,
    });
    if (travels(command)) this.journey = { origin: machine.mark(), inputs: [] };
    this.stop = undefined;
  }

  /** Does about `clocks` of simulation for the command in progress, and gives its stop if that finished it. */
  advance(clocks: number): Stop | undefined {
    if (!this.work) return undefined;
    this.driver.allowance = clocks;
    try {
      const result = this.work.next();
      if (!result.done && !this.journey) this.halt = undefined;
      return result.done ? this.arrive(result.value) : undefined;
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      return this.giveUp({ reason: 'failed', message: error.sentence });
    }
  }

  /** Stops at once. A journey that is paused goes back to where it began. */
  pause(): Stop {
    return this.stop ?? this.giveUp({ reason: 'paused' });
  }

  /** For a watcher's hook: ends a forward run at the next boundary between instructions, with this message. */
  haltWith(message: string): void {
    this.driver.requested ??= { reason: 'breakpoint', message };
    this.board.requestStop();
  }

  /** Carries out a whole command, however long it takes. */
  finish(command: Command): Stop {
    this.start(command);
    return this.advance(Infinity) ?? this.pause();
  }

  /** In the past, an input drops the recorded future and starts a new one. */
  input(input: BoardInput): void {
    checkInput(this.board, input);
    if (this.journey) this.journey.inputs.push(input);
    else this.board.input(input);
    if (this.stop && this.stop.pc !== this.pc) this.arrive({ reason: 'paused' });
  }

  /** Takes the whole list, at any time. */
  setBreakpoints(list: readonly Breakpoint[]): BreakpointStatus[] {
    const { traps, statuses } = this.breakpoints.bind(list);
    this.driver.breakpoints = traps;
    return statuses;
  }

  timeline(): Timeline {
    return this.machine.timeline();
  }

  /** When each recorded input came. */
  inputCycles(): number[] {
    return this.machine.history.inputsFrom(0).map(({ cycle }) => cycle);
  }

  moment(): Moment {
    return momentOf(this.board);
  }

  /** The history, from the last checkpoint at or before `from`. */
  recording(from = 0): Recording {
    return this.machine.recording(from);
  }

  private get pc(): number {
    return this.board.chip.cpu.pc;
  }

  private get unentered(): number {
    return this.halt?.pc === this.pc ? (this.halt.unentered ?? 0) : 0;
  }

  private stack(): Stack {
    return new Stack(this.board, this.program, this.unentered, this.machine.causes);
  }

  private giveUp(halt: Halt): Stop {
    this.work?.return(halt);
    const origin = this.journey?.origin;
    if (origin && origin.cycle >= this.machine.history.start) this.machine.jumpTo(origin);
    return this.arrive({ ...halt, unentered: this.unentered });
  }

  private arrive(halt: Halt): Stop {
    const waiting = this.journey?.inputs ?? [];
    this.work = this.journey = undefined;
    for (const input of waiting) this.board.input(input);
    const { pc } = this;
    const { reason, breakpoint, unentered } = halt;
    this.halt = { ...halt, pc };
    const activation = unentered ? this.program.activationsAt(pc)[unentered] : undefined;
    const source = activation?.source ?? this.code.lineAt(pc);
    const message = halt.message ?? this.describe(reason, this.code.describe(pc, source));
    this.stop = { reason, message, cycle: this.board.cycles, pc, source, breakpoint };
    return this.stop;
  }

  private describe(reason: Stop['reason'], place: string): string {
    if (reason === 'ended') return `The program ended with status ${this.board.exitStatus}.`;
    if (reason === 'start-of-history') return `The history goes back no further than this, in ${place}.`;
    return `${reason === 'breakpoint' ? 'Breakpoint' : 'Paused'} in ${place}.`;
  }
}
