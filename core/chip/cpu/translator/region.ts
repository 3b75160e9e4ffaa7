import { DECODE, operandsOf } from '../../../isa/decode';
import { accessSize, INSTRUCTIONS, Op } from '../../../isa/instructions';
import type { AccessSize } from '../../../sim/memory';
import { LAYOUT, PC_FIFO_SIZE } from '../workspace';
import { spend, translateArithmetic } from './arithmetic';
import { type Assumptions, type Discovery, isCall, literalOf, targetOf } from './discovery';
import { LOCAL, MIRRORED, registerLocal } from './locals';
import { trackCall, trackReturn, translateLoad, translateMultiple, translateStore } from './memory';
import { block, branch, branchTable, type Code, get, i32, loop, set, type Value, when } from './wasm';

/** The most clocks that an instruction can take beyond those that are known before it runs. */
const MOST_EXTRA_CLOCKS: Partial<Record<Op, number>> = { [Op.mult]: 18, [Op.divu]: 35, [Op.divs]: 37 };

const increase = (local: number, amount: number): Code => (amount ? set(local, i32.add(get(local), amount)) : []);

/**
 * One block: code that is entered only at its top, and left at any jump. It runs only when each of its instructions
 * would start before the deadline, and it counts its clocks and instructions as it is left.
 */
class BlockTranslation {
  private readonly code: Code[] = [];
  private pc: number;
  private clocks = 0;
  private executed = 0;
  private mostExtraClocks = 0;
  private latestStart = 0;

  constructor(
    private readonly start: number,
    private readonly discovery: Discovery,
    private readonly assumptions: Assumptions,
  ) {
    this.pc = start;
  }

  translate(): Code {
    const { instructions, leaders } = this.discovery;
    while (this.translateInstruction()) {
      this.pc += 2;
      if (instructions.has(this.pc) && !leaders.includes(this.pc)) continue;
      this.code.push(this.account(0, 0), this.goTo(this.pc));
      break;
    }
    return [
      when(i32.le(get(LOCAL.clocksLeft), this.latestStart), set(LOCAL.pc, this.start), branch('exit')),
      this.code,
    ];
  }

  /** Says whether the next instruction can follow this one. */
  private translateInstruction(): boolean {
    const { pc, assumptions } = this;
    const opcode = assumptions.rom.getUint16(pc);
    const op: Op = DECODE[opcode];
    const { x, y } = operandsOf(opcode);
    const target = targetOf(pc, opcode, assumptions);
    const giveUp = [this.account(0, 0), set(LOCAL.pc, pc), branch('exit')];
    const carry = get(LOCAL.carry);
    this.latestStart = this.clocks + this.mostExtraClocks;
    this.mostExtraClocks += MOST_EXTRA_CLOCKS[op] ?? 0;

    if (op === Op.jmp || op === Op.jsr) {
      const returns = assumptions.tracksCalls && op === Op.jmp && x === 15;
      this.code.push(
        set(LOCAL.pc, i32.and(get(registerLocal(x)), ~1)),
        returns ? trackReturn(get(LOCAL.pc), giveUp) : [],
      );
      this.code.push(this.link(opcode, get(LOCAL.pc), giveUp), this.recordJump(get(LOCAL.pc), 2), branch('search'));
      return false;
    }
    if (target === undefined) {
      const [code, clocks] = this.translateSequential(opcode, giveUp);
      this.code.push(code ?? giveUp);
      return code !== undefined && this.pass(clocks);
    }
    const jump = [this.recordJump(target, op === Op.jmpi || op === Op.jsri ? 3 : 2), this.goTo(target)];
    if (op === Op.bt || op === Op.bf) this.code.push(when(op === Op.bt ? carry : i32.eqz(carry), jump));
    else if (op === Op.loopt) {
      const counter = registerLocal(y);
      this.code.push(set(LOCAL.a, carry), increase(counter, -1), set(LOCAL.carry, i32.gt(get(counter), 0)));
      this.code.push(when(get(LOCAL.a), jump));
    } else {
      this.code.push(this.link(opcode, target, giveUp), jump);
      return false;
    }
    return this.pass(1);
  }

