// Gives real registers to webs, the most deserving first. One that finds none is spilled: it lives in the frame, and
// borrows a register for each short run of instructions that names it.
import { FIRST_VIRTUAL, type Instruction, type MachineFunction } from '../codegen/machine';
import { Refusal } from '../refusal';
import type { Liveness, Ranges } from './liveness';
import { isWithinWeb, type Mention, Web } from './webs';

/** Scratch registers first, ending with those of the first arguments; then the preserved ones, as `stm` saves them. */
const PREFERENCE = [7, 6, 5, 4, 1, 3, 2, 14, 13, 12, 11, 10, 9, 8];
/** r0 is the stack pointer. r15 is the link, and is borrowed to reach far into a frame. */
const NEVER_ALLOCATED = 0x8001;
const ALL_REGISTERS = 0xffff;
/** Short enough that the runs which overlap can never take every register. */
const LONGEST_RUN = 4;

/** A copy to or from a real register, which for a spilled web simply becomes a store or a load. */
export function isWithRealRegister({ kind, x, y }: Instruction): boolean {
  return kind === 'move' && (x < FIRST_VIRTUAL || y < FIRST_VIRTUAL);
}

export class Assignment {
  /** For each spilled web, a small web for each of its runs. */
  readonly spilled = new Map<Web, Web[]>();
  /** A mask of the registers in use at each position. */
  private readonly busy: Uint16Array;
  /** For each position and register: 1 + the index in `ranked` of the web that can be made to give it up. */
  private readonly holders: Int32Array;
  private readonly ranked: Web[];
  private readonly runs: Web[] = [];
  private readonly unavailable: number;

  constructor(
    machine: MachineFunction,
    { positions, ranges }: Liveness,
    private readonly webs: Web[],
  ) {
    this.busy = new Uint16Array(positions);
    this.holders = new Int32Array(positions * FIRST_VIRTUAL);
    this.unavailable = NEVER_ALLOCATED | machine.reserved;
    for (let register = 0; register < FIRST_VIRTUAL; register++) this.toggle(ranges[register], register, 0);
    this.ranked = [...new Set(webs.slice(FIRST_VIRTUAL))].sort((a, b) => b.priority - a.priority);
    for (let rank = 0; rank < this.ranked.length; rank++) this.place(rank);
    // Borrowing may spill more webs, which adds to the list.
    for (const run of this.runs) this.lend(run);
  }

  private toggle(ranges: Ranges, register: number, holder: number): void {
    for (let i = 0; i < ranges.length; i += 2) {
      for (let position = ranges[i]; position <= ranges[i + 1]; position++) {
        this.busy[position] ^= 1 << register;
        this.holders[position * FIRST_VIRTUAL + register] = holder;
      }
    }
  }

  /** A register that is free for all of a web's life, best one that it is copied to or from; or 0. */
  private freeRegister({ ranges, mentions }: Web): number {
    let taken = this.unavailable;
    for (let i = 0; i < ranges.length; i += 2) {
      for (let position = ranges[i]; position <= ranges[i + 1]; position++) {
        taken |= this.busy[position];
        if (taken === ALL_REGISTERS) return 0;
      }
    }
    let [best, bestWeight] = [0, 0];
    for (const { instruction, block } of mentions) {
      if (instruction.kind !== 'move' || block.weight <= bestWeight) continue;
      const partner = this.registerOf(instruction.x) || this.registerOf(instruction.y);
      if (!(taken & (1 << partner))) [best, bestWeight] = [partner, block.weight];
    }
    return best || (PREFERENCE.find((register) => !(taken & (1 << register))) as number);
  }

  private registerOf(register: number): number {
    return register < FIRST_VIRTUAL ? register : this.webs[register].register;
  }

  private place(rank: number): void {
    const web = this.ranked[rank];
    web.register = this.freeRegister(web);
    if (web.register) this.toggle(web.ranges, web.register, rank + 1);
    else this.spill(web);
  }

  private spill(web: Web): void {
    const groups: Mention[][] = [];
    let next = -1;
    for (const mention of web.mentions) {
      const { instruction } = mention;
      const group = instruction.position === next ? groups.at(-1) : undefined;
      if (isWithRealRegister(instruction) || (web.leaf && instruction.kind === 'leaf')) continue;
      if (isWithinWeb(instruction, this.webs)) {
        if (group) next += 2;
        continue;
      }
      if (group && group.length < LONGEST_RUN) group.push(mention);
      else groups.push([mention]);
      next = instruction.position + 2;
    }
    const runs = groups.map((mentions) => {
      const [first, last] = [mentions[0].instruction, mentions[mentions.length - 1].instruction];
      const run = new Web([
        first.position + (web.isReadBy(first, this.webs) ? 0 : 1),
        last.position + (web.isWrittenBy(last, this.webs) ? 1 : 0),
      ]);
      run.mentions = mentions;
      this.runs.push(run);
      return run;
    });
    this.spilled.set(web, runs);
  }

  /** The ranks of the webs that hold a register during a run, or undefined if it cannot be had. */
  private holdersDuring([first, last]: Ranges, register: number): number[] | undefined {
    const ranks = new Set<number>();
    for (let position = first; position <= last; position++) {
      if (this.busy[position] & (1 << register)) ranks.add(this.holders[position * FIRST_VIRTUAL + register] - 1);
    }
    return ranks.has(-1) || this.unavailable & (1 << register) ? undefined : [...ranks];
  }

  /** Finds a run a register, taking it from the least deserving holders if there is none free. */
  private lend(run: Web): void {
    run.register = this.freeRegister(run);
    let evicted: number[] = [];
    let leastLoss = run.register ? 0 : Infinity;
    for (const register of run.register ? [] : PREFERENCE) {
      const ranks = this.holdersDuring(run.ranges, register);
      const loss = ranks?.reduce((sum, rank) => sum + this.ranked[rank].priority, 0) ?? Infinity;
      if (ranks && loss < leastLoss) [run.register, evicted, leastLoss] = [register, ranks, loss];
    }
    if (!run.register)
      throw new Refusal(run.mentions[0].instruction.origin.at, 'this needs more registers than the CPU has');
    for (const rank of evicted) {
      this.toggle(this.ranked[rank].ranges, run.register, 0);
      this.ranked[rank].register = 0;
    }
    this.toggle(run.ranges, run.register, 0);
    for (const rank of evicted) this.place(rank);
  }
}
