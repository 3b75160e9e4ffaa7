import { DECODE } from '../../isa/decode';
import { Op } from '../../isa/op';
import type { Scheduler } from '../../sim/scheduler';
import type { InterruptController } from '../interrupt-controller';
import { PSR, Vector } from '../registers/cpu';
import { executeThroughBus } from './bus-instructions';
import type { Cpu } from './cpu';
import { type CodeWindow, type DataWindows, interpret, NO_DATA_WINDOWS, RAN_OUT } from './interpreter';
import { addressOf, isLoadOrStore } from './load-store';
import { PollingLoop } from './polling';
import { NO_ENTRIES, Translator } from './translator/translator';
import { CORE } from './workspace';

const TRACE_EVERY_INSTRUCTION = 1 << 14;
const TRACE_CHANGES_OF_FLOW = 3 << 14;
const NEVER_TRACED: readonly Op[] = [Op.rte, Op.rfi, Op.trap, Op.bkpt, Op.wait, Op.doze, Op.stop];
const INTERRUPTIBLE: readonly Op[] = [Op.mult, Op.divu, Op.divs, Op.ldm, Op.stm, Op.ldq, Op.stq];
const ONE_AT_A_TIME = PSR.TM | PSR.IC;
/** Gives the translator its chances to step in. */
const LONGEST_BURST = 1 << 17;
/** Code that uses the bus more often than this gains nothing from translation. */
const SHORTEST_HOT_BURST = 32;

/**
 * Decides what the CPU does next: sleep, take an interrupt, run a burst of instructions at full speed, or take one
 * careful step. An instruction's accesses to registers take effect on the cycle that it starts, so no event ever has
 * to fire in the middle of one.
 */
export class Sequencer {
  /** Ends the run at the next boundary between instructions. */
  stopRequested = false;
  /** What to do at the next boundary instead of an instruction. OnCE halts the CPU this way. */
  intervention: (() => void) | undefined = undefined;
  readonly translator: Translator;
  private readonly polling: PollingLoop;
  private readonly window: CodeWindow;
  /** A window on the one opcode of a careful step. */
  private readonly latch: CodeWindow;

  constructor(
    private readonly cpu: Cpu,
    private readonly scheduler: Scheduler,
    private readonly interrupts: InterruptController,
  ) {
    this.translator = new Translator(cpu);
    this.polling = new PollingLoop(cpu);
    this.window = { view: cpu.workspace.view, base: 0, start: 0, end: 0, fetchClocks: 1 };
    this.latch = { view: new DataView(new ArrayBuffer(2)), base: 0, start: 0, end: 0, fetchClocks: 1 };
  }

  /** Whether the CPU is running, or is about to. Any request from the interrupt controller ends a sleep. */
  get hasWork(): boolean {
    const { mode } = this.cpu;
    if (mode === 'reset') return false;
    return (
      mode === 'run' || this.intervention !== undefined || (mode !== 'debug' && this.interrupts.request !== 'none')
    );
  }

  /** Moves time on by at least a clock, unless it stops or changes mode, and no further than the next event. */
  advance(target: number): void {
    const { cpu, scheduler } = this;
    const limit = Math.min(target, Math.ceil(scheduler.next));
    if (!this.hasWork) cpu.cycles = limit;
    else if (this.intervention) this.intervention();
    else if (cpu.mode === 'run') this.run(limit);
    else cpu.setMode('run');
    // Coming out of reset takes clocks of its own.
    while (scheduler.now < cpu.cycles || scheduler.next <= cpu.cycles) scheduler.advanceTo(cpu.cycles);
  }

  /** Executes one instruction with every access on the bus. OnCE gives an opcode of its own. */
  stepCarefully(given?: number): void {
    const { cpu, latch } = this;
    const { bus, pc, psr, cycles, jumps } = cpu;
    cpu.raised = false;
    bus.begin(cycles, pc, (psr & PSR.S) !== 0);
    const opcode = given ?? bus.read(pc, 2, 'fetch');
    if (given !== undefined) bus.time++;
    if (bus.fault) {
      cpu.raise(Vector.accessError, { address: pc, size: 2, access: 'fetch', reason: bus.fault });
      return;
    }
    const before = psr & PSR.IC && INTERRUPTIBLE.includes(DECODE[opcode]) ? cpu.r.slice() : undefined;
    latch.view.setUint16(0, opcode);
    latch.base = latch.start = pc | 0;
    latch.end = (pc | 0) + 2;
    latch.fetchClocks = bus.time - cycles;
    if (this.burst(latch, NO_DATA_WINDOWS, 1) !== RAN_OUT) executeThroughBus(cpu, opcode);
    if (before && !cpu.raised && this.abandonsForInterrupt(pc, before)) return;

    const traceMode = psr & PSR.TM;
    const traced =
      traceMode === TRACE_EVERY_INSTRUCTION || (traceMode === TRACE_CHANGES_OF_FLOW && cpu.jumps !== jumps);
    if (traced && !cpu.raised && !NEVER_TRACED.includes(DECODE[opcode])) cpu.psr |= PSR.TP;
    if (!cpu.observingInstructions) return;
    for (const observer of cpu.observers) observer.instruction?.(pc, opcode, cpu.cycles - cycles);
  }

