// Ways to get a number into a register. None changes the C bit, so they may come between a test and its branch.
import { LINK } from '../convention';
import { singleBit } from '../ir/fold';
import type { Origin } from '../ir/ir';
import { type Instruction, NO_REGISTER, plain } from './machine';
import { numberText } from './text';

const LARGEST_MOVE = 127;

export function loadConstant(register: number, n: number, origin: Origin): Instruction[] {
  const start = (mnemonic: string, operand: number | string): Instruction[] => [
    plain(mnemonic, 'writes', register, NO_REGISTER, operand, origin),
  ];
  if (n >= 0 && n <= LARGEST_MOVE) return start('movi', n);
  if (singleBit(n) >= 0) return start('bgeni', singleBit(n));
  if ((n & (n + 1)) === 0) return start('bmaski', 32 - Math.clz32(n));
  if (register !== LINK) return start('lrw', numberText(n));

  // lrw cannot load r15, which is given its number a few bits at a time.
  const step = (mnemonic: string, operand: number): Instruction =>
    plain(mnemonic, 'modifies', register, NO_REGISTER, operand, origin);
  const zeros = singleBit(n & -n);
  if (zeros > 0) return [...loadConstant(register, n >>> zeros, origin), step('lsli', zeros)];
  return [...loadConstant(register, n & ~31, origin), step('addi', n & 31)];
}

/** register = base + offset */
export function loadSum(register: number, base: number, offset: number, origin: Origin): Instruction[] {
  if (offset < 0 || offset > 32)
    return [...loadConstant(register, offset, origin), plain('addu', 'modifies', register, base, '', origin)];
  const copy = plain('mov', 'writes', register, base, '', origin);
  return offset === 0 ? [copy] : [copy, plain('addi', 'modifies', register, NO_REGISTER, offset, origin)];
}
