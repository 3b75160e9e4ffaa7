import type { SourcePosition } from '../../diagnostic';
import { alignmentOf, STACK_ALIGNMENT, slackOf } from '../convention';
import type { Block, Scope, Slot, Value } from '../ir/ir';
import type { Label, Local, Variable } from '../tree';
import { hasVariableSize, sizeOf } from '../types';
import { Builder, type Words } from './builder';
import type { Place } from './memory';

/** What is known while one function is lowered. */
export class Context extends Builder {
  /** Where `return` puts its value, and where it goes. */
  result: Place | undefined;
  readonly exit = this.procedure.newBlock();
  /** How many words the named arguments fill. */
  argumentWords = 0;
  /** What the innermost `update` read. */
  previous: Words = [];
  loopDepth = 0;
  callsAlloca = false;
  /** For each variable-length array, the address of a copy of the stack pointer from before it was made. */
  readonly stackBefore = new Map<Local, Value>();
  private readonly labels = new Map<Label, Block>();

  blockAt(label: Label): Block {
    const block = this.labels.get(label) ?? this.procedure.newBlock();
    this.labels.set(label, block);
    return block;
  }

  /** The slot of a variable-length array holds its address. */
  slotOf(variable: Local): Slot {
    let slot = this.procedure.variables.get(variable);
    if (!slot) {
      const { type } = variable;
      const [size, align] = hasVariableSize(type)
        ? [4, 4]
        : [sizeOf(type) + slackOf(variable), Math.min(alignmentOf(variable), STACK_ALIGNMENT)];
      // GCC puts arrays on word boundaries, and programs that cast a buffer of bytes have come to rely on it.
      slot = { area: 'local', size, align: size >= 4 ? Math.max(align, 4) : align, variable };
      this.procedure.variables.set(variable, slot);
    }
    return slot;
  }

  moveTo(at: SourcePosition): void {
    this.origin = { at, scope: this.origin.scope };
  }

  /** Gives those that have names, each with a slot, so that a debugger can show even one that is never used. */
  declare(variables: Variable[]): Scope['variables'] {
    const named = variables.filter((variable) => variable.name !== undefined);
    return named.map((variable) => (variable.storage === 'automatic' ? this.slotOf(variable) : variable));
  }

  inScope<T>(variables: Variable[], lower: () => T): T {
    const named = this.declare(variables);
    if (named.length === 0) return lower();
    const parent = this.origin.scope;
    const scope: Scope = { parent, variables: named, children: [] };
    parent.children.push(scope);
    this.origin = { at: this.origin.at, scope };
    const result = lower();
    this.origin = { at: this.origin.at, scope: parent };
    return result;
  }
}
