// Takes variables out of memory. A load becomes the value last stored, with a phi wherever two such values meet.
// A structure or a 64-bit number is promoted piece by piece, provided that it is always accessed in the same pieces.
import { dominates, findDominators } from '../ir/graph';
import { type Block, maskOfBytes, type Procedure, type Slot, type Value } from '../ir/ir';

/**
 * The work of the later stages grows with the blocks that each variable lives through, and with its phis' arguments.
 * Past this much for each block, the least used variables stay in memory, which keeps a huge function linear.
 */
const WORK_PER_BLOCK = 48;

interface Piece {
  slot: Slot;
  offset: number;
  size: number;
  accesses: number;
  storedIn: Block[];
  /** Whether some block reads it before writing it. If none does, it needs no phi. */
  crossesBlocks: boolean;
  firstBlock: number;
  lastBlock: number;
  /** Its value at the point that the renaming has reached. */
  value: Value;
}

/** The pieces of the slots that are only ever loaded and stored, by their addresses. */
function findPieces(procedure: Procedure, mayPromote: (slot: Slot) => boolean): Map<Value, Piece> {
  const pieces = new Map<Value, Piece>();
  const pinned = new Set<Slot>();
  const pinArgs = ({ args }: Value, from: number): void => {
    for (let i = from; i < args.length; i++) if (args[i].op === 'slot') pinned.add(args[i].slot as Slot);
  };
  procedure.blocks.forEach((block, index) => {
    for (const phi of block.phis) pinArgs(phi, 0);
    for (const value of block.code) {
      const { op, size, args } = value;
      const slot = (op === 'load' || op === 'store') && args[0].op === 'slot' && args[0].slot;
      if (op !== 'describe') pinArgs(value, slot ? 1 : 0);
      if (!slot) continue;
      let piece = pieces.get(args[0]);
      if (!piece) {
        const [offset, unset] = [args[0].number, procedure.constant(0)];
        piece = {
          slot,
          offset,
          size,
          accesses: 0,
          storedIn: [],
          crossesBlocks: false,
          firstBlock: index,
          lastBlock: index,
          value: unset,
        };
        pieces.set(args[0], piece);
        if (slot.area !== 'local' || !mayPromote(slot) || offset < 0 || offset + size > slot.size) pinned.add(slot);
      }
      if (value.volatile || size !== piece.size) pinned.add(slot);
      piece.accesses++;
      piece.lastBlock = index;
      if (piece.storedIn.at(-1) === block) continue;
      if (op === 'store') piece.storedIn.push(block);
      else piece.crossesBlocks = true;
    }
  });

  const ends = new Map<Slot, number>();
  for (const { slot, offset, size } of [...pieces.values()].sort((a, b) => a.offset - b.offset)) {
    if (offset < (ends.get(slot) ?? 0)) pinned.add(slot);
    ends.set(slot, offset + size);
  }
  for (const [address, { slot }] of pieces) if (pinned.has(slot)) pieces.delete(address);
  return pieces;
}

/** For each block, by id: the blocks just beyond those that it dominates. What it stores meets other values there. */
function findFrontiers(procedure: Procedure): Block[][] {
  const frontiers = Array.from({ length: procedure.blockCount }, (): Block[] => []);
  for (const block of procedure.blocks) {
    for (const from of block.predecessors) {
      for (
        let step = from;
        step !== block.dominator && frontiers[step.id].at(-1) !== block;
        step = step.dominator as Block
      )
        frontiers[step.id].push(block);
    }
  }
  return frontiers;
}

/** Adds the phis, still without arguments. Pieces that would cost too much are taken out of `pieces`. */
function placePhis(procedure: Procedure, pieces: Map<Value, Piece>): Map<Value, Piece> {
  const phis = new Map<Value, Piece>();
  const crossing = [...pieces].filter(([, piece]) => piece.crossesBlocks);
  if (crossing.length === 0) return phis;
  const frontiers = findFrontiers(procedure);
  const span = (piece: Piece): number => piece.lastBlock - piece.firstBlock;
  crossing.sort(([, a], [, b]) => span(a) / a.accesses - span(b) / b.accesses);
  let budget = WORK_PER_BLOCK * procedure.blocks.length;
  for (const [address, piece] of crossing) {
    budget -= span(piece);
    if (budget < 0) {
      pieces.delete(address);
      continue;
    }
    const meetings = new Set<Block>();
    for (const block of piece.storedIn) for (const meeting of frontiers[block.id]) meetings.add(meeting);
    for (const block of meetings) {
      for (const meeting of frontiers[block.id]) meetings.add(meeting);
      const phi = procedure.newValue(
        'phi',
        block.predecessors.map(() => piece.value),
        block.code[0].origin,
      );
      phi.block = block;
      block.phis.push(phi);
      phis.set(phi, piece);
      budget -= block.predecessors.length;
    }
  }
  return phis;
}

function holdsSigned({ variable }: Slot): boolean {
  return variable?.type.kind === 'integer' && variable.type.signed;
}

/** Returns whether there was anything to promote. */
export function promote(procedure: Procedure, mayPromote: (slot: Slot) => boolean): boolean {
  const pieces = findPieces(procedure, mayPromote);
  if (pieces.size === 0) return false;
  const tree = findDominators(procedure);
  const phis = placePhis(procedure, pieces);
  for (const { slot } of pieces.values()) slot.promoted = true;
  const undo: { block: Block; piece: Piece; value: Value }[] = [];

  function assign(block: Block, piece: Piece, value: Value, { origin }: Value): void {
    undo.push({ block, piece, value: piece.value });
    piece.value = value;
    if (piece.slot.variable?.name === undefined || piece.size !== piece.slot.size) return;
    block.append(procedure.newValue('describe', [value], origin)).slot = piece.slot;
  }

  for (const block of tree) {
    for (let last = undo.at(-1); last && !dominates(last.block, block); last = undo.at(-1)) {
      last.piece.value = last.value;
      undo.pop();
    }
    const { code } = block;
    block.code = [];
    for (const phi of block.phis) {
      const piece = phis.get(phi);
      if (piece) assign(block, piece, phi, phi);
    }
    for (const value of code) {
      const piece = value.op === 'load' || value.op === 'store' ? pieces.get(value.args[0]) : undefined;
      if (!piece) {
        block.code.push(value);
        continue;
      }
      // A narrow number is cut as it is stored, unless it is signed: the load of that is about to be extended anyway.
      const isStore = value.op === 'store';
      let word = isStore ? value.args[1] : piece.value;
      if (piece.size < 4 && isStore !== holdsSigned(piece.slot))
        word = block.append(
          procedure.newValue('and', [word, procedure.constant(maskOfBytes(piece.size))], value.origin),
        );
      if (isStore) assign(block, piece, word, value);
      else value.replacement = word;
    }
    for (const successor of block.successors) {
      const index = successor.phis.length > 0 ? successor.predecessors.indexOf(block) : -1;
      for (const phi of successor.phis) phi.args[index] = phis.get(phi)?.value ?? phi.args[index];
    }
  }
  return true;
}
