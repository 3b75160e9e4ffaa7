// Algebra on words: works out what is constant, and turns the rest into cheaper or more regular forms.
import {
  baseOf,
  type Comparison,
  isCommutative,
  isComparison,
  maskOfBytes,
  OPPOSITE,
  type Procedure,
  type PureOp,
  type Value,
} from './ir';

/** Where a rule puts the instructions that it makes. */
export interface Emitter {
  readonly procedure: Procedure;
  operation(op: PureOp, a: Value, b?: Value): Value;
}

const EVALUATE: Partial<Record<PureOp, (a: number, b: number) => number | boolean>> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: Math.imul,
  div: (a, b) => a / b,
  divu: (a, b) => (a >>> 0) / (b >>> 0),
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  shl: (a, b) => (b & 32 ? 0 : a << b),
  shr: (a, b) => (b & 32 ? 0 : a >>> b),
  sar: (a, b) => a >> (b & 32 ? 31 : b),
  not: (a) => ~a,
  neg: (a) => -a,
  sextb: (a) => (a << 24) >> 24,
  sexth: (a) => (a << 16) >> 16,
  ff1: Math.clz32,
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  lt: (a, b) => a < b,
  ge: (a, b) => a >= b,
  ltu: (a, b) => a >>> 0 < b >>> 0,
  geu: (a, b) => a >>> 0 >= b >>> 0,
};

/** Which bit is the only one set, or −1. */
export function singleBit(word: number): number {
  return word !== 0 && (word & (word - 1)) === 0 ? 31 - Math.clz32(word) : -1;
}

/** The constant on the right of `value`, if that is an `op` with one. */
export function constantOperand(value: Value, op: PureOp): number | undefined {
  return value.op === op && value.args[1].op === 'constant' ? value.args[1].number : undefined;
}

/** A mask of the bits that may be set, as far as a short look can tell. */
function possibleBits(value: Value, depth = 4): number {
  if (value.op === 'constant') return value.number;
  if (value.op === 'load') return maskOfBytes(value.size);
  if (isComparison(value.op)) return 1;
  if (depth === 0) return -1;
  const bits = (index: number): number => possibleBits(value.args[index].current, depth - 1);
  switch (value.op) {
    case 'and':
      return bits(0) & bits(1);
    case 'or':
    case 'xor':
      return bits(0) | bits(1);
    case 'phi':
      return value.args.length === 2 ? bits(0) | bits(1) : -1;
    case 'shl':
    case 'shr': {
      const count = constantOperand(value, value.op);
      return count === undefined ? -1 : Number(EVALUATE[value.op]?.(bits(0), count)) | 0;
    }
    default:
      return -1;
  }
}

/** A value with the same low `size` bytes, without any step that only changes the bytes above. */
export function lowBytesOf(value: Value, size: number): Value {
  const wanted = maskOfBytes(size);
  const kept = value.op === 'sextb' ? 0xff : value.op === 'sexth' ? 0xffff : (constantOperand(value, 'and') ?? 0);
  return (kept & wanted) === wanted ? lowBytesOf(value.args[0], size) : value;
}

/** A simpler way to `op(a, b)`, or undefined if there is none. */
export function fold(emitter: Emitter, op: PureOp, a: Value, b?: Value): Value | undefined {
  const { procedure } = emitter;
  if (op === 'copy') return a;
  if (a.op === 'constant' && (!b || b.op === 'constant')) {
    // Division by zero is left to raise its exception.
    if ((op === 'div' || op === 'divu') && b?.is(0)) return undefined;
    return procedure.constant(Number(EVALUATE[op]?.(a.number, b?.number ?? 0)));
  }
  if (!b) return foldUnary(emitter, op, a);
  if (b.op === 'constant') return foldWithConstant(emitter, op, a, b.number);
  if (isCommutative(op) && (a.op === 'constant' || (a.isLeaf && !b.isLeaf))) return emitter.operation(op, b, a);
  if (a === b) {
    if (op === 'and' || op === 'or') return a;
    if (op === 'sub' || op === 'xor' || isComparison(op)) return procedure.constant(Number(EVALUATE[op]?.(0, 0)));
  }
  if (op === 'sub' && a.is(0)) return emitter.operation('neg', b);
  if (op === 'sub' && b.op === 'and' && b.args[0] === a)
    return emitter.operation('and', a, emitter.operation('not', b.args[1]));
  if (op === 'add' && b.op === 'neg') return emitter.operation('sub', a, b.args[0]);
  if ((op === 'shl' || op === 'shr' || op === 'sar') && a.is(0)) return a;
  if (a.op === 'constant' && isComparison(op)) {
    // c < x is x ≥ c + 1, and the CPU compares only with a constant on the right.
    const greatest = op === 'lt' || op === 'ge' ? 0x7fffffff : -1;
    if (a.number === greatest) return procedure.constant(op === 'ge' || op === 'geu' ? 1 : 0);
    return emitter.operation(OPPOSITE[op], b, procedure.constant(a.number + 1));
  }
  return undefined;
}

function foldUnary(emitter: Emitter, op: PureOp, a: Value): Value | undefined {
  if (op === 'ff1') return undefined;
  if (op === 'not' || op === 'neg') return a.op === op ? a.args[0] : undefined;
  const size = op === 'sextb' ? 1 : 2;
  if (a.op === 'sextb' || a.op === op || possibleBits(a) >>> (8 * size - 1) === 0) return a;
  const source = lowBytesOf(a, size);
  return source === a ? undefined : emitter.operation(op, source);
}

