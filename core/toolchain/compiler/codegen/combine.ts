// Finds the pairs of operations that this CPU does in one instruction.
import { constantOperand, singleBit } from '../ir/fold';
import { countUses } from '../ir/graph';
import type { Procedure, PureOp, Value } from '../ir/ir';
import { fitsOffset } from './machine';

function become(value: Value, op: PureOp, a: Value, b: Value): void {
  value.op = op;
  value.args = [a, b];
}

/** Tries an operation's operands one way round. */
function combineOperands(value: Value, a: Value, b: Value): boolean {
  const shift = constantOperand(b, 'shl');
  const isSmallConstant = a.op === 'constant' && Math.abs(a.number) <= 60;
  if (value.op === 'add' && (shift === 1 || shift === 2) && !isSmallConstant) {
    become(value, shift === 1 ? 'indexHalf' : 'indexWord', a, b.args[0]);
  } else if (value.op === 'and' && b.op === 'not' && !a.isLeaf) {
    become(value, 'andNot', a, b.args[0]);
  } else if (value.op === 'or' && shift && constantOperand(a, 'shr') === 32 - shift && a.args[0] === b.args[0]) {
    become(value, 'rotate', b.args[0], b.args[1]);
  } else {
    return false;
  }
  return true;
}

export function combineInstructions(procedure: Procedure): void {
  const uses = countUses(procedure);

  /** A mask need not be applied just to see whether it leaves anything. */
  function combineTest(value: Value, op: 'anySet' | 'allClear', masked: Value): boolean {
    if (masked.op !== 'and') return false;
    const [bits, mask] = masked.args;
    const shift = constantOperand(bits, 'shr') ?? constantOperand(bits, 'sar');
    const bit = mask.op === 'constant' ? singleBit(mask.number) : -1;
    if (bit >= 0 && shift !== undefined && bit + shift < 32)
      become(value, op, bits.args[0], procedure.constant(1 << (bit + shift)));
    else if (bit >= 0 || (uses[masked.id] === 1 && !mask.is(0xff) && !mask.is(0xffff))) become(value, op, bits, mask);
    else return false;
    return true;
  }

  for (const block of procedure.blocks) {
    const { end } = block;
    if (end.op === 'branch') {
      const test = procedure.newValue('ne', [end.args[0], procedure.constant(0)], end.origin);
      if (combineTest(test, 'anySet', end.args[0])) end.args = [block.insert(test)];
    }
    for (const value of block.code) {
      const { op, args } = value;
      if (op === 'load' || op === 'store') {
        const offset = constantOperand(args[0], 'add');
        if (offset === undefined || !fitsOffset(offset, value.size)) continue;
        value.number = offset;
        args[0] = args[0].args[0];
      } else if (op === 'eq' || op === 'ne') {
        if (args[1].is(0)) combineTest(value, op === 'ne' ? 'anySet' : 'allClear', args[0]);
      } else if (op === 'add' || op === 'and' || op === 'or') {
        if (!combineOperands(value, args[0], args[1])) combineOperands(value, args[1], args[0]);
      }
    }
  }
}
