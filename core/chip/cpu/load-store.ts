// The fields of ld and st, read straight from the opcode: each access to a register comes this way.

import type { AccessSize } from '../../sim/memory';

export const isLoadOrStore = (opcode: number): boolean => opcode >= 0x8000 && opcode < 0xe000;
export const isStore = (opcode: number): boolean => (opcode & 0x1000) !== 0;
export const dataRegisterOf = (opcode: number): number => (opcode >> 8) & 15;

export function sizeOf(opcode: number): AccessSize {
  if (opcode >= 0xc000) return 2;
  return opcode >= 0xa000 ? 1 : 4;
}

export function addressOf(opcode: number, registers: Int32Array): number {
  return (registers[opcode & 15] + sizeOf(opcode) * ((opcode >> 4) & 15)) >>> 0;
}