  private translateSequential(opcode: number, giveUp: Code): [code: Code | undefined, clocks: number] {
    const instruction = INSTRUCTIONS[DECODE[opcode]];
    const { x, y, value } = operandsOf(opcode);
    const writes = instruction.mnemonic.startsWith('st');
    switch (instruction.form) {
      case 'memory': {
        const size = accessSize(instruction) as AccessSize;
        const { romStart } = this.assumptions;
        return [
          writes ? translateStore(y, x, value, size, giveUp) : translateLoad(y, x, value, size, romStart, giveUp),
          2,
        ];
      }
      case 'quad':
        return [translateMultiple(4, 4, x, writes, giveUp), 5];
      case 'multiple':
        return [translateMultiple(x, 16 - x, 0, writes, giveUp), 17 - x];
      case 'loadLiteral': {
        const literal = literalOf(this.pc, opcode, this.assumptions);
        return [literal === undefined ? undefined : set(registerLocal(y), literal), 2];
      }
      default:
        return [translateArithmetic(opcode, giveUp), 1];
    }
  }

  private pass(clocks: number): true {
    this.clocks += clocks;
    this.executed++;
    return true;
  }

  private account(moreClocks: number, moreInstructions: number): Code {
    return [spend(this.clocks + moreClocks), increase(LOCAL.executed, this.executed + moreInstructions)];
  }

  private link(opcode: number, target: Value, giveUp: Code): Code {
    if (!isCall(opcode)) return [];
    return [
      this.assumptions.tracksCalls ? trackCall(this.pc, target, giveUp) : [],
      set(registerLocal(15), this.pc + 2),
    ];
  }

  private recordJump(target: Value, clocks: number): Code {
    const slot = i32.shl(i32.and(get(LOCAL.jumps), PC_FIFO_SIZE - 1), 2);
    return [this.account(clocks, 1), i32.store[4](slot, LAYOUT.pcFifo, target), increase(LOCAL.jumps, 1)];
  }

  /** WebAssembly can branch forward to any block, and back only to the top of a loop around it. */
  private goTo(target: number): Code {
    const index = this.discovery.leaders.indexOf(target);
    if (index < 0) return [set(LOCAL.pc, target), branch('exit')];
    if (target === this.start) return branch('again');
    return target > this.start ? branch(target) : [set(LOCAL.block, index), branch('dispatch')];
  }
}

/** Finds the block at the PC among `sites`, for a return or another jump through a register. */
function search(sites: readonly number[], leaders: readonly number[]): Code {
  if (sites.length > 2) {
    const half = sites.length >> 1;
    return [
      when(i32.ltu(get(LOCAL.pc), sites[half]), search(sites.slice(0, half), leaders)),
      search(sites.slice(half), leaders),
    ];
  }
  const found = (site: number): Code => [set(LOCAL.block, leaders.indexOf(site)), branch('dispatch')];
  return [sites.map((site) => when(i32.eq(get(LOCAL.pc), site), found(site))), branch('exit')];
}

/** The body of a function that runs from the block that its argument numbers, until it cannot go on. */
export function translateRegion(discovery: Discovery, assumptions: Assumptions): Code {
  const { leaders, returnSites } = discovery;
  let blocks: Code = branchTable(get(LOCAL.block), leaders);
  for (const leader of leaders) {
    blocks = [block(leader, blocks), loop('again', new BlockTranslation(leader, discovery, assumptions).translate())];
  }
  return [
    MIRRORED.map(([local, word]) => set(local, i32.load[4](0, LAYOUT.core + 4 * word))),
    block('exit', loop('dispatch', block('search', blocks), search(returnSites, leaders))),
    MIRRORED.map(([local, word]) => i32.store[4](0, LAYOUT.core + 4 * word, get(local))),
  ];
}
