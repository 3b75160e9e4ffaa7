// Instructions for the pure operations. Each overwrites its first operand, so most start with a copy, which the
// allocator can usually make unnecessary.
import { singleBit } from '../ir/fold';
import { type Comparison, isCommutative, isComparison, type Op, type Value } from '../ir/ir';
import { type Selection, takesFromFlag } from './selection';

const DIVISOR = 1;
const MNEMONICS: Partial<Record<Op, string>> = {
  add: 'addu',
  sub: 'subu',
  mul: 'mult',
  div: 'divs',
  shl: 'lsl',
  shr: 'lsr',
  sar: 'asr',
  indexHalf: 'ixh',
  indexWord: 'ixw',
  andNot: 'andn',
};
const SHIFTS: Partial<Record<Op, string>> = { shl: 'lsli', shr: 'lsri', sar: 'asri', rotate: 'rotli' };

type Step = [mnemonic: string, operand: number | ''];

/** A step for each bit, if there are at most two. */
function bitByBit(mnemonic: string, bits: number): Step[] | undefined {
  const lowest = bits & -bits;
  if (bits !== lowest && singleBit(bits ^ lowest) < 0) return undefined;
  return [lowest, bits ^ lowest].filter(Boolean).map((bit) => [mnemonic, singleBit(bit)]);
}

/** How to apply a constant without loading it, if there is a way. */
export function immediateSteps(op: Op, c: number): Step[] | undefined {
  const shift = SHIFTS[op];
  if (shift) return c >= 1 && c <= 31 ? [[shift, c]] : undefined;
  if (op === 'add' && c !== 0 && Math.abs(c) <= 32) return [[c < 0 ? 'subi' : 'addi', Math.abs(c)]];
  if (op === 'or') return bitByBit('bseti', c);
  if (op !== 'and') return undefined;
  if (c === 0xff || c === 0xffff) return [[c === 0xff ? 'zextb' : 'zexth', '']];
  return c >= 0 && c <= 31 ? [['andi', c]] : bitByBit('bclri', ~c);
}

/** Sets or clears the C bit by whether a value is not zero. Returns true if a set bit means that it is not. */
export function selectTest(selection: Selection, condition: Value): boolean {
  if (isComparison(condition.op))
    return selectComparison(selection, condition.op, condition.args[0], condition.args[1]);
  selection.immediate('cmpnei', 'reads', selection.read(condition), 0);
  return true;
}

function selectComparison(selection: Selection, op: Comparison, a: Value, b: Value): boolean {
  const c = b.op === 'constant' ? b.number : Number.NaN;
  const x = selection.read(a);
  const compare = (mnemonic: string): unknown => selection.emit(mnemonic, 'reads', x, selection.read(b));
  switch (op) {
    case 'eq':
    case 'ne':
      if (c >= 0 && c <= 31) selection.immediate('cmpnei', 'reads', x, c);
      else compare('cmpne');
      return op === 'ne';
    case 'lt':
    case 'ge':
      if (c === 0) selection.immediate('btsti', 'reads', x, 31);
      else if (c >= 1 && c <= 32) selection.immediate('cmplti', 'reads', x, c);
      else compare('cmplt');
      return op === 'lt';
    case 'ltu':
    case 'geu':
      compare('cmphs');
      return op === 'geu';
    default:
      if (singleBit(c | 0) >= 0) selection.immediate('btsti', 'reads', x, singleBit(c));
      else compare('tst');
      return op === 'anySet';
  }
}

export function selectOperation(selection: Selection, value: Value): void {
  const { op, args } = value;
  const result = selection.home(value);
  if (isComparison(op)) {
    if (selection.usesLeft[value.id] > 0)
      selection.emit(selectTest(selection, value) ? 'mvc' : 'mvcv', 'writes', result);
  } else if (args.length === 1) {
    selection.copy(result, args[0]);
    if (op === 'neg') selection.immediate('rsubi', 'modifies', result, 0);
    else if (op !== 'copy') selection.emit(op, 'modifies', result);
  } else if (takesFromFlag(op, args, 1)) {
    const sense = selectTest(selection, args[1]);
    selection.copy(result, args[0]);
    selection.emit((op === 'add' ? 'inc' : 'dec') + (sense ? 't' : 'f'), 'modifies', result);
  } else {
    selectBinary(selection, value, result);
  }
}

function selectBinary(selection: Selection, value: Value, result: number): void {
  const { op, args } = value;
  const [a, b] = args;
  const steps = b.op === 'constant' && immediateSteps(op, b.number);
  const mnemonic = MNEMONICS[op] ?? op;
  if (steps) {
    selection.copy(result, a);
    for (const [step, operand] of steps) selection.emit(step, 'modifies', result, undefined, operand);
  } else if (op === 'sub' && a.op === 'constant' && a.number >>> 0 <= 31) {
    selection.copy(result, b);
    selection.immediate('rsubi', 'modifies', result, a.number);
  } else if (op === 'shl' && a.is(1)) {
    selection.emit('bgenr', 'writes', result, selection.read(b));
  } else if (op === 'div' || op === 'divu') {
    selection.copy(result, a);
    selection.copy(DIVISOR, b);
    selection.emit(mnemonic, 'modifies', result, DIVISOR);
  } else {
    // A multiplication's time depends on its second operand, where a constant is likely to be the shorter.
    const maySwap = op === 'sub' || (isCommutative(op) && !(op === 'mul' && b.isLeaf));
    const swaps = maySwap && selection.expendability(b, value) > selection.expendability(a, value);
    const [first, second] = swaps ? [b, a] : [a, b];
    const other = selection.read(second);
    // An address takes two clocks to load, and one to copy.
    if (first.op === 'symbol') selection.move(result, selection.read(first));
    else selection.copy(result, first);
    selection.emit(swaps && op === 'sub' ? 'rsub' : mnemonic, 'modifies', result, other);
  }
}
