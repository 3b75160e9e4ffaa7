import { type Emitter, fold } from '../ir/fold';
import type { Block, Op, Origin, Procedure, PureOp, Slot, Value } from '../ir/ir';

/** A scalar: one word, or two with the high one first. Narrower integers are extended as their type says. */
export type Words = Value[];

/** Appends instructions to a procedure, block by block, in the order of the source. */
export class Builder implements Emitter {
  origin: Origin;
  /** Undefined after a jump, where no code can run until the next label. */
  private block: Block | undefined;

  constructor(readonly procedure: Procedure) {
    this.origin = procedure.origin;
  }

  /** Goes on in `block`, which the code so far runs into. */
  enter(block: Block): Block {
    this.jump(block);
    this.procedure.blocks.push(block);
    this.block = block;
    return block;
  }

  emit(op: Op, args: Value[], number = 0): Value {
    const value = this.procedure.newValue(op, args, this.origin);
    value.number = number;
    return (this.block ?? this.enter(this.procedure.newBlock())).append(value);
  }

  constant(number: number): Value {
    return this.procedure.constant(number);
  }

  operation(op: PureOp, a: Value, right?: Value | number): Value {
    const b = typeof right === 'number' ? this.constant(right) : right;
    return fold(this, op, a, b) ?? this.emit(op, b ? [a, b] : [a]);
  }

  load(address: Value, size: number, volatile = false): Value {
    return this.access('load', [address], size, volatile);
  }

  store(address: Value, value: Value, size: number, volatile = false): void {
    this.access('store', [address, value], size, volatile);
  }

  private access(op: Op, args: Value[], size: number, volatile: boolean): Value {
    const access = this.emit(op, args);
    access.size = size;
    access.volatile = volatile;
    return access;
  }

  /** The address of new space in the frame. */
  temporary(size: number, align = 4): Value {
    const slot: Slot = { area: 'local', size, align };
    return this.procedure.leaf(slot);
  }

  end(op: Op, args: Value[], successors: Block[], number = 0): Value {
    const end = this.emit(op, args, number);
    for (const successor of successors) this.block?.linkTo(successor);
    this.block = undefined;
    return end;
  }

  jump(target: Block): void {
    if (this.block) this.end('jump', [], [target]);
  }

  /** A jump that is a statement, which a debugger must be able to stop at. */
  goTo(target: Block): void {
    this.end('jump', [], [target], 1);
  }

  branch(condition: Value, whenTrue: Block, whenFalse: Block): void {
    if (condition.op === 'constant' || whenTrue === whenFalse) this.jump(condition.is(0) ? whenFalse : whenTrue);
    else this.end('branch', [condition], [whenTrue, whenFalse]);
  }

  /** Leaves for `target` if the condition holds, and otherwise goes on. */
  branchIf(condition: Value, target: Block): void {
    const next = this.procedure.newBlock();
    this.branch(condition, target, next);
    this.enter(next);
  }
}
