// What a debugging session is asked and what it answers. All plain data, so it can be posted to and from a worker.

export interface SourceLine {
  /** As the debug information names it. A breakpoint may give any path with the same ending. */
  file: string;
  line: number;
}

export type Access = 'write' | 'change' | 'read' | 'any';

export type BreakpointTarget =
  | ({ kind: 'line' } & SourceLine)
  | { kind: 'address'; address: number }
  | { kind: 'function'; name: string }
  /** A variable, a register or memory such as `*(char (*)[16])0x30000000`. Locals are those of `frame` when first set. */
  | { kind: 'watch'; expression: string; access: Access; frame?: number }
  /** `source` is a name from INTERRUPT_SOURCES. Without one, any interrupt. */
  | { kind: 'interrupt'; source?: string }
  /** Vector 0 is a reset. Without a vector, any exception but an interrupt or a reset. */
  | { kind: 'exception'; vector?: number }
  | { kind: 'edge'; pin: string; edge: 'rising' | 'falling' | 'either' };

export type Breakpoint = BreakpointTarget & {
  /** The caller's own name for it. */
  id: string;
  /** An expression. The breakpoint stops only where it is not zero. */
  condition?: string;
};

export interface ExpressionProblem {
  message: string;
  /** The characters at fault, counted from 0, `end` excluded. */
  start: number;
  end: number;
}

export interface BreakpointStatus {
  id: string;
  /** One that is not bound never stops, and `message` says why. */
  bound: boolean;
  message?: string;
  /** Where in the condition or the watched expression the fault is. */
  problem?: ExpressionProblem & { in: 'condition' | 'expression' };
  /** Where it really stops: a line with no code moves down to the next that has some. */
  source?: SourceLine;
  addresses: number[];
}

export interface Step {
  type: 'step';
  how: 'into' | 'over' | 'out';
  by: 'line' | 'instruction';
  backward?: boolean;
  /** Steps by line pass through code from any other file, such as the library's. All files by default. */
  files?: readonly string[];
}

export type Command =
  | { type: 'continue'; backward?: boolean }
  | Step
  | { type: 'run-to'; target: SourceLine | { address: number } }
  /**
   * Goes to the first instruction boundary at or after `cycle`. With `cause`, it goes to the start of the instruction
   * under way then, so that the code on show is what made something happen at that cycle.
   */
  | { type: 'seek'; cycle: number; cause?: boolean }
  /** Goes back to the instruction that last wrote a variable, a register or memory. */
  | { type: 'last-write'; expression: string; frame?: number };

export type StopReason =
  | 'breakpoint'
  | 'step'
  | 'arrived'
  | 'last-write'
  | 'paused'
  /** The program ran `bkpt`. */
  | 'ended'
  | 'start-of-history'
  /** The command could not be carried out, and the board is where it was. */
  | 'failed';

export interface Stop {
  reason: StopReason;
  /** A sentence for the status line, such as "ticks changed from 3 to 4 in on_interrupt (piano.c:33)." */
  message: string;
  cycle: number;
  pc: number;
  source?: SourceLine;
  /** The id of the breakpoint that stopped it. */
  breakpoint?: string;
}

/** Running keeps pace with the clock. Travelling passes through moments that are not to be shown or heard. */
export type Activity = 'paused' | 'running' | 'travelling';

export interface Timeline {
  /** The oldest cycle that can be reached. */
  start: number;
  now: number;
  /** The end of what is recorded. While `now` is short of it, running replays the recorded inputs. */
  end: number;
  /** Recorded inputs after `now`, which a new input would drop. */
  inputsAhead: number;
  /** Where a new input last dropped a recorded future. */
  branchedAt?: number;
  bytes: number;
  budgetBytes: number;
}

export interface StackFrame {
  /** The function or the nearest label; failing those, the address. */
  name: string;
  pc: number;
  source?: SourceLine;
  inlined: boolean;
  /** Set on a handler's outermost frame: what took the CPU there from the next frame in the list. */
  enteredBy?: string;
}

export interface ValueView {
  name: string;
  /** Gives this very value to `evaluate`, `children`, `assign`, a watchpoint or `last-write`. */
  expression: string;
  /** As C writes it. */
  type: string;
  /** One line, such as `65 'A'`, `{x = 1, y = 2}` or `0x000004C4 "piano ready"`. */
  text: string;
  /** For whole numbers. */
  hex?: string;
  /** Where it lives, if in memory. */
  address?: number;
  size: number;
  /** How many members, elements or fields `children` can list. */
  children: number;
  editable: boolean;
  /** Set when there is no value; `text` is then the message. */
  problem?: ExpressionProblem;
}

export interface MemoryLabel {
  name: string;
  address: number;
  size: number;
}

export interface MemoryView {
  address: number;
  /** -1 where nothing answers. */
  bytes: Int16Array;
  /** The symbols and registers that overlap it, in address order. */
  labels: MemoryLabel[];
}

export interface MemoryRegion extends MemoryLabel {
  kind: 'code' | 'constants' | 'data' | 'zeroed' | 'heap' | 'stack' | 'free';
  /** The variables in it, or for the stack each function's frame, in address order. */
  parts: MemoryLabel[];
}

/** One memory and what the program keeps in it, in address order. Stack and heap overlap only if they have collided. */
export interface MemoryPicture extends MemoryLabel {
  regions: MemoryRegion[];
}

export interface ListingRow {
  address: number;
  /** Undefined where nothing answers. */
  opcode?: number;
  text: string;
  /** The symbol that starts here. */
  label?: string;
  source?: SourceLine;
}

export interface FunctionProfile {
  name: string;
  address: number;
  source?: SourceLine;
  /** Clocks in its own instructions, and those with everything that it called. Interrupts count in neither. */
  clocks: number;
  totalClocks: number;
  calls: number;
}

export interface InterruptProfile {
  /** An interrupt source's or an exception's title. */
  name: string;
  count: number;
  /** Clocks in the handler. */
  clocks: number;
  /** Clocks from the request to the handler's first instruction. */
  latency?: { least: number; mean: number; most: number };
}

export interface Profile {
  recording: boolean;
  /** All the time covered, and the part of it spent in wait, doze and stop. */
  clocks: number;
  asleep: { wait: number; doze: number; stop: number };
  /** Each list has the most clocks first. */
  functions: FunctionProfile[];
  lines: (SourceLine & { clocks: number })[];
  interrupts: InterruptProfile[];
}
