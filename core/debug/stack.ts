import type { Board } from '../board/board';
import { hex } from '../text/numbers';
import { NameScope } from './expression/names';
import { Frame } from './frames';
import type { InterruptCauses } from './interrupt-causes';
import type { Activation, Program } from './program';
import type { StackFrame } from './types';

export const MAX_FRAMES_SHOWN = 1000;

/** One row of the call stack, and what is needed to work out expressions in it. */
export interface Context {
  frame: Frame;
  activation: Activation;
  names: NameScope;
}

/** The call stack at one moment, with inlined functions as rows of their own. */
export class Stack {
  readonly innermost: Frame;

  /** `unentered` inlined functions that begin at the PC are left out. */
  constructor(
    board: Board,
    private readonly program: Program,
    readonly unentered: number,
    private readonly causes: InterruptCauses,
  ) {
    this.innermost = new Frame(board, program);
  }

  /** A row past the outermost gives the outermost. */
  context(row: number): Context {
    const rows = this.rows(Math.max(0, row) + 1);
    const { frame, activation } = rows[rows.length - 1];
    return { frame, activation, names: new NameScope(this.program, frame.pc, activation.blocks, frame) };
  }

  describe(): StackFrame[] {
    return this.rows(MAX_FRAMES_SHOWN).map(({ frame: { pc, entry, depth }, activation: { name, source, copy } }) => ({
      name: name ?? hex(pc),
      pc,
      source,
      inlined: copy !== undefined,
      enteredBy: !copy && entry?.kind === 'exception' ? this.causes.describe(entry, depth) : undefined,
    }));
  }

  private rows(count: number): Omit<Context, 'names'>[] {
    const rows = [];
    for (const frame of this.innermost.outwards()) {
      if (rows.length >= count) break;
      const activations = this.program.activationsAt(frame.pc).slice(frame.isInnermost ? this.unentered : 0);
      rows.push(...activations.map((activation) => ({ frame, activation })));
    }
    return rows.slice(0, count);
  }
}
