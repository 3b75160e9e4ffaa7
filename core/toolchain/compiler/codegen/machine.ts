// The CPU's own instructions, at first on any number of virtual registers. None names more than two.
import type { Origin, Slot, Value } from '../ir/ir';

/** Registers from this number up are virtual. */
export const FIRST_VIRTUAL = 16;
export const NO_REGISTER = -1;
/** Holds the stack pointer as it was after the prologue, in a function where that moves. */
export const FRAME_POINTER = 14;

export type Kind =
  /** Written out as its mnemonic, its registers and its text. */
  | 'plain'
  /** x = y */
  | 'move'
  /** x = `leaf`, by whatever suits it. */
  | 'leaf'
  /** x to or from `size` bytes at `offset` from y, or from `slot`. */
  | 'memory'
  /** x = the space that has just been made on the stack. */
  | 'newSpace'
  | 'asm'
  /** The variable of `slot` is now in y, or nowhere. No code, and no use of y. */
  | 'describe';

/** What an instruction does with x. It only ever reads y. */
export type Role = 'reads' | 'writes' | 'modifies';

export class Instruction {
  mnemonic = '';
  text = '';
  comment = '';
  leaf: Value | undefined = undefined;
  slot: Slot | undefined = undefined;
  offset = 0;
  size = 0;
  /** Masks of the real registers that it reads and changes without naming them. */
  reads = 0;
  changes = 0;
  /** Its place in the function, as liveness counts: it reads at `position`, and writes at the one after. */
  position = 0;

  constructor(
    readonly kind: Kind,
    readonly role: Role,
    public x: number,
    public y: number,
    readonly origin: Origin,
  ) {}
}

export class MachineBlock {
  code: Instruction[] = [];
  /** A `branch` goes to its first successor if C is set. A `table` has already jumped, through the table's label. */
  exit: 'jump' | 'branch' | 'table' | 'return' = 'jump';
  successors: MachineBlock[] = [];
  table: MachineBlock[] = [];
  /** The registers that hold a result as it returns. */
  results = 0;
  /** Its jump must stay, even to the next instruction, since it is all the code that a statement has. */
  keepsJump = false;

  constructor(
    readonly label: string,
    /** A guess at how often it runs. */
    readonly weight: number,
    /** That of its exit. */
    readonly origin: Origin,
  ) {}
}

export interface MachineFunction {
  blocks: MachineBlock[];
  registerCount: number;
  /** A mask of the real registers that the allocator must leave alone. */
  reserved: number;
}

export function tableLabel(block: MachineBlock): string {
  return `${block.label}_cases`;
}

export function plain(
  mnemonic: string,
  role: Role,
  x: number,
  y: number,
  text: string | number,
  origin: Origin,
): Instruction {
  const instruction = new Instruction('plain', role, x, y, origin);
  instruction.mnemonic = mnemonic;
  instruction.text = String(text);
  return instruction;
}

export function loadLeaf(x: number, leaf: Value, origin: Origin): Instruction {
  const instruction = new Instruction('leaf', 'writes', x, NO_REGISTER, origin);
  instruction.leaf = leaf;
  return instruction;
}

export function access(
  role: 'reads' | 'writes',
  x: number,
  base: number | Slot,
  offset: number,
  size: number,
  origin: Origin,
): Instruction {
  const instruction = new Instruction('memory', role, x, typeof base === 'number' ? base : NO_REGISTER, origin);
  if (typeof base !== 'number') instruction.slot = base;
  instruction.offset = offset;
  instruction.size = size;
  return instruction;
}

/** A load or store has four bits of offset, counted in its own size. */
export function fitsOffset(offset: number, size: number): boolean {
  return offsetWithin(offset, size) === offset;
}

/** The part of an offset that a load or store can add for itself. */
export function offsetWithin(offset: number, size: number): number {
  return offset & (15 * size);
}
