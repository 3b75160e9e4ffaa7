// Turns `a[i]` in a loop that steps i into a pointer that steps along with it.

import { append } from '../collections';
import { constantOperand, type Emitter, fold } from '../ir/fold';
import { commonDominator, dominates, isInside } from '../ir/graph';
import { type Block, baseOf, type Loop, type Procedure, type PureOp, type Value } from '../ir/ir';

/** Each pointer takes a register for the whole loop. */
const MOST_POINTERS = 3;
const MOST_TERMS = 8;

/** A phi to which each turn of its loop adds the same amount. */
interface Counter {
  start: Value;
  step: Value;
}

/** An address as scale × counter + offset + terms that the loop does not change. */
interface Walk {
  counter?: Value;
  scale: number;
  offset: number;
  terms: Value[];
}

/** Adds instructions at the end of a block. */
class BlockEnd implements Emitter {
  constructor(
    readonly procedure: Procedure,
    private readonly block: Block,
  ) {}

  operation(op: PureOp, a: Value, b?: Value): Value {
    return (
      fold(this, op, a, b) ?? this.block.insert(this.procedure.newValue(op, b ? [a, b] : [a], this.block.end.origin))
    );
  }
}

function isFixedIn(loop: Loop, value: Value): boolean {
  return !value.block || !isInside(value.block, loop);
}

function counterOf(phi: Value): Counter | undefined {
  const loop = phi.block?.loop;
  if (phi.op !== 'phi' || !loop || loop.header !== phi.block || phi.args.length !== 2) return undefined;
  const [start, next] = phi.args;
  const step = next.op === 'add' && next.args[0] === phi && next.args[1];
  return step && isFixedIn(loop, step) && !isInside(loop.header.predecessors[0], loop) ? { start, step } : undefined;
}

function walkOf(procedure: Procedure, address: Value, loop: Loop): Walk | undefined {
  const walk: Walk = { scale: 0, offset: 0, terms: [] };
  let budget = MOST_TERMS;
  const add = (value: Value, factor: number): boolean => {
    const shift = constantOperand(value, 'shl');
    if (budget-- === 0) return false;
    if (value.isLeaf && (value.op === 'constant' || factor === 1)) {
      walk.offset = (walk.offset + Math.imul(value.number, factor)) | 0;
      if (value.op !== 'constant') walk.terms.push(procedure.leaf(baseOf(value)));
      return true;
    }
    if (isFixedIn(loop, value)) return factor === 1 && walk.terms.push(value) > 0;
    if (value.op === 'add') return add(value.args[0], factor) && add(value.args[1], factor);
    if (shift !== undefined) return add(value.args[0], factor << shift);
    if (value.block !== loop.header || !counterOf(value) || (walk.counter ?? value) !== value) return false;
    walk.counter = value;
    walk.scale = (walk.scale + factor) | 0;
    return true;
  };
  const isPointerAlready = (): boolean => walk.scale === 1 && walk.terms.length === 0;
  return add(address, 1) && walk.counter && !isPointerAlready() ? walk : undefined;
}

function makePointer(procedure: Procedure, { counter, scale, offset, terms }: Walk): Value {
  const header = counter?.block as Block;
  const { start, step } = counterOf(counter as Value) as Counter;
  const [before, bottom] = header.predecessors.map((block) => new BlockEnd(procedure, block));
  const scaled = (value: Value): Value => before.operation('mul', value, procedure.constant(scale));
  const base = [procedure.constant(offset), ...terms].reduce((sum, term) => before.operation('add', term, sum));
  const pointer = procedure.newValue('phi', [before.operation('add', scaled(start), base)], header.end.origin);
  pointer.block = header;
  header.phis.push(pointer);
  pointer.args.push(bottom.operation('add', pointer, scaled(step)));
  return pointer;
}

/** The loop's accesses that one pointer can serve, for each such pointer. */
function findWalks(procedure: Procedure, loop: Loop, blocks: Block[]): Map<Value, Walk>[] {
  const groups = new Map<string, Map<Value, Walk>>();
  const bottom = loop.header.predecessors.at(-1) as Block;
  for (const block of blocks) {
    for (const access of block.code) {
      // Across a call, a register is too dear.
      if (access.op === 'call') return [];
      const walk = (access.op === 'load' || access.op === 'store') && walkOf(procedure, access.args[0], loop);
      if (!walk) continue;
      const key = [walk.counter?.id, walk.scale, ...walk.terms.map(({ id }) => id)].join();
      // A pointer has to be stepped on every turn, so it must be used on every turn.
      if (groups.has(key) || dominates(block, bottom))
        groups.set(key, (groups.get(key) ?? new Map()).set(access, walk));
    }
  }
  return [...groups.values()].slice(0, MOST_POINTERS);
}

/** `tree` is from `findLoops`, and invariants must have been hoisted. */
export function stepPointers(procedure: Procedure, tree: Block[]): void {
  const innermost = new Map<Loop, Block[]>();
  for (const block of tree) if (block.loop) append(innermost, block.loop, block);
  for (const { parent } of [...innermost.keys()]) if (parent) innermost.delete(parent);

  for (const [loop, blocks] of innermost) {
    const addresses = new Map<Value, Value>();
    for (const group of findWalks(procedure, loop, blocks)) {
      const lowest = [...group.values()].reduce((a, b) => (b.offset < a.offset ? b : a));
      const pointer = makePointer(procedure, lowest);
      for (const [access, { offset }] of group) {
        const distance = procedure.constant(offset - lowest.offset);
        access.args[0] = distance.is(0) ? pointer : procedure.newValue('add', [pointer, distance], access.origin);
        if (!distance.is(0)) addresses.set(access, access.args[0]);
      }
    }
    if (addresses.size === 0) continue;
    for (const block of blocks) {
      const { code } = block;
      block.code = [];
      for (const value of code.flatMap((each) => [addresses.get(each) ?? [], each].flat())) block.append(value);
    }
  }
}

/**
 * Moves each counter's step down to the last block that comes before all its uses. While the old value is still
 * wanted on some way out of the loop, the two could not share a register.
 */
export function sinkSteps(tree: Block[]): void {
  const homes = new Map<Value, Block | undefined>();
  for (const { phis } of tree) for (const phi of phis) if (counterOf(phi)) homes.set(phi.args[1], undefined);
  if (homes.size === 0) return;
  const use = (value: Value, block: Block): void => {
    if (homes.has(value)) homes.set(value, commonDominator(homes.get(value) ?? block, block));
  };
  for (const block of tree) {
    for (const { args } of block.phis) for (const [i, arg] of args.entries()) use(arg, block.predecessors[i]);
    for (const { op, args } of block.code) if (op !== 'describe') for (const arg of args) use(arg, block);
  }
  for (const [step, home] of homes) {
    const from = step.block as Block;
    if (!home || home === from || home.loop !== from.loop) continue;
    from.code.splice(from.code.indexOf(step), 1);
    step.block = home;
    home.code.unshift(step);
  }
}
