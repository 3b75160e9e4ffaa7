// The shape of a procedure's graph: order, dominators and loops. Nothing here recurses, since a graph may be very deep.
import { Partition } from '../collections';
import type { Block, Loop, Procedure } from './ir';

/** The blocks that can be reached, each before its successors except round a loop. Sets `order`, to −1 for the rest. */
export function orderBlocks({ blocks }: Procedure): Block[] {
  for (const block of blocks) block.order = -1;
  const finished: Block[] = [];
  const path = [blocks[0]];
  // While a block is on the path, its order counts the successors that have been visited.
  blocks[0].order = 0;
  while (path.length > 0) {
    const block = path[path.length - 1];
    if (block.order === block.successors.length) {
      finished.push(block);
      path.pop();
      continue;
    }
    const next = block.successors[block.successors.length - ++block.order];
    if (next.order < 0) {
      next.order = 0;
      path.push(next);
    }
  }
  finished.reverse();
  for (let i = 0; i < finished.length; i++) finished[i].order = i;
  return finished;
}

export function commonDominator(first: Block, second: Block): Block {
  let [a, b] = [first, second];
  while (a !== b) {
    if (a.order > b.order) a = a.dominator as Block;
    else b = b.dominator as Block;
  }
  return a;
}

/**
 * Finds each block's nearest dominator, the last block that every path to it must pass, by refining a guess until it
 * holds. Every block must be reachable. Gives the blocks with each subtree of dominators in one piece, root first.
 */
export function findDominators(procedure: Procedure): Block[] {
  const ordered = orderBlocks(procedure);
  for (const block of ordered) {
    block.dominator = undefined;
    block.dominated = [];
  }
  for (let changed = true; changed; ) {
    changed = false;
    for (const block of ordered) {
      let dominator: Block | undefined;
      // Latest first, so that a long chain of tests that all lead here is climbed once.
      for (let i = block.predecessors.length - 1; i >= 0; i--) {
        const from = block.predecessors[i];
        if (from.dominator || from.order === 0) dominator = dominator ? commonDominator(dominator, from) : from;
      }
      changed ||= dominator !== block.dominator;
      block.dominator = dominator;
    }
  }
  for (let i = ordered.length - 1; i > 0; i--) ordered[i].dominator?.dominated.push(ordered[i]);

  const tree: Block[] = [];
  const pending = [ordered[0]];
  for (let block = pending.pop(); block; block = pending.pop()) {
    block.treeStart = tree.length;
    tree.push(block);
    for (const child of block.dominated) pending.push(child);
  }
  for (let i = tree.length - 1; i >= 0; i--) tree[i].treeEnd = tree[i].dominated[0]?.treeEnd ?? i;
  return tree;
}

export function dominates(a: Block, b: Block): boolean {
  return a.treeStart <= b.treeStart && b.treeStart <= a.treeEnd;
}

/** Only a tangle of gotos goes deeper, and the work on loops grows with the square of their depth. */
export const DEEPEST_OPTIMISED_LOOP = 16;

/** Gives each block its innermost loop. A cycle with two ways in is not counted as one. Returns as `findDominators`. */
export function findLoops(procedure: Procedure): Block[] {
  const tree = findDominators(procedure);
  for (const block of tree) block.loop = undefined;
  const loops: Loop[] = [];
  // Inner loops are found first. This leads from a header to that of the outermost loop yet found round it.
  const nests = new Partition(tree.length);
  for (const header of tree.toReversed()) {
    const pending = header.predecessors.filter((from) => dominates(header, from));
    if (pending.length === 0) continue;
    const loop: Loop = { header, parent: undefined, depth: 1 };
    loops.push(loop);
    header.loop = loop;
    for (let block = pending.pop(); block; block = pending.pop()) {
      const inner = block.loop && tree[nests.find(block.loop.header.treeStart)].loop;
      if (inner === loop) continue;
      if (inner) {
        inner.parent = loop;
        nests.join(header.treeStart, inner.header.treeStart);
      } else {
        block.loop = loop;
      }
      for (const from of (inner?.header ?? block).predecessors) pending.push(from);
    }
  }
  for (const loop of loops.reverse()) loop.depth = (loop.parent?.depth ?? 0) + 1;
  return tree;
}

export function isInside(block: Block, loop: Loop): boolean {
  let inner = block.loop;
  while (inner && inner.depth > loop.depth) inner = inner.parent;
  return inner === loop;
}

/** How many times each value is an argument, by id. */
export function countUses(procedure: Procedure): Int32Array {
  const uses = new Int32Array(procedure.valueCount);
  for (const { phis, code } of procedure.blocks) {
    for (const phi of phis) for (const arg of phi.args) uses[arg.id]++;
    for (const value of code) if (value.op !== 'describe') for (const arg of value.args) uses[arg.id]++;
  }
  return uses;
}
