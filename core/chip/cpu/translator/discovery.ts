import { DECODE, operandsOf } from '../../../isa/decode';
import { branchOrigin, literalOrigin } from '../../../isa/encode';
import { INSTRUCTIONS, Op } from '../../../isa/instructions';
import { ROM } from '../../registers/memory-map';

/** Bigger functions take WebAssembly's optimiser too long. */
const MAX_REGION_INSTRUCTIONS = 700;

/** What a translation takes as fixed. When any of it changes, all translations are dropped. */
export interface Assumptions {
  rom: DataView;
  /** Reads of ROM below this are watched. */
  romStart: number;
  tracksCalls: boolean;
  isBreakpoint(address: number): boolean;
}

const CALLS: readonly Op[] = [Op.bsr, Op.jsr, Op.jsri];
const NEVER_FALL_THROUGH: readonly Op[] = [Op.br, Op.jmp, Op.jmpi, Op.rte, Op.rfi, Op.bkpt, Op.illegal, Op.accelerator];

export const isCall = (opcode: number): boolean => CALLS.includes(DECODE[opcode]);

/** The literal of an lrw, jmpi or jsri, if it is in ROM and nothing watches it. */
export function literalOf(pc: number, opcode: number, { rom, romStart }: Assumptions): number | undefined {
  const address = literalOrigin(pc) + operandsOf(opcode).value;
  return address >= romStart && address < ROM.size ? rom.getInt32(address) : undefined;
}

/** Where a jump goes, if that is known before it runs. */
export function targetOf(pc: number, opcode: number, assumptions: Assumptions): number | undefined {
  const { form } = INSTRUCTIONS[DECODE[opcode]];
  if (form === 'branch' || form === 'loop') return branchOrigin(pc) + operandsOf(opcode).value;
  const literal = form === 'literal' ? literalOf(pc, opcode, assumptions) : undefined;
  return literal === undefined ? undefined : literal & ~1;
}

export interface Discovery {
  instructions: Set<number>;
  /** Where the blocks start, in rising order. */
  leaders: number[];
  /** The leaders that follow a call. */
  returnSites: number[];
}

/** Follows jumps and calls from `seed`, the nearest first. */
export function discover(seed: number, assumptions: Assumptions): Discovery {
  const instructions = new Set<number>();
  const starts = new Set([seed]);
  const afterCalls = new Set<number>();
  const isNew = (pc: number): boolean =>
    pc >= 0 && pc < ROM.size && !instructions.has(pc) && !assumptions.isBreakpoint(pc);
  for (const start of starts) {
    for (let pc = start; isNew(pc) && instructions.size < MAX_REGION_INSTRUCTIONS; pc += 2) {
      const opcode = assumptions.rom.getUint16(pc);
      const target = targetOf(pc, opcode, assumptions);
      instructions.add(pc);
      if (target !== undefined) starts.add(target);
      if (NEVER_FALL_THROUGH.includes(DECODE[opcode])) break;
      if (isCall(opcode)) afterCalls.add(pc + 2);
      if (isCall(opcode) || INSTRUCTIONS[DECODE[opcode]].privileged) starts.add(pc + 2);
    }
  }
  const leaders = [...starts].filter((pc) => instructions.has(pc)).sort((a, b) => a - b);
  return { instructions, leaders, returnSites: leaders.filter((pc) => afterCalls.has(pc)) };
}