  private run(limit: number): void {
    const { cpu, window } = this;
    const { bus, breakpoints, pc, psr, cycles } = cpu;
    const interrupt = this.acceptedInterrupt(psr);
    if (interrupt !== undefined || psr & PSR.TP) {
      // An interrupt goes first, and the trace waits in the PSR that it saves.
      if (interrupt === undefined) cpu.psr = psr & ~PSR.TP;
      bus.begin(cycles, pc, true);
      cpu.raise(interrupt ?? Vector.trace);
      return;
    }
    const fenced = breakpoints.addresses.length > 0;
    if (fenced && breakpoints.stopsAt(pc, cycles)) {
      this.stopRequested = true;
      return;
    }
    const supervisor = (psr & PSR.S) !== 0;
    const careful = psr & ONE_AT_A_TIME || cpu.observingInstructions;
    if (careful || !bus.openWindow(window, pc, cycles, supervisor) || (fenced && !breakpoints.fence(window, pc))) {
      this.stepCarefully();
      return;
    }
    this.runWindow(limit, supervisor);
  }

  /** Runs until the deadline, the edge of the window, or an instruction that may change what the CPU should do next. */
  private runWindow(limit: number, supervisor: boolean): void {
    const { cpu, window, scheduler, polling, interrupts } = this;
    const { request } = interrupts;
    const data = cpu.bus.dataWindows(supervisor);
    polling.forget();
    while (cpu.cycles < limit && cpu.pc >= window.start && cpu.pc < window.end) {
      const opcode = this.burst(window, data, Math.min(limit - cpu.cycles, LONGEST_BURST) | 0);
      if (opcode === RAN_OUT) continue;
      scheduler.now = cpu.cycles;
      const address = addressOf(opcode, cpu.r);
      const isPlain = supervisor && isLoadOrStore(opcode) && cpu.bus.isPlainRegister(address);
      if (isPlain) polling.skipAhead(opcode, address, limit);
      scheduler.now = cpu.cycles;
      cpu.raised = false;
      cpu.bus.begin(cpu.cycles + window.fetchClocks, cpu.pc, supervisor);
      executeThroughBus(cpu, opcode);
      if (!isPlain || cpu.raised || this.stopRequested || scheduler.next <= limit - 1) return;
      if (interrupts.request !== request || cpu.mode !== 'run' || this.intervention) return;
    }
  }

  /** Runs for up to `clocks`, and returns as the interpreter does. */
  private burst(window: CodeWindow, data: DataWindows, clocks: number): number {
    const { cpu, translator } = this;
    const { core } = cpu.workspace;
    core[CORE.clocksLeft] = clocks;
    core[CORE.executed] = 0;
    const translating = clocks >= translator.shortestBurst && translator.prepare(data);
    if (translating) translator.run();
    const before = core[CORE.clocksLeft];
    const opcode = interpret(cpu.workspace, window, data, cpu.calls, translating ? translator.entries : NO_ENTRIES);
    const interpreted = before - core[CORE.clocksLeft];
    if (translating && (opcode === RAN_OUT || interpreted >= SHORTEST_HOT_BURST)) translator.warm(interpreted);
    cpu.cycles += clocks - core[CORE.clocksLeft];
    cpu.instructions += core[CORE.executed];
    return opcode;
  }

  private acceptedInterrupt(psr: number): Vector | undefined {
    const { request } = this.interrupts;
    if (request === 'none') return undefined;
    if (request === 'fast') return psr & PSR.FE ? Vector.fastInterrupt : undefined;
    return psr & PSR.IE && psr & PSR.EE ? Vector.interrupt : undefined;
  }

  /** With PSR[IC] set, an interrupt that comes during a long instruction undoes it, to be run again afterwards. */
  private abandonsForInterrupt(pc: number, registers: Int32Array): boolean {
    const { cpu, scheduler } = this;
    if (this.acceptedInterrupt(cpu.psr) !== undefined) return false;
    while (scheduler.next < cpu.cycles - 1) {
      scheduler.advanceTo(scheduler.next);
      if (cpu.mode !== 'run') return true;
      if (this.acceptedInterrupt(cpu.psr) === undefined) continue;
      cpu.r.set(registers);
      cpu.pc = pc;
      cpu.cycles = scheduler.now;
      cpu.instructions--;
      return true;
    }
    return false;
  }
}
