import { accessSize, INSTRUCTIONS, type Op } from './instructions';

/** The registers and number that an instruction names. A form ignores those that it does not have. */
export interface Operands {
  /** RX, which for a load or store is the base address. */
  x: number;
  /** RY, RZ or the control register. */
  y: number;
  /** The immediate, the byte offset, or the distance in bytes to a branch's target or a literal. */
  value: number;
}

/** A branch counts from the instruction after it. */
export function branchOrigin(address: number): number {
  return address + 2;
}

/** A literal's distance counts from the word that holds the next instruction. */
export function literalOrigin(address: number): number {
  return address + 2 - ((address + 2) % 4);
}

export const BRANCH_REACH = { min: -2048, max: 2046 } as const;
export const LOOP_REACH = { min: -32, max: -2 } as const;
export const LITERAL_REACH = { min: 0, max: 1020 } as const;

/** The opcode for operands that the caller has checked to be in range. */
export function encode(op: Op, x = 0, y = 0, value = 0): number {
  const instruction = INSTRUCTIONS[op];
  const { opcode } = instruction;
  switch (instruction.form) {
    case 'none':
      return opcode;
    case 'trap':
    case 'accelerator':
      return opcode | value;
    case 'x':
    case 'extract':
    case 'divide':
    case 'quad':
    case 'multiple':
      return opcode | x;
    case 'xy':
    case 'control':
      return opcode | (y << 4) | x;
    case 'immediate':
      return opcode | ((value & 31) << 4) | x;
    case 'offsetImmediate':
      return opcode | ((value - 1) << 4) | x;
    case 'move':
      return opcode | (value << 4) | x;
    case 'memory':
      return opcode | (y << 8) | ((value / accessSize(instruction)) << 4) | x;
    case 'loadLiteral':
      return opcode | (y << 8) | (value >> 2);
    case 'literal':
      return opcode | (value >> 2);
    case 'loop':
      return opcode | (y << 4) | ((value >> 1) & 15);
    case 'branch':
      return opcode | ((value >> 1) & 0x7ff);
  }
}
