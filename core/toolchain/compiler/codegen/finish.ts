// After allocation: spells out what depended on the frame, and tidies what is left.
import { LINK, STACK_POINTER } from '../convention';
import type { Slot, Value } from '../ir/ir';
import { loadConstant, loadSum } from './constants';
import type { Frame } from './frame';
import {
  access,
  Instruction,
  type MachineBlock,
  type MachineFunction,
  NO_REGISTER,
  offsetWithin,
  plain,
} from './machine';
import { addressText } from './text';

function expand(instruction: Instruction, frame: Frame): Instruction | Instruction[] {
  const { kind, role, x, slot, size, origin } = instruction;
  if (kind === 'newSpace') return loadSum(x, STACK_POINTER, frame.outgoingSize, origin);
  if (kind === 'leaf') {
    const leaf = instruction.leaf as Value;
    if (leaf.slot)
      return named(
        loadSum(x, frame.baseOf(leaf.slot), frame.offsetOf(leaf.slot) + leaf.number, origin),
        leaf.slot,
        '&',
      );
    if (leaf.op === 'symbol')
      return plain('lrw', 'writes', x, NO_REGISTER, addressText(leaf.symbol, leaf.number), origin);
    return loadConstant(x, leaf.number, origin);
  }
  if (kind !== 'memory' || !slot) return instruction;
  const whole = frame.offsetOf(slot) + instruction.offset;
  const offset = offsetWithin(whole, size);
  const base = offset === whole ? frame.baseOf(slot) : role === 'writes' ? x : LINK;
  const reach = offset === whole ? [] : loadSum(base, frame.baseOf(slot), whole - offset, origin);
  return named([...reach, access(role as 'reads' | 'writes', x, base, offset, size, origin)], slot, '');
}

function named(code: Instruction[], { variable }: Slot, prefix: string): Instruction[] {
  if (variable?.name) code[code.length - 1].comment = prefix + variable.name;
  return code;
}

export function applyFrame({ blocks }: MachineFunction, frame: Frame): void {
  for (const block of blocks) {
    block.code = block.code.flatMap((instruction) => expand(instruction, frame));
    if (block.exit === 'return') block.code.push(...frame.epilogue(block.origin));
  }
  blocks[0].code.unshift(...frame.prologue());
}

/** A comparison that one instruction can make while it subtracts 1. */
const COUNTDOWNS: Readonly<Record<string, { mnemonic: string; opposite?: boolean }>> = {
  'cmpnei 0': { mnemonic: 'decne' },
  'btsti 31': { mnemonic: 'declt' },
  'cmplti 1': { mnemonic: 'decgt', opposite: true },
};

export function fuseCountdowns({ blocks }: MachineFunction): void {
  for (const { code, exit, successors } of blocks) {
    const test = code.at(-1);
    const countdown = exit === 'branch' && test && COUNTDOWNS[`${test.mnemonic} ${test.text}`];
    if (!countdown) continue;
    const step = code.findLast((instruction) => instruction !== test && instruction.kind !== 'describe');
    if (step?.mnemonic !== 'subi' || step.text !== '1' || step.x !== test.x) continue;
    Object.assign(step, { mnemonic: countdown.mnemonic, text: '' });
    code.pop();
    if (countdown.opposite) successors.reverse();
  }
}

const isCode = ({ kind }: Instruction): boolean => kind !== 'describe';

/** Sends jumps straight past the blocks that have nothing in them, and removes those. */
export function bypassEmptyBlocks(machine: MachineFunction): void {
  const forward = new Map<MachineBlock, MachineBlock>();
  const destination = (block: MachineBlock): MachineBlock => {
    let last = block;
    for (let next = forward.get(last); next; next = forward.get(last)) last = next;
    return last;
  };
  for (const block of machine.blocks.slice(1).reverse()) {
    if (block.exit !== 'jump' || block.keepsJump || block.code.some(isCode)) continue;
    const target = destination(block.successors[0]);
    if (target === block) continue;
    forward.set(block, target);
    // What it said of a variable is true of only one way into the target.
    for (const { slot } of block.code) {
      const unknown = new Instruction('describe', 'reads', NO_REGISTER, NO_REGISTER, block.origin);
      unknown.slot = slot;
      target.code.unshift(unknown);
    }
  }
  machine.blocks = machine.blocks.filter((block) => !forward.has(block));
  for (const block of machine.blocks) {
    block.successors = block.successors.map(destination);
    if (block.exit === 'table') block.table = block.table.map(destination);
  }
}

const LONGEST_EXIT_MOVED = 3;

/** A short way out of a loop goes to the end of the function, so that the loop need not branch round it each turn. */
export function moveExitsAside(machine: MachineFunction): void {
  const { blocks } = machine;
  const isInTheWay = (block: MachineBlock, index: number): boolean => {
    const [before, after] = [blocks[index - 1], blocks[index + 1]];
    if (before?.exit !== 'branch' || !before.successors.includes(after) || block.weight >= after.weight) return false;
    return (
      block.exit === 'jump' && block.successors[0] !== after && block.code.filter(isCode).length <= LONGEST_EXIT_MOVED
    );
  };
  machine.blocks = [...blocks.filter((block, index) => !isInTheWay(block, index)), ...blocks.filter(isInTheWay)];
}

/** A jump to a bare return is that return. */
export function returnEarly({ blocks }: MachineFunction): void {
  const exit = blocks.find((block) => block.exit === 'return');
  const code = exit?.code.filter(isCode) ?? [];
  if (code.length !== 1 || code[0].kind === 'asm') return;
  blocks.forEach((block, index) => {
    if (block.exit !== 'jump' || block.successors[0] !== exit || blocks[index + 1] === exit) return;
    block.code.push(code[0]);
    block.exit = 'return';
    block.successors = [];
  });
}