function foldWithConstant(emitter: Emitter, op: PureOp, a: Value, c: number): Value | undefined {
  const { procedure } = emitter;
  const apply = (next: PureOp, left: Value, right: number): Value =>
    emitter.operation(next, left, procedure.constant(right));
  const inner = constantOperand(a, op);
  switch (op) {
    case 'add':
      if (c === 0) return a;
      if (a.isLeaf) return procedure.leaf(baseOf(a), a.number + c);
      return inner === undefined ? undefined : apply('add', a.args[0], inner + c);
    case 'sub':
      return apply('add', a, -c);
    case 'mul':
      return inner === undefined ? multiplyByShifts(emitter, a, c) : apply('mul', a.args[0], Math.imul(inner, c));
    case 'divu':
      return singleBit(c) < 0 ? undefined : apply('shr', a, singleBit(c));
    case 'div': {
      const bit = c > 0 ? singleBit(c) : -1;
      if (bit < 0) return undefined;
      if (bit === 0 || possibleBits(a) >= 0) return apply('shr', a, bit);
      // A shift rounds down, so c − 1 is first added to a negative number.
      const bias = apply('shr', bit === 1 ? a : apply('sar', a, 31), 32 - bit);
      return apply('sar', emitter.operation('add', bias, a), bit);
    }
    case 'and': {
      const possible = possibleBits(a);
      if ((possible & c) === 0) return procedure.constant(0);
      if ((possible & ~c) === 0) return a;
      if (inner !== undefined) return apply('and', a.args[0], inner & c);
      const source = c >>> 16 === 0 ? lowBytesOf(a, c >>> 8 === 0 ? 1 : 2) : a;
      return source === a ? undefined : apply('and', source, c);
    }
    case 'or':
      if (c === 0) return a;
      if (c === -1) return procedure.constant(c);
      return inner === undefined ? undefined : apply('or', a.args[0], inner | c);
    case 'xor':
      if (c === 0) return a;
      if (c === -1) return emitter.operation('not', a);
      return inner === undefined ? undefined : apply('xor', a.args[0], inner ^ c);
    case 'shl':
    case 'shr':
    case 'sar': {
      if (c === 0) return a;
      if (c !== (c & 63)) return apply(op, a, c & 63);
      if (c >= 32) return op === 'sar' ? apply(op, a, 31) : procedure.constant(0);
      if (inner !== undefined) return apply(op, a.args[0], inner + c);
      if (op === 'shl' && constantOperand(a, 'shr') === c) return apply('and', a.args[0], -1 << c);
      if (op === 'sar' && possibleBits(a) >= 0) return apply('shr', a, c);
      if (op === 'shr' && possibleBits(a) >>> c === 0) return procedure.constant(0);
      const undoesShift = op === 'sar' && (c === 16 || c === 24) && constantOperand(a, 'shl') === c;
      return undoesShift ? emitter.operation(c === 16 ? 'sexth' : 'sextb', a.args[0]) : undefined;
    }
    default:
      return foldComparison(emitter, op as Comparison, a, c);
  }
}

/** `mult` takes up to 19 clocks, so a constant with at most two bits set, or one run of them, becomes shifts. */
function multiplyByShifts(emitter: Emitter, a: Value, c: number): Value | undefined {
  const shifted = (value: Value, count: number): Value =>
    emitter.operation('shl', value, emitter.procedure.constant(count));
  if (c === 0) return emitter.procedure.constant(0);
  const zeros = singleBit(c & -c);
  const odd = c >> zeros;
  if (singleBit(c) >= 0) return shifted(a, zeros);
  if (odd === -1) return shifted(emitter.operation('neg', a), zeros);
  if (singleBit(odd - 1) >= 0) return shifted(emitter.operation('add', a, shifted(a, singleBit(odd - 1))), zeros);
  if (singleBit(odd + 1) >= 0) return shifted(emitter.operation('sub', shifted(a, singleBit(odd + 1)), a), zeros);
  return undefined;
}

function foldComparison(emitter: Emitter, op: Comparison, a: Value, c: number): Value | undefined {
  const { procedure } = emitter;
  const possible = possibleBits(a);
  if (op === 'eq' || op === 'ne') {
    if ((c & ~possible) !== 0) return procedure.constant(op === 'ne' ? 1 : 0);
    if (isComparison(a.op))
      return (op === 'ne') === (c === 0) ? a : emitter.operation(OPPOSITE[a.op], a.args[0], a.args[1]);
    return c === 0 && (a.op === 'xor' || a.op === 'sub') ? emitter.operation(op, a.args[0], a.args[1]) : undefined;
  }
  const isLess = op === 'lt' || op === 'ltu';
  const isUnsigned = op === 'ltu' || op === 'geu';
  if (isUnsigned && c === 1) return emitter.operation(isLess ? 'eq' : 'ne', a, procedure.constant(0));
  if (!isUnsigned && possible < 0) return undefined;
  const bound = isUnsigned ? c >>> 0 : c;
  if (bound <= 0) return procedure.constant(isLess ? 0 : 1);
  if (possible >>> 0 < bound) return procedure.constant(isLess ? 1 : 0);
  // Only the signed comparison has a form with a constant.
  return isUnsigned && possible >= 0 ? emitter.operation(isLess ? 'lt' : 'ge', a, procedure.constant(c)) : undefined;
}
