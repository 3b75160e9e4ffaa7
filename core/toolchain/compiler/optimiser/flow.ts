// Changes to the graph of blocks that keep each phi in step with its block's predecessors.
import { orderBlocks } from '../ir/graph';
import type { Block, Procedure } from '../ir/ir';

function keepPredecessors(block: Block, keep: (from: Block) => boolean): void {
  const { predecessors } = block;
  if (predecessors.every(keep)) return;
  for (const phi of block.phis) phi.args = phi.args.filter((_, i) => keep(predecessors[i]));
  block.predecessors = predecessors.filter(keep);
}

/** Ends a block with a jump to just one of its successors. */
export function decideBranch(block: Block, target: Block): void {
  for (const other of block.successors) if (other !== target) keepPredecessors(other, (from) => from !== block);
  block.successors = [target];
  Object.assign(block.end, { op: 'jump', args: [], table: undefined });
}

/** Makes the edges that left `from` leave `to`. */
export function moveSuccessors(from: Block, to: Block): void {
  to.successors = from.successors;
  from.successors = [];
  for (const { predecessors } of to.successors) predecessors[predecessors.indexOf(from)] = to;
}

export function removeUnreachable(procedure: Procedure): void {
  if (orderBlocks(procedure).length === procedure.blocks.length) return;
  const isReachable = (block: Block): boolean => block.order >= 0;
  procedure.blocks = procedure.blocks.filter(isReachable);
  for (const block of procedure.blocks) keepPredecessors(block, isReachable);
}

/** Joins each block to the next wherever there is no other way out of the one or into the other. */
export function mergeBlocks(procedure: Procedure): void {
  const merged: Block[] = [];
  for (const block of procedure.blocks) {
    const last = merged.at(-1);
    if (last?.end.op !== 'jump' || block.predecessors.length !== 1 || block.predecessors[0] !== last) {
      merged.push(block);
      continue;
    }
    for (const phi of block.phis) phi.replacement = phi.args[0];
    last.code.pop();
    for (const value of block.code) last.append(value);
    moveSuccessors(block, last);
  }
  procedure.blocks = merged;
}

/** Gives the copies that a phi stands for somewhere to go: a block on the edge, where its source has other edges. */
export function splitEdges(procedure: Procedure): void {
  procedure.blocks = procedure.blocks.flatMap((block, index, blocks) => {
    if (block.end.op === 'jump') return block;
    const added: Block[] = [];
    block.successors = block.successors.map((target) => {
      if (target.phis.length === 0) return target;
      const edge = procedure.newBlock();
      edge.append(procedure.newValue('jump', [], block.end.origin));
      edge.predecessors = [block];
      edge.successors = [target];
      target.predecessors[target.predecessors.indexOf(block)] = edge;
      if (target === blocks[index + 1]) added.push(edge);
      else added.unshift(edge);
      return edge;
    });
    return [block, ...added];
  });
}
