// Where each register holds a value that will be read. Instruction n reads at position 2n and writes at 2n + 1.
import { FIRST_VIRTUAL, type MachineBlock, type MachineFunction, NO_REGISTER } from '../codegen/machine';

/** First and last positions, in pairs, in order and not overlapping. */
export type Ranges = number[];

export interface Liveness {
  positions: number;
  /** By register, the real ones included. */
  ranges: Ranges[];
}

/** The index in `ranges` of the first range that does not end before `position`. */
export function rangeFrom(ranges: Ranges, position: number): number {
  let [low, high] = [0, ranges.length >> 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ranges[2 * middle + 1] < position) low = middle + 1;
    else high = middle;
  }
  return 2 * low;
}

export function touches(ranges: Ranges, first: number, last: number): boolean {
  const index = rangeFrom(ranges, first);
  return index < ranges.length && ranges[index] <= last;
}

interface Numbering {
  /** The position at which each block starts, and one more for the end of the last. */
  starts: number[];
  /** For each position, halved. */
  blockAt: number[];
  /** By register: the positions at which it is read (even) and written (odd). */
  mentions: number[][];
}

function numberInstructions({ blocks, registerCount }: MachineFunction): Numbering {
  const mentions = Array.from({ length: registerCount }, (): number[] => []);
  const mentionAll = (mask: number, position: number): void => {
    for (let rest = mask; rest !== 0; rest &= rest - 1) mentions[31 - Math.clz32(rest & -rest)].push(position);
  };
  const starts: number[] = [];
  const blockAt: number[] = [];
  blocks.forEach((block, index) => {
    starts.push(2 * blockAt.length);
    for (const instruction of block.code) {
      const position = 2 * blockAt.length;
      instruction.position = position;
      if (instruction.kind === 'describe') continue;
      const { x, y, role } = instruction;
      if (y !== NO_REGISTER) mentions[y].push(position);
      if (x !== NO_REGISTER && role !== 'writes') mentions[x].push(position);
      mentionAll(instruction.reads, position);
      if (x !== NO_REGISTER && role !== 'reads') mentions[x].push(position + 1);
      mentionAll(instruction.changes, position + 1);
      blockAt.push(index);
    }
    // The block's exit counts as an instruction.
    mentionAll(block.results, 2 * blockAt.length);
    blockAt.push(index);
  });
  starts.push(2 * blockAt.length);
  return { starts, blockAt, mentions };
}

function predecessorsOf(blocks: MachineBlock[]): number[][] {
  const lists = new Map(blocks.map((block): [MachineBlock, number[]] => [block, []]));
  blocks.forEach((block, index) => {
    for (const successor of block.successors) lists.get(successor)?.push(index);
  });
  return [...lists.values()];
}

/** Follows one register at a time, back from its uses, so that the work is no more than the length of its life. */
export function findLiveness(machine: MachineFunction): Liveness {
  const { starts, blockAt, mentions } = numberInstructions(machine);
  const predecessors = predecessorsOf(machine.blocks);
  // Each holds the last register of which it was true.
  const mentionedIn = new Int32Array(machine.blocks.length).fill(NO_REGISTER);
  const liveOutOf = mentionedIn.slice();

  /** Marks the blocks that it is live out of, and gives in order those that it passes through untouched. */
  function spread(register: number, positions: number[]): number[] {
    const pending: number[] = [];
    for (const position of positions) {
      const block = blockAt[position >> 1];
      if (mentionedIn[block] !== register && position % 2 === 0) pending.push(block);
      mentionedIn[block] = register;
    }
    const passed: number[] = [];
    for (let block = pending.pop(); block !== undefined; block = pending.pop()) {
      for (const from of predecessors[block]) {
        if (liveOutOf[from] === register) continue;
        liveOutOf[from] = register;
        if (mentionedIn[from] === register) continue;
        passed.push(from);
        pending.push(from);
      }
    }
    return passed.sort((a, b) => a - b);
  }

  function rangesOf(positions: number[], register: number): Ranges {
    const ranges: Ranges = [];
    const add = (first: number, last: number): void => {
      if (ranges.length > 0 && ranges[ranges.length - 1] + 1 >= first) ranges[ranges.length - 1] = last;
      else ranges.push(first, last);
    };
    const passed = register < FIRST_VIRTUAL ? [] : spread(register, positions);
    let next = 0;
    const addPassedBefore = (block: number): void => {
      for (; next < passed.length && passed[next] < block; next++)
        add(starts[passed[next]], starts[passed[next] + 1] - 1);
    };
    for (let i = 0; i < positions.length; i++) {
      const position = positions[i];
      const block = blockAt[position >> 1];
      addPassedBefore(block);
      add(position % 2 ? position : Math.max(starts[block], i > 0 ? positions[i - 1] : 0), position);
      const isLastInBlock = i + 1 === positions.length || positions[i + 1] >= starts[block + 1];
      if (isLastInBlock && liveOutOf[block] === register) add(position, starts[block + 1] - 1);
    }
    addPassedBefore(machine.blocks.length);
    return ranges;
  }

  return { positions: 2 * blockAt.length, ranges: mentions.map(rangesOf) };
}
