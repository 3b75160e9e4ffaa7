import { encode, type Operands } from './encode';
import { accessSize, CONTROL_REGISTERS, INSTRUCTIONS, type Instruction, Op } from './instructions';

/** The opcodes that an instruction takes up, as runs of neighbours. */
function opcodeRuns({ op, opcode, form, range }: Instruction): [first: number, count: number][] {
  const [min, max] = range ?? [0, 0];
  switch (form) {
    case 'none':
      return [[opcode, 1]];
    case 'trap':
      return [[opcode, max + 1]];
    case 'x':
    case 'extract':
    case 'divide':
    case 'quad':
    case 'multiple':
      return [[opcode, 16]];
    case 'xy':
    case 'loop':
    case 'literal':
      return [[opcode, 0x100]];
    case 'control':
      return [[opcode, CONTROL_REGISTERS.length * 16]];
    case 'immediate':
    case 'offsetImmediate':
    case 'move':
      return Array.from({ length: max - min + 1 }, (_, index) => [encode(op, 0, 0, min + index), 16]);
    case 'loadLiteral':
      return [[encode(op, 0, 1), 14 * 0x100]];
    case 'branch':
      return [[opcode, 0x800]];
    case 'memory':
    case 'accelerator':
      return [[opcode, 0x1000]];
  }
}

/** The Op of each of the 65,536 opcodes. */
export const DECODE = new Uint8Array(0x10000);
for (const instruction of INSTRUCTIONS) {
  for (const [first, count] of opcodeRuns(instruction)) DECODE.fill(instruction.op, first, first + count);
}

/** The inverse of `encode`. */
export function operandsOf(opcode: number): Operands {
  const instruction = INSTRUCTIONS[DECODE[opcode]];
  const x = opcode & 15;
  const y = (opcode >> 4) & 15;
  const z = (opcode >> 8) & 15;
  const immediate = (opcode >> 4) & 31;
  switch (instruction.form) {
    case 'none':
      return { x: 0, y: 0, value: 0 };
    case 'trap':
    case 'accelerator':
      return { x: 0, y: 0, value: opcode - instruction.opcode };
    case 'x':
    case 'extract':
    case 'divide':
    case 'quad':
    case 'multiple':
      return { x, y: 0, value: 0 };
    case 'xy':
    case 'control':
      return { x, y, value: 0 };
    case 'immediate':
      return { x, y: 0, value: instruction.op === Op.bmaski ? immediate || 32 : immediate };
    case 'offsetImmediate':
      return { x, y: 0, value: immediate + 1 };
    case 'move':
      return { x, y: 0, value: (opcode >> 4) & 127 };
    case 'memory':
      return { x, y: z, value: y * accessSize(instruction) };
    case 'loadLiteral':
    case 'literal':
      return { x: 0, y: z, value: (opcode & 255) * 4 };
    case 'loop':
      return { x: 0, y, value: 2 * x - 32 };
    case 'branch':
      return { x: 0, y: 0, value: (opcode << 21) >> 20 };
  }
}
