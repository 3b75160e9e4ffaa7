// The state of instruction selection: which register holds each value, and where new instructions go.

import { Partition } from '../collections';
import { DEEPEST_OPTIMISED_LOOP } from '../ir/graph';
import { type Block, isComparison, type Op, type Origin, type Procedure, type Value } from '../ir/ir';
import { FIRST_VIRTUAL, Instruction, loadLeaf, NO_REGISTER, plain, type Role } from './machine';

/** More than this could not all stay in registers. */
const MOST_PRELOADS = 12;

/** A comparison that a branch or a sum takes straight from the C bit, so that it is made again there. */
export function takesFromFlag(op: Op, args: Value[], index: number): boolean {
  const isPlace = op === 'branch' || ((op === 'add' || op === 'sub') && index === 1);
  return isPlace && isComparison(args[index].op);
}

export class Selection {
  code: Instruction[] = [];
  origin: Origin;
  block: Block;
  registerCount = FIRST_VIRTUAL;
  /** By id, how many times each value is still to be read from a register, in the order of the blocks. */
  readonly usesLeft: Int32Array;
  /** The leaves that each loop needs, loaded at the end of the block before it. */
  readonly preloads = new Map<Block, Map<Value, Instruction>>();
  /** Steps that are put off until they are needed, each with the instructions that it will add. */
  readonly delayed = new Map<Value, Instruction[]>();
  /** Joins the values that meet in phis. */
  private readonly variables: Partition;
  private readonly registers: Int32Array;
  private readonly leavesAtHand = new Map<Value, number>();

  constructor(
    readonly procedure: Procedure,
    readonly optimising: boolean,
  ) {
    this.origin = procedure.origin;
    this.block = procedure.blocks[0];
    this.registers = new Int32Array(procedure.valueCount);
    this.variables = new Partition(procedure.valueCount);
    this.usesLeft = new Int32Array(procedure.valueCount);
    for (const { phis, code } of procedure.blocks) {
      for (const phi of phis) {
        for (const arg of phi.args) {
          this.usesLeft[arg.id]++;
          if (!arg.isLeaf) this.variables.join(phi.id, arg.id);
        }
      }
      for (const { op, args } of code) {
        if (op === 'describe') continue;
        for (let i = 0; i < args.length; i++) if (!takesFromFlag(op, args, i)) this.usesLeft[args[i].id]++;
      }
    }
  }

  newRegister(): number {
    return this.registerCount++;
  }

  /** The register of a value that is not a leaf. */
  home(value: Value): number {
    this.registers[value.id] ||= this.newRegister();
    return this.registers[value.id];
  }

  /** A register that holds the value here, and must not be changed. */
  read(value: Value): number {
    if (!value.isLeaf) {
      if (this.delayed.size > 0) this.release(value);
      this.usesLeft[value.id]--;
      return this.home(value);
    }
    const { loop } = this.block;
    const before = this.optimising && loop && loop.depth <= DEEPEST_OPTIMISED_LOOP ? loop.header.dominator : undefined;
    const preloads = before && (this.preloads.get(before) ?? new Map<Value, Instruction>());
    if (preloads && (preloads.size < MOST_PRELOADS || preloads.has(value))) {
      const preload = preloads.get(value) ?? loadLeaf(this.newRegister(), value, before.end.origin);
      this.preloads.set(before, preloads.set(value, preload));
      return preload.x;
    }
    let register = this.leavesAtHand.get(value);
    if (register === undefined) {
      register = this.newRegister();
      this.copy(register, value);
      this.leavesAtHand.set(value, register);
    }
    return register;
  }

  /** Loading a constant again is cheaper than keeping it over a call, or into another block. */
  dropLeaves(): void {
    if (this.leavesAtHand.size > 0) this.leavesAtHand.clear();
  }

  /** At the debugging level, no statement relies on what another left in a register. */
  moveTo(origin: Origin): void {
    if (!this.optimising && origin !== this.origin) this.dropLeaves();
    this.origin = origin;
  }

  release(value: Value): void {
    for (const instruction of this.delayed.get(value) ?? []) this.code.push(instruction);
    this.delayed.delete(value);
  }

  add(instruction: Instruction): Instruction {
    this.code.push(instruction);
    return instruction;
  }

  move(to: number, from: number): void {
    this.add(new Instruction('move', 'writes', to, from, this.origin));
  }

  copy(to: number, value: Value): void {
    if (value.isLeaf) this.add(loadLeaf(to, value, this.origin));
    else this.move(to, this.read(value));
  }

  emit(mnemonic: string, role: Role, x: number, y = NO_REGISTER, text: string | number = ''): Instruction {
    return this.add(plain(mnemonic, role, x, y, text, this.origin));
  }

  immediate(mnemonic: string, role: Role, x: number, n: number): void {
    this.emit(mnemonic, role, x, NO_REGISTER, n);
  }

  /** How good an operand is to overwrite with a result: best if it is the same variable, or else at its last use. */
  expendability(value: Value, result: Value): number {
    if (value.isLeaf) return this.block.loop ? 0 : 1;
    if (this.variables.find(value.id) === this.variables.find(result.id)) return 4;
    if (this.usesLeft[value.id] > 1 || value.block?.loop !== this.block.loop) return 0;
    return value.op === 'phi' ? 3 : 2;
  }
}
