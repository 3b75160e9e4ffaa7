import type { Cpu } from './cpu';
import { dataRegisterOf, isStore, sizeOf } from './load-store';
import { CORE, PC_FIFO_SIZE } from './workspace';

/** A loop that uses more registers than this is left to run. */
const MAX_ACCESSES = 16;
/** After a loop has been found to do work, this many of its accesses go by before it is looked at again. */
const RESPITE = 61;
const MOST_FAILURES = 32;
const NO_LOOP = -1;

/**
 * Skips the turns of a polling loop. If the CPU comes back to an access in just the state that it last had there,
 * having changed nothing and read only registers that cannot change before the next event, every turn until then is
 * the same.
 */
export class PollingLoop {
  /** r0 to r15 and C at the access that the loop is measured from. */
  private readonly registers = new Int32Array(CORE.carry + 1);
  private pc = NO_LOOP;
  private cycles = 0;
  private instructions = 0;
  private jumps = 0;
  private callDepth = 0;
  private accesses = 0;
  private failures = 0;
  private respite = 0;
  private steadyUntil = 0;

  constructor(private readonly cpu: Cpu) {}

  /** Call it whenever anything but the CPU may have changed the board. */
  forget(): void {
    this.pc = NO_LOOP;
  }

  /** Call it before a load or store of a register. It may move time on to just short of `limit`. */
  skipAhead(opcode: number, address: number, limit: number): void {
    if (this.respite > 0) {
      this.respite--;
      return;
    }
    const { cpu } = this;
    const { core } = cpu.workspace;
    const steadyUntil = cpu.bus.steadyUntil(address, sizeOf(opcode), isStore(opcode), core[dataRegisterOf(opcode)]);
    const hasTurned = core[CORE.pc] === this.pc;
    if (steadyUntil <= cpu.cycles || (hasTurned && !this.isRepeating())) {
      this.giveUp();
      return;
    }
    if (hasTurned) this.skipTurns(Math.min(limit, this.steadyUntil));
    if (hasTurned || this.pc === NO_LOOP || ++this.accesses > MAX_ACCESSES) this.measureFromHere();
    this.steadyUntil = Math.min(this.steadyUntil, steadyUntil);
  }

  /** A loop often takes a few turns to settle, so only a long run of failures earns a respite. */
  private giveUp(): void {
    this.pc = NO_LOOP;
    if (++this.failures > MOST_FAILURES) this.respite = RESPITE;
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
    this.accesses = 0;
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
    // The last turn is run, so that watchers hear of each of its accesses.
    const turns = Math.floor((limit - 1 - cpu.cycles) / period) - 1;
    this.failures = 0;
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
