// A web is a set of virtual registers that are copied to one another and never live together, so that one real
// register can serve them all and the copies disappear.
import { FIRST_VIRTUAL, type Instruction, type MachineBlock, type MachineFunction } from '../codegen/machine';
import { Partition } from '../collections';
import type { Value } from '../ir/ir';
import { type Liveness, type Ranges, rangeFrom, touches } from './liveness';

export interface Mention {
  instruction: Instruction;
  block: MachineBlock;
}

export class Web {
  /** The real register that it has, or 0 for none. */
  register = 0;
  /** The constant that is all it ever holds. If it gets no register, that is loaded again instead of being stored. */
  leaf: Value | undefined = undefined;
  /** In order. */
  mentions: Mention[] = [];
  /** How much a register is worth to it, for each position that it would hold one. */
  priority = 0;

  constructor(readonly ranges: Ranges) {}

  isReadBy({ role, x, y }: Instruction, webs: Web[]): boolean {
    return webs[y] === this || (role !== 'writes' && webs[x] === this);
  }

  isWrittenBy({ role, x }: Instruction, webs: Web[]): boolean {
    return role !== 'reads' && webs[x] === this;
  }
}

/** Adds the ranges of `from` to `into`, unless they overlap. */
function absorb(into: Ranges, from: Ranges): boolean {
  for (let i = 0; i < from.length; i += 2) if (touches(into, from[i], from[i + 1])) return false;
  for (let i = 0; i < from.length; i += 2) into.splice(rangeFrom(into, from[i]), 0, from[i], from[i + 1]);
  return true;
}

/** Joins registers across the copies that run most often first. */
function coalesce({ blocks }: MachineFunction, ranges: Ranges[]): Partition {
  const joined = new Partition(ranges.length);
  // Backwards, so that the copies into phis come before the ones that lead up to them.
  for (const { code } of blocks.toReversed().sort((a, b) => b.weight - a.weight)) {
    for (let i = code.length - 1; i >= 0; i--) {
      const { kind, x, y } = code[i];
      if (kind !== 'move' || x < FIRST_VIRTUAL || y < FIRST_VIRTUAL) continue;
      const [a, b] = [joined.find(x), joined.find(y)];
      const [larger, smaller] = ranges[a].length >= ranges[b].length ? [a, b] : [b, a];
      if (a !== b && absorb(ranges[larger], ranges[smaller])) joined.join(larger, smaller);
    }
  }
  return joined;
}

/** A copy that coalescing has made needless. */
export function isWithinWeb({ kind, x, y }: Instruction, webs: Web[]): boolean {
  return kind === 'move' && x >= FIRST_VIRTUAL && webs[x] === webs[y];
}

/** Added to every length, so that among short webs it is the uses that count. */
const LENGTH_BIAS = 40;

function weigh(web: Web, webs: Web[]): void {
  let [length, worth] = [LENGTH_BIAS, 0];
  for (let i = 0; i < web.ranges.length; i += 2) length += web.ranges[i + 1] - web.ranges[i] + 1;
  const writes: Instruction[] = [];
  for (const { instruction, block } of web.mentions) {
    if (isWithinWeb(instruction, webs)) continue;
    worth += block.weight;
    if (web.isWrittenBy(instruction, webs)) writes.push(instruction);
  }
  if (writes.length === 1 && writes[0].kind === 'leaf') web.leaf = writes[0].leaf;
  web.priority = (web.leaf ? worth / 2 : worth) / length;
}

/** Gives the web of each virtual register, by its number. */
export function findWebs(machine: MachineFunction, { ranges }: Liveness): Web[] {
  const joined = coalesce(machine, ranges);
  const webs = new Array<Web>(ranges.length);
  for (let register = FIRST_VIRTUAL; register < ranges.length; register++) {
    const root = joined.find(register);
    webs[root] ??= new Web(ranges[root]);
    webs[register] = webs[root];
  }
  for (const block of machine.blocks) {
    for (const instruction of block.code) {
      const { kind, x, y } = instruction;
      if (kind === 'describe') continue;
      const first = x >= FIRST_VIRTUAL ? webs[x] : undefined;
      const second = y >= FIRST_VIRTUAL ? webs[y] : undefined;
      first?.mentions.push({ instruction, block });
      if (second !== first) second?.mentions.push({ instruction, block });
    }
  }
  for (let register = FIRST_VIRTUAL; register < ranges.length; register++)
    if (joined.find(register) === register) weigh(webs[register], webs);
  return webs;
}
