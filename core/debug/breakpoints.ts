import type { Board } from '../board/board';
import { grouped } from '../text/numbers';
import { placeOf, unenteredFor } from './code-places';
import { edgeTrap, exceptionTrap, interruptTrap } from './event-traps';
import { truthOf } from './expression/arithmetic';
import { NameScope } from './expression/names';
import { compile } from './expression/parser';
import { attempt, ExpressionError } from './expression/problem';
import { Frame } from './frames';
import type { Program } from './program';
import type { Stack } from './stack';
import { EFFORT_PER_CHECK, type Halt, type Trap, type Verdict } from './traps';
import type { Breakpoint, BreakpointStatus } from './types';
import { watch } from './watchpoints';

export const MAX_BREAKPOINTS = 1000;

/** Turns the user's breakpoints into traps. */
export class Breakpoints {
  /** A watchpoint keeps the meaning that it had when first set, though the list is set again and again. */
  private watches = new Map<string, Trap>();

  constructor(
    private readonly board: Board,
    private readonly program: Program,
    private readonly stack: () => Stack,
  ) {}

  bind(list: readonly Breakpoint[]): { traps: Trap[]; statuses: BreakpointStatus[] } {
    const traps: Trap[] = [];
    const earlier = this.watches;
    this.watches = new Map();
    const statuses = list.map((breakpoint, index): BreakpointStatus => {
      const status: BreakpointStatus = { id: breakpoint.id, bound: true, addresses: [] };
      const unbound = (message: string): BreakpointStatus => ({ ...status, bound: false, message });
      if (index >= MAX_BREAKPOINTS) return unbound(`Only ${grouped(MAX_BREAKPOINTS)} breakpoints can be set.`);
      try {
        traps.push(...this.trapsFor(breakpoint, status, earlier));
        return status;
      } catch (error) {
        if (error instanceof ExpressionError) return unbound(error.sentence);
        throw error;
      }
    });
    return { traps, statuses };
  }

  private trapsFor(breakpoint: Breakpoint, status: BreakpointStatus, earlier: Breakpoints['watches']): Trap[] {
    const { board, program } = this;
    const anywhere = (): Verdict => this.verdict(breakpoint, status, new NameScope(program, 0, []));
    switch (breakpoint.kind) {
      case 'interrupt':
        return [interruptTrap(board, breakpoint.source, anywhere())];
      case 'exception':
        return [exceptionTrap(board, program.code, breakpoint.vector, anywhere())];
      case 'edge':
        return [edgeTrap(board, breakpoint, anywhere())];
      case 'watch': {
        const { id, expression, access, condition } = breakpoint;
        const key = JSON.stringify([id, expression, access, condition]);
        const trap = earlier.get(key) ?? this.watchTrap(breakpoint, status);
        this.watches.set(key, trap);
        return [trap];
      }
      default:
        Object.assign(status, placeOf(program, breakpoint));
        return status.addresses.map((address) => this.addressTrap(breakpoint, status, address));
    }
  }

  private watchTrap(breakpoint: Breakpoint & { kind: 'watch' }, status: BreakpointStatus): Trap {
    const { expression, access } = breakpoint;
    const { frame, names } = this.stack().context(breakpoint.frame ?? 0);
    const operand = blaming(status, 'expression', expression, () => compile(expression, names));
    const trapFor = blaming(status, 'expression', expression, () =>
      watch({ name: expression, operand, frame }, access),
    );
    // A global is written from all over, where the locals of this frame mean nothing.
    if (!operand.local) return trapFor(this.verdict(breakpoint, status, names.withoutLocals()));
    return trapFor(this.verdict(breakpoint, status, names, frame.depth));
  }

  private addressTrap(breakpoint: Breakpoint, status: BreakpointStatus, address: number): Trap {
    const { program } = this;
    const unentered = breakpoint.kind === 'line' ? unenteredFor(program, address, status.source) : 0;
    const { blocks } = program.activationsAt(address)[unentered];
    const verdict = this.verdict(breakpoint, status, new NameScope(program, address, blocks));
    return (wires) =>
      wires.atAddresses([address], () => {
        wires.effort += breakpoint.condition ? EFFORT_PER_CHECK : 0;
        const halt = verdict();
        return halt && { ...halt, unentered };
      });
  }

  /** A condition that cannot be worked out stops, and says so: passing by in silence would mislead. */
  private verdict({ id, condition }: Breakpoint, status: BreakpointStatus, names: NameScope, depth?: number): Verdict {
    const halt = (message?: string): Halt => ({ reason: 'breakpoint', breakpoint: id, message });
    if (!condition?.trim()) return halt;
    const holds = blaming(status, 'condition', condition, () => truthOf(compile(condition, names)));
    return (message) =>
      attempt(
        condition,
        () => (holds(new Frame(this.board, this.program, depth)) ? halt(message) : undefined),
        (problem) => halt(`Stopped because the condition "${condition}" cannot be worked out (${problem.message}).`),
      );
  }
}

/** Notes in `status` where a fault in an expression is, and throws it on. */
function blaming<T>(status: BreakpointStatus, part: 'condition' | 'expression', text: string, work: () => T): T {
  return attempt(text, work, (problem) => {
    status.problem = { ...problem, in: part };
    throw new ExpressionError(problem.message);
  });
}
