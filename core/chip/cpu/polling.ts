import { DECODE } from '../../isa/decode';
import { accessSize, INSTRUCTIONS } from '../../isa/instructions';
import type { Cpu } from './cpu';
import { CORE, PC_FIFO_SIZE } from './workspace';

/** A loop that reads more registers than this is left to run. */
const MAX_READS = 8;
const NO_LOOP = -1;

const isLoad = (opcode: number): boolean => opcode >= 0x8000 && opcode < 0xe000 && !(opcode & 0x1000);

/**
 * Skips the turns of a polling loop. If the CPU comes back to a load in just the state that it last had there, having
 * stored nothing and read only registers that cannot change before the next event, every turn until then is the same.
 */
export class PollingLoop {
  /** r0 to r15 and C at the load that the loop is measured from. */
  private readonly registers = new Int32Array(CORE.carry + 1);
  private pc = NO_LOOP;
  private cycles = 0;
  private instructions = 0;
  private jumps = 0;
  private callDepth = 0;
  private reads = 0;
  private steadyUntil = 0;

  constructor(private readonly cpu: Cpu) {}

  /** Call it whenever anything but the CPU may have changed the board. */
  forget(): void {
    this.pc = NO_LOOP;
  }

  /**
   * Call it before an instruction goes through the bus. It may move time on to just short of `limit`. It says whether
   * the instruction is a load that changes nothing outside the CPU.
   */
  skipAhead(opcode: number, limit: number): boolean {
    if (!isLoad(opcode)) return false;
    const { cpu } = this;
    const { core } = cpu.workspace;
    const size = accessSize(INSTRUCTIONS[DECODE[opcode]]);
    const steadyUntil = cpu.bus.steadyUntil((core[opcode & 15] + size * ((opcode >> 4) & 15)) >>> 0, size);
    if (steadyUntil <= cpu.cycles) return false;
    if (core[CORE.pc] === this.pc && this.isRepeating()) this.skipTurns(Math.min(limit, this.steadyUntil));
    if (core[CORE.pc] === this.pc || this.pc === NO_LOOP || ++this.reads > MAX_READS) this.measureFromHere();
    this.steadyUntil = Math.min(this.steadyUntil, steadyUntil);
    return true;
  }

  private measureFromHere(): void {
    const { cpu, registers } = this;
    const { core } = cpu.workspace;
    for (let index = 0; index < registers.length; index++) registers[index] = core[index];
    this.pc = core[CORE.pc];
    this.cycles = cpu.cycles;
    this.instructions = cpu.instructions;
    this.jumps = core[CORE.jumps];
    this.callDepth = core[CORE.callDepth];
    this.reads = 0;
    this.steadyUntil = Infinity;
    core[CORE.stored] = 0;
  }

  private isRepeating(): boolean {
    const { registers } = this;
    const { core } = this.cpu.workspace;
    for (let index = 0; index < registers.length; index++) if (registers[index] !== core[index]) return false;
    return core[CORE.stored] === 0 && core[CORE.callDepth] === this.callDepth;
  }

  private skipTurns(limit: number): void {
    const { cpu } = this;
    const { core, pcFifo } = cpu.workspace;
    const period = cpu.cycles - this.cycles;
    const turns = Math.floor((limit - 1 - cpu.cycles) / period);
    if (turns <= 0) return;
    cpu.instructions += turns * (cpu.instructions - this.instructions);
    cpu.cycles += turns * period;
    const jumpsInTurn = (core[CORE.jumps] - this.jumps) | 0;
    if (jumpsInTurn >= PC_FIFO_SIZE) return;
    for (let count = Math.min(turns, PC_FIFO_SIZE) * jumpsInTurn; count > 0; count--) {
      const next = core[CORE.jumps]++;
      pcFifo[next & (PC_FIFO_SIZE - 1)] = pcFifo[(next - jumpsInTurn) & (PC_FIFO_SIZE - 1)];
    }
  }
}
