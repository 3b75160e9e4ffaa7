// The intermediate form: a graph of blocks in which every value is a 32-bit word, assigned once.
// Wider numbers are pairs of words, floating point is calls, and a variable is a stack slot until it is promoted.
import type { SourcePosition } from '../../diagnostic';
import type { Global, Local } from '../tree';

/** Known before the program runs, and in no block. `absent` fills an argument register that carries nothing. */
type LeafOp = 'constant' | 'symbol' | 'slot' | 'absent';
/** Each gives 0 or 1. The last two test `a & b`. */
export type Comparison = 'eq' | 'ne' | 'lt' | 'ge' | 'ltu' | 'geu' | 'anySet' | 'allClear';
/** What depends on its arguments alone. Shifts count as the CPU's do: by six bits, so 32 to 63 shift everything out. */
export type PureOp =
  | Comparison
  | ('add' | 'sub' | 'mul' | 'div' | 'divu' | 'and' | 'or' | 'xor' | 'shl' | 'shr' | 'sar')
  | ('copy' | 'not' | 'neg' | 'sextb' | 'sexth' | 'ff1')
  // Instructions of this CPU that do two things at once. Only the code generator makes them.
  | ('indexHalf' | 'indexWord' | 'andNot' | 'rotate');

export type Op =
  | LeafOp
  | PureOp
  /** Register `number` on entry. */
  | 'parameter'
  /** Has an argument for each predecessor, and gives the one for the way that control came. */
  | 'phi'
  /** (address): `size` bytes at address + `number`, filled out with zeros. */
  | 'load'
  /** (address, value) */
  | 'store'
  /** (target, r2, r3, ...). `number` counts the loops that the source has round it. */
  | 'call'
  /** (inputs...), as `assembly` lists them. */
  | 'asm'
  /** (call or asm): what it left in register `number`. Comes straight after it. */
  | 'result'
  /** (bytes): moves the stack pointer, and gives the space. */
  | 'alloca'
  | 'getStack'
  | 'setStack'
  /** (value?): tells a debugger that the variable of `slot` now has this value. It makes no code and is no use. */
  | 'describe'
  /** The rest end a block. A jump whose `number` is 1 was written in the source. */
  | 'jump'
  /** (condition): to the first successor unless it is zero. */
  | 'branch'
  /** (index): to the successor that `table[index]` counts to. */
  | 'table'
  /** (r2?, r3?) */
  | 'return';

export const OPPOSITE: Readonly<Record<Comparison, Comparison>> = {
  eq: 'ne',
  ne: 'eq',
  lt: 'ge',
  ge: 'lt',
  ltu: 'geu',
  geu: 'ltu',
  anySet: 'allClear',
  allClear: 'anySet',
};

const COMPARISONS = new Set<string>(Object.keys(OPPOSITE));
const COMMUTATIVE = new Set<string>('add mul and or xor eq ne'.split(' '));
const PURE = new Set<string>([
  ...COMPARISONS,
  ...COMMUTATIVE,
  ...'sub div divu shl shr sar copy not neg sextb sexth ff1 indexHalf indexWord andNot rotate'.split(' '),
]);

export const isComparison = (op: Op): op is Comparison => COMPARISONS.has(op);
export const isCommutative = (op: Op): boolean => COMMUTATIVE.has(op);
export const isPure = (op: Op): op is PureOp => PURE.has(op);

/** A block of the source that declares something, or the body of a function that has been inlined. */
export interface Scope {
  parent?: Scope;
  /** The named ones. */
  variables: (Slot | Global)[];
  children: Scope[];
  inlined?: { callee: Global; at: SourcePosition };
}

/** The piece of source that an instruction came from. */
export interface Origin {
  at: SourcePosition;
  scope: Scope;
}

/** Space in a function's stack frame. */
export interface Slot {
  /** `incoming` lies among the caller's arguments, and `outgoing` is where the function puts those of its own calls. */
  area: 'local' | 'incoming' | 'outgoing';
  size: number;
  align: number;
  /** From the start of its area. A local has none until the frame is laid out, and never if it is not used. */
  offset?: number;
  variable?: Local;
  /** Some or all of it is kept in registers instead. */
  promoted?: boolean;
}

/** An `asm` statement. Its operands have their registers from the start, like a call's. */
export interface InlineAssembly {
  /** Text, and between it the inputs that must turn out to be constants. The modifier `=` asks for a unique number. */
  pieces: (string | { input: number; modifier: string })[];
  /** The register for each input, or undefined for a constant. */
  inputs: (number | undefined)[];
  /** A mask of the registers that it changes. */
  writes: number;
}

