// Register allocation: liveness, then webs, then real registers for the webs, and last the code is rewritten to match.
import {
  access,
  FIRST_VIRTUAL,
  type Instruction,
  loadLeaf,
  type MachineFunction,
  NO_REGISTER,
} from '../codegen/machine';
import type { Slot } from '../ir/ir';
import { Assignment, isWithRealRegister } from './assign';
import { findLiveness, type Liveness, touches } from './liveness';
import { findWebs, isWithinWeb, type Web } from './webs';

/** A description of a value that is no longer live would show whatever took its register. */
function dropStaleDescriptions({ blocks }: MachineFunction, { ranges }: Liveness): void {
  for (const { code } of blocks) {
    for (const instruction of code) {
      const { kind, y, position } = instruction;
      if (kind === 'describe' && y !== NO_REGISTER && !touches(ranges[y], position, position))
        instruction.y = NO_REGISTER;
    }
  }
}

/** Webs whose lives do not overlap share a slot. */
function shareSlots(spilled: Web[]): Map<Web, Slot> {
  const slots = new Map<Web, Slot>();
  const pool: { slot: Slot; busyUntil: number }[] = [];
  for (const web of spilled.filter(({ leaf }) => !leaf).sort((a, b) => a.ranges[0] - b.ranges[0])) {
    let entry = pool.find(({ busyUntil }) => busyUntil < web.ranges[0]);
    if (!entry) {
      entry = { slot: { area: 'local', size: 4, align: 4 }, busyUntil: 0 };
      pool.push(entry);
    }
    entry.busyUntil = web.ranges[web.ranges.length - 1];
    slots.set(web, entry.slot);
  }
  return slots;
}

/** What to put in place of the instructions that name spilled webs. Their runs get real registers here. */
function spillCode(spilled: Map<Web, Web[]>, webs: Web[]): Map<Instruction, Instruction[]> {
  const replacements = new Map<Instruction, Instruction[]>();
  const slots = shareSlots([...spilled.keys()]);
  const around = (instruction: Instruction): Instruction[] => {
    const code = replacements.get(instruction) ?? [instruction];
    replacements.set(instruction, code);
    return code;
  };

  for (const [web, runs] of spilled) {
    const slot = slots.get(web) as Slot;
    const load = (register: number, { origin }: Instruction): Instruction =>
      web.leaf ? loadLeaf(register, web.leaf, origin) : access('writes', register, slot, 0, 4, origin);
    const store = (register: number, { origin }: Instruction): Instruction =>
      access('reads', register, slot, 0, 4, origin);

    for (const { instruction } of web.mentions) {
      const { kind, x, y } = instruction;
      if (isWithinWeb(instruction, webs) || (web.leaf && kind === 'leaf')) replacements.set(instruction, []);
      else if (isWithRealRegister(instruction))
        replacements.set(instruction, [x < FIRST_VIRTUAL ? load(x, instruction) : store(y, instruction)]);
    }
    for (const { register, mentions } of runs) {
      const first = mentions[0].instruction;
      const lastWrite = mentions.findLast(({ instruction }) => web.isWrittenBy(instruction, webs))?.instruction;
      if (web.isReadBy(first, webs)) around(first).unshift(load(register, first));
      if (lastWrite) around(lastWrite).push(store(register, lastWrite));
    }
  }
  for (const [web, runs] of spilled) {
    for (const { register, mentions } of runs) {
      for (const { instruction } of mentions) {
        if (webs[instruction.x] === web) instruction.x = register;
        if (webs[instruction.y] === web) instruction.y = register;
      }
    }
  }
  return replacements;
}

export function allocateRegisters(machine: MachineFunction): void {
  const liveness = findLiveness(machine);
  dropStaleDescriptions(machine, liveness);
  const webs = findWebs(machine, liveness);
  const replacements = spillCode(new Assignment(machine, liveness, webs).spilled, webs);
  const real = (register: number): number =>
    register < FIRST_VIRTUAL ? register : webs[register].register || NO_REGISTER;

  for (const block of machine.blocks) {
    const code =
      replacements.size === 0
        ? block.code
        : block.code.flatMap((instruction) => replacements.get(instruction) ?? instruction);
    block.code = code.filter((instruction) => {
      instruction.x = real(instruction.x);
      instruction.y = real(instruction.y);
      return instruction.kind !== 'move' || instruction.x !== instruction.y;
    });
  }
}
