// GCC's frame information says nothing about prologues, so frames come from the calls that the CPU has seen run.

import type { Board } from '../board/board';
import { type CallFrame, PRESERVED_REGISTERS } from '../chip/cpu/call-tracker';
import { PSR } from '../chip/registers/cpu';
import { expressionAt } from '../image/dwarf/lists';
import { compute, type Machine } from '../image/dwarf/location';
import type { Program } from './program';

/** How many callers may be asked in turn what they passed. */
const MAX_ENTRY_VALUE_HOPS = 8;

/** The machine as one function sees it. Good only until the board moves. */
export class Frame implements Machine {
  private findingBase = false;

  /** `depth` is the number of calls and exceptions that led to it. */
  constructor(
    readonly board: Board,
    readonly program: Program,
    readonly depth = board.chip.cpu.calls.depth,
    private readonly hops = 0,
  ) {}

  get isInnermost(): boolean {
    return this.depth === this.board.chip.cpu.calls.depth;
  }

  /** The call or exception that started it. */
  get entry(): CallFrame | undefined {
    return this.depth > 0 ? this.board.chip.cpu.calls.frame(this.depth - 1) : undefined;
  }

  /** In an outer frame, the address of the call in progress or of the instruction that was interrupted. */
  get pc(): number {
    return this.isInnermost ? this.board.chip.cpu.pc : this.board.chip.cpu.calls.frame(this.depth).from;
  }

  /** This frame and then each of its callers. */
  *outwards(): Generator<Frame> {
    for (let { depth } = this; depth >= 0; depth--) yield this.at(depth);
  }

  at(depth: number, hops = 0): Frame {
    return new Frame(this.board, this.program, depth, hops);
  }

  register(number: number): number | undefined {
    if (this.isInnermost) return this.board.chip.cpu.r[number];
    const { kind, registers } = this.board.chip.cpu.calls.frame(this.depth);
    return kind === 'exception' || PRESERVED_REGISTERS.includes(number) ? registers[number] : undefined;
  }

  /** The name by which to change a register, unless some inner function has it put away. */
  writableRegister(number: number): string | undefined {
    return this.isInnermost ? `r${number}${this.board.chip.cpu.psr & PSR.AF ? "'" : ''}` : undefined;
  }

  /** Optimised code forgets an argument, but the caller's debug information may say what it passed. */
  entryRegister(number: number): number | undefined {
    const { entry } = this;
    if (entry?.kind !== 'call' || this.hops >= MAX_ENTRY_VALUE_HOPS) return undefined;
    const passed = this.program.info
      .functionAt(entry.from)
      ?.callArguments.get(entry.from + 2)
      ?.get(number);
    return passed && compute(passed, this.at(this.depth - 1, this.hops + 1));
  }

  load(address: number, size: number): number | undefined {
    return size === 1 || size === 2 || size === 4 ? this.board.peek(address, size) : undefined;
  }

  frameAddress(): number | undefined {
    return this.entry?.sp;
  }

  frameBase(): number | undefined {
    const base = expressionAt(this.program.info.functionAt(this.pc)?.frameBase ?? [], this.pc);
    if (!base || this.findingBase) return undefined;
    this.findingBase = true;
    const address = compute(base, this);
    this.findingBase = false;
    return address;
  }
}