export class Value {
  /** Undefined for a leaf. */
  block: Block | undefined = undefined;
  /** Set when a pass finds that another value can stand in for this one. */
  replacement: Value | undefined = undefined;
  /** A constant, the offset from a symbol or slot, or as `Op` says. */
  number = 0;
  size = 0;
  volatile = false;
  /** For a call: it neither reads nor writes memory. */
  pure = false;
  symbol = '';
  slot: Slot | undefined = undefined;
  table: number[] | undefined = undefined;
  assembly: InlineAssembly | undefined = undefined;

  constructor(
    readonly id: number,
    public op: Op,
    public args: Value[],
    readonly origin: Origin,
  ) {}

  get isLeaf(): boolean {
    return this.block === undefined;
  }

  is(constant: number): boolean {
    return this.op === 'constant' && this.number === constant;
  }

  /** Follows replacements to the value that stands now. */
  get current(): Value {
    let last: Value = this;
    while (last.replacement) last = last.replacement;
    for (let step: Value = this; step.replacement && step.replacement !== last; ) {
      const next: Value = step.replacement;
      step.replacement = last;
      step = next;
    }
    return last;
  }

  updateArgs(): void {
    const { args } = this;
    for (let i = 0; i < args.length; i++) if (args[i].replacement) args[i] = args[i].current;
  }
}

export interface Loop {
  header: Block;
  parent?: Loop;
  /** 1 for an outermost loop. */
  depth: number;
}

export class Block {
  phis: Value[] = [];
  /** The last one ends the block. */
  code: Value[] = [];
  predecessors: Block[] = [];
  /** No block is here twice. */
  successors: Block[] = [];

  // What graph.ts works out.
  order = -1;
  dominator: Block | undefined = undefined;
  dominated: Block[] = [];
  treeStart = 0;
  treeEnd = 0;
  loop: Loop | undefined = undefined;

  constructor(readonly id: number) {}

  get end(): Value {
    return this.code[this.code.length - 1];
  }

  append(value: Value): Value {
    value.block = this;
    this.code.push(value);
    return value;
  }

  /** Adds an instruction just before the one that ends the block. */
  insert(value: Value): Value {
    value.block = this;
    this.code.splice(-1, 0, value);
    return value;
  }

  linkTo(successor: Block): void {
    this.successors.push(successor);
    successor.predecessors.push(this);
  }
}

export class Procedure {
  /** In the order in which they will lie in memory. Nothing jumps to the first. */
  blocks: Block[] = [];
  valueCount = 0;
  blockCount = 0;
  readonly variables = new Map<Local, Slot>();
  readonly outgoing: Slot = { area: 'outgoing', size: 0, align: 8, offset: 0 };
  /** In a function that uses `va_start`: how many words of arguments come before the unnamed ones. */
  namedWords: number | undefined;
  /** Whether the stack pointer moves while it runs. */
  hasDynamicStack = false;

  private readonly leaves = new Map<string | Slot | undefined, Map<number, Value>>();

  constructor(
    readonly global: Global,
    readonly origin: Origin,
  ) {}

  newBlock(): Block {
    return new Block(this.blockCount++);
  }

  newValue(op: Op, args: Value[], origin: Origin): Value {
    return new Value(this.valueCount++, op, args, origin);
  }

  copyOf(value: Value, args: Value[], origin = value.origin): Value {
    const copy = this.newValue(value.op, args, origin);
    const { number, size, volatile, pure, slot, table, assembly } = value;
    return Object.assign(copy, { number, size, volatile, pure, slot, table, assembly });
  }

  constant(number: number): Value {
    return this.leaf(undefined, number);
  }

  /** The address of a symbol or a slot, or of nothing, plus an offset. Equal leaves are one object. */
  leaf(base: string | Slot | undefined, offset = 0): Value {
    let byOffset = this.leaves.get(base);
    if (!byOffset) {
      byOffset = new Map();
      this.leaves.set(base, byOffset);
    }
    let leaf = byOffset.get(offset | 0);
    if (!leaf) {
      leaf = this.newValue(
        base === undefined ? 'constant' : typeof base === 'string' ? 'symbol' : 'slot',
        [],
        this.origin,
      );
      leaf.number = offset | 0;
      if (typeof base === 'string') leaf.symbol = base;
      else leaf.slot = base;
      byOffset.set(offset | 0, leaf);
    }
    return leaf;
  }
}

/** What a leaf is an offset from. */
export function baseOf(leaf: Value): string | Slot | undefined {
  return leaf.op === 'symbol' ? leaf.symbol : leaf.slot;
}

/** The bits of a word that `size` bytes fill. */
export function maskOfBytes(size: number): number {
  return (-1 >>> (32 - 8 * size)) | 0;
}
