// One walk down the dominators that folds constants, works nothing out twice, and decides the branches that it can.
import { type Emitter, fold, lowBytesOf } from '../ir/fold';
import { dominates, findDominators } from '../ir/graph';
import { type Block, isPure, maskOfBytes, type Origin, type Procedure, type PureOp, type Value } from '../ir/ir';
import { decideBranch } from './flow';
import { KnownMemory } from './known-memory';

/** More than there can be values in a procedure, so that two ids make one key. */
const ID_LIMIT = 2 ** 26;
/** In blocks. To keep a value for longer than this costs more than to work it out again. */
const FURTHEST_REUSE = 64;

class Simplifier implements Emitter {
  private block: Block;
  private origin: Origin;
  private readonly computed = new Map<PureOp, Map<number, Value>>();
  private readonly memoryAfter = new Map<Block, KnownMemory>();
  private readonly deadStores = new Set<Value>();

  constructor(readonly procedure: Procedure) {
    this.block = procedure.blocks[0];
    this.origin = procedure.origin;
  }

  operation(op: PureOp, a: Value, b?: Value, existing?: Value): Value {
    const folded = fold(this, op, a, b);
    if (folded) return folded;
    let byArgs = this.computed.get(op);
    if (!byArgs) {
      byArgs = new Map();
      this.computed.set(op, byArgs);
    }
    const key = a.id + ID_LIMIT * (b?.id ?? 0);
    const earlier = byArgs.get(key);
    const home = earlier?.block;
    if (home && dominates(home, this.block) && this.block.treeStart - home.treeStart <= FURTHEST_REUSE) return earlier;
    const value = this.block.append(existing ?? this.procedure.newValue(op, b ? [a, b] : [a], this.origin));
    byArgs.set(key, value);
    return value;
  }

  visit(block: Block): void {
    const { code, predecessors } = block;
    this.block = block;
    removeTrivialPhis(block);
    const memory = new KnownMemory(predecessors.length === 1 ? this.memoryAfter.get(predecessors[0]) : undefined);
    this.memoryAfter.set(block, memory);
    block.code = [];
    for (const value of code) {
      value.updateArgs();
      this.origin = value.origin;
      const { op, args } = value;
      const result = isPure(op) ? this.operation(op, args[0], args[1], value) : this.perform(value, memory);
      if (result !== value) value.replacement = result;
    }
    if (this.deadStores.size > 0) block.code = block.code.filter((value) => !this.deadStores.has(value));
    this.deadStores.clear();
  }

  private perform(value: Value, memory: KnownMemory): Value {
    const { op, args, size } = value;
    if (op === 'store' && size < 4) args[1] = lowBytesOf(args[1], size);
    if (value.volatile || op === 'asm' || op === 'setStack' || (op === 'call' && !value.pure)) {
      memory.forget();
    } else if (op === 'load') {
      const earlier = memory.load(value);
      if (earlier?.op === 'load') return earlier;
      if (earlier) return this.operation('and', earlier.args[1], this.procedure.constant(maskOfBytes(size)));
    } else if (op === 'store') {
      const overwritten = memory.store(value);
      if (overwritten) this.deadStores.add(overwritten);
    }
    return this.block.append(value);
  }
}

/** A phi whose arguments are all one value, or the phi itself, is that value. Returns whether there was one. */
function removeTrivialPhis(block: Block): boolean {
  const count = block.phis.length;
  if (count === 0) return false;
  block.phis = block.phis.filter((phi) => {
    phi.updateArgs();
    const only = phi.args.find((arg) => arg !== phi);
    if (phi.args.every((arg) => arg === only || arg === phi)) phi.replacement = only;
    return !phi.replacement;
  });
  return block.phis.length < count;
}

function knownTarget({ end, successors }: Block): Block | undefined {
  if (end.args[0]?.op !== 'constant') return undefined;
  if (end.op === 'branch') return successors[end.args[0].is(0) ? 1 : 0];
  return end.table && successors[end.table[end.args[0].number] ?? 0];
}

/** Returns whether doing it again may find more. Some blocks may be left unreachable. */
export function simplify(procedure: Procedure): boolean {
  const simplifier = new Simplifier(procedure);
  const tree = findDominators(procedure);
  for (const block of tree) simplifier.visit(block);
  let unsettled = false;
  for (const block of tree) if (removeTrivialPhis(block)) unsettled = true;
  for (const block of tree) {
    const target = knownTarget(block);
    if (!target) continue;
    decideBranch(block, target);
    unsettled = true;
  }
  return unsettled;
}
