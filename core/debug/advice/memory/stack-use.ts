import { DECODE, operandsOf } from '../../../isa/decode';
import { Op } from '../../../isa/op';
import type { Code } from '../code';

/** The most bytes of a function that are looked through. */
const LONGEST_LOOK = 1024;

export interface StackUse {
  /** How far its instructions could have moved r0 down. */
  most: number;
  /** Whether it loads r0 with a value of its own. */
  switches: boolean;
}

/** What a function, from its entry up to `pc`, does to the stack pointer. */
export function stackUse(code: Code, entry: number, pc: number): StackUse {
  const use = { most: 0, switches: false };
  const isNear = pc >= entry && pc - entry <= LONGEST_LOOK;
  const spans = isNear
    ? [[entry, pc]]
    : [
        [entry, entry + LONGEST_LOOK / 8],
        [pc - LONGEST_LOOK / 8, pc],
      ];
  /** Registers that hold r0 less something, as they do while a variable-length array is made. */
  let derived = 1;
  for (const [start, end] of spans) {
    for (let at = start; at < end; at += 2) {
      const opcode = code.opcodeAt(at);
      const op: Op = DECODE[opcode];
      const { x, y, value } = operandsOf(opcode);
      if (op === Op.mov && x !== 0) derived = (derived & ~(1 << x)) | (((derived >> y) & 1) << x);
      if (op === Op.ld) derived = (derived & ~(1 << y)) | 1;
      if (op === Op.ld ? y === 0 : x === 0 && (op === Op.mfcr || (op === Op.mov && !((derived >> y) & 1))))
        use.switches = true;
      else if (x === 0 && op === Op.subi) use.most += value;
      else if (x === 0 && (op === Op.subu || op === Op.addu || (op === Op.mov && y !== 0))) use.most = Infinity;
    }
  }
  return use;
}
