import { DECODE, operandsOf } from '../../isa/decode';
import { INSTRUCTIONS, Op } from '../../isa/instructions';
import type { Unsubscribe } from '../../sim/listeners';
import { type Pin, Strength } from '../../sim/net';
import type { Part } from '../../sim/part';
import { extract, fieldMask } from '../../sim/registers';
import type { Timer } from '../../sim/scheduler';
import type { AccessKind } from '../bus/access';
import type { Cpu } from '../cpu/cpu';
import type { Sequencer } from '../cpu/sequencer';
import type { Surroundings } from '../module';
import { CPUSCR, CTL, OCMR, OCR, ONCE_REGISTER_BITS, OnceRegister, OSR, PM_DEBUG } from '../registers/once';
import { Tap, type TapClient } from './tap';
import { checkMemoryBreakpoints, countInstruction } from './triggers';

const BYPASS = 0xff;
const OCR_BITS = OCR.fields.reduce((bits, field) => bits | fieldMask(field), 0);
/** How long DE is held low to acknowledge debug mode. */
const ACKNOWLEDGE_CLOCKS = 4;
const NOT_A_TARGET = -1;

/** Where each plain register keeps its value. */
const COMPARATOR_FIELDS: Partial<Record<OnceRegister, ['a' | 'b', 'counter' | 'base' | 'mask']>> = {
  [OnceRegister.MBCA]: ['a', 'counter'],
  [OnceRegister.MBCB]: ['b', 'counter'],
  [OnceRegister.BABA]: ['a', 'base'],
  [OnceRegister.BABB]: ['b', 'base'],
  [OnceRegister.BAMA]: ['a', 'mask'],
  [OnceRegister.BAMB]: ['b', 'mask'],
};

/** The register whose value an instruction puts on the write-back bus. */
function resultRegister(opcode: number): number {
  const { form } = INSTRUCTIONS[DECODE[opcode]];
  const { x, y } = operandsOf(opcode);
  if (form === 'memory' || form === 'loadLiteral' || form === 'loop') return y;
  return form === 'extract' ? 1 : x;
}

/** The on-chip emulation module (manual 16). Only TRST and power-on reset it. */
export class Once implements Part, TapClient {
  readonly tap: Tap;
  readonly state = {
    tap: {},
    command: BYPASS,
    control: 0,
    status: 0,
    traceCounter: 0,
    a: { base: 0, mask: 0, counter: 0 },
    b: { base: 0, mask: 0, counter: 0 },
    /** The parts of CPUSCR that the CPU does not hold. */
    writeBack: 0,
    instruction: 0,
    controlState: 0,
    /** The reasons, as bits of OSR, for which the CPU will halt at its next boundary. */
    haltFor: 0,
    /** A command with GO that the CPU has yet to act on. */
    go: 0,
    /** The PC FIFO as it was frozen, or as it was on entry to debug mode. Empty while it follows the CPU. */
    heldFifo: [] as number[],
    fifoPointer: 0,
    /** Where the last instruction or exception jumped to. */
    jumpTarget: NOT_A_TARGET,
    /** A probe keeps the CPU in debug-enable mode, whatever CTL's FDB bit holds. */
    probeAttached: false,
  };
  private readonly debugEvent: Pin;
  private readonly acknowledgement: Timer;
  private subscriptions: Unsubscribe[] = [];
  /** The CPU's count of jumps at the fetch of the instruction under way. */
  private jumpsAtFetch: number | undefined;

  constructor(
    chip: Surroundings,
    private readonly cpu: Cpu,
    private readonly sequencer: Sequencer,
  ) {
    this.tap = new Tap(chip, this);
    this.state.tap = this.tap.state;
    chip.pin('TEST').drive(false, Strength.pull);
    chip.pin('DE').drive(true, Strength.pull);
    this.debugEvent = chip.pin('DE');
    this.debugEvent.listen((high) => {
      if (!high && cpu.mode !== 'debug' && !this.acknowledgement.armed) this.requestHalt(OSR.HDRO);
    });
    this.acknowledgement = chip.scheduler.timer('debugAcknowledge', () => this.refresh());
  }

  get debugEnabled(): boolean {
    return this.state.probeAttached || (this.state.controlState & CTL.FDB) !== 0;
  }

  /** OSR. */
  get status(): number {
    const { mode } = this.cpu;
    return this.state.status | (mode === 'debug' ? PM_DEBUG : Number(mode !== 'run' && mode !== 'reset'));
  }

  enterDebug(reasons: number): void {
    const { state, cpu } = this;
    state.status |= reasons | (state.control & OCR.DR ? OSR.DRO : 0);
    state.haltFor = state.fifoPointer = 0;
    state.instruction = cpu.bus.peek(cpu.pc, 2) ?? 0;
    if (state.heldFifo.length === 0) state.heldFifo = cpu.pcFifo;
    cpu.setMode('debug');
    this.acknowledgement.after(ACKNOWLEDGE_CLOCKS);
    this.refresh();
  }

  /** Goes on from the PC, as a probe does when it restores CPUSCR and gives GO and EX. */
  resume(): void {
    if (this.cpu.mode !== 'debug') return;
    this.state.control &= ~OCR.DR;
    this.leaveDebug();
    this.refresh();
  }

  /** A reset of the chip takes the CPU out of debug mode, and clears only the trace counter (16.9.1). */
  chipReset(): void {
    const { state } = this;
    Object.assign(state, { traceCounter: 0, go: 0, haltFor: 0, jumpTarget: NOT_A_TARGET });
    if (!(state.status & OSR.FRZO)) state.heldFifo = [];
    this.refresh();
  }

  testLogicReset(): void {
    Object.assign(this.state, { command: BYPASS, control: 0, status: 0, haltFor: 0 });
    if (this.cpu.mode !== 'debug') this.releaseFifo();
    this.refresh();
  }

  updateInstruction(instruction: number): void {
    this.state.command = instruction;
  }

  captureData(): { words: number[]; length: number } {
    const register = extract(this.state.command, OCMR.RS);
    const words = register === OnceRegister.CPUSCR ? this.readScanChain() : [this.read(register)];
    return { words, length: ONCE_REGISTER_BITS[register] ?? 1 };
  }

  updateData(words: readonly number[]): void {
    const { state } = this;
    const register = extract(state.command, OCMR.RS);
    const halted = this.cpu.mode === 'debug';
    if (register === OnceRegister.PC_FIFO) state.fifoPointer = (state.fifoPointer + 1) % 8;
    else if (!(state.command & OCMR.RW)) {
      if (register !== OnceRegister.CPUSCR) this.write(register, words[0]);
      else if (halted) this.writeScanChain(words);
    }
    const mayGo = register === OnceRegister.CPUSCR || register === OnceRegister.NONE;
    if (halted && mayGo && state.command & OCMR.GO) state.go = state.command;
    this.refresh();
  }

  refresh(): void {
    const { control, haltFor, go } = this.state;
    this.tap.refresh();
    this.debugEvent.drive(this.acknowledgement.armed ? false : null);
    const halting = this.cpu.mode !== 'debug' && (haltFor !== 0 || (control & OCR.DR) !== 0);
    this.sequencer.intervention = halting || go ? this.intervene : undefined;

    const watching = (control & (OCR.TME | OCR.BCA | OCR.BCB)) !== 0;
    if (watching === this.subscriptions.length > 0) return;
    for (const unsubscribe of this.subscriptions) unsubscribe();
    this.subscriptions = watching ? this.watchCpu() : [];
  }

  private readonly intervene = (): void => {
    if (this.state.go) this.executeScannedInstruction();
    else this.enterDebug(this.state.haltFor);
  };

  private requestHalt(reason: number): void {
    this.state.haltFor |= reason;
    this.refresh();
  }

  private read(register: OnceRegister): number {
    const { state } = this;
    const [comparator, field] = COMPARATOR_FIELDS[register] ?? [];
    if (comparator && field) return state[comparator][field];
    if (register === OnceRegister.OTC) return state.traceCounter;
    if (register === OnceRegister.OCR) return state.control;
    if (register === OnceRegister.OSR) return this.status;
    if (register !== OnceRegister.PC_FIFO) return 0;
    return (state.heldFifo.length > 0 ? state.heldFifo : this.cpu.pcFifo)[state.fifoPointer];
  }

  private write(register: OnceRegister, value: number): void {
    const { state } = this;
    const [comparator, field] = COMPARATOR_FIELDS[register] ?? [];
    if (comparator && field) state[comparator][field] = value;
    else if (register === OnceRegister.OTC) state.traceCounter = value;
    else if (register === OnceRegister.OCR) state.control = value & OCR_BITS;
  }

  private readScanChain(): number[] {
    const { writeBack, instruction, controlState } = this.state;
    return [writeBack, this.cpu.psr >>> 0, this.cpu.pc, ((controlState << 16) | instruction) >>> 0];
  }

  private writeScanChain(words: readonly number[]): void {
    this.state.writeBack = words[CPUSCR.wbbr];
    this.cpu.psr = words[CPUSCR.psr];
    this.cpu.pc = words[CPUSCR.pc];
    this.state.instruction = words[CPUSCR.irAndCtl] & 0xffff;
    this.state.controlState = words[CPUSCR.irAndCtl] >>> 16;
  }

  /** Runs IR as though it stood at the PC. Without EX, the peripherals never see debug mode end (16.5.7). */
  private executeScannedInstruction(): void {
    const { state, cpu } = this;
    const { instruction, controlState, go } = state;
    const { x, y } = operandsOf(instruction);
    const feedsForward = controlState & CTL.FFY && INSTRUCTIONS[DECODE[instruction]].form === 'xy';
    const file = cpu.r;
    const kept = file[y];
    state.go = 0;
    state.controlState &= ~CTL.FFY;
    if (go & OCMR.EX) this.leaveDebug();
    if (feedsForward) file[y] = state.writeBack;
    this.jumpsAtFetch = cpu.jumps;
    this.sequencer.stepCarefully(instruction);
    if (feedsForward && x !== y) file[y] = kept;
    if (!cpu.raised && DECODE[instruction] !== Op.bkpt) state.writeBack = file[resultRegister(instruction)] >>> 0;
    if (go & OCMR.EX) this.refresh();
    else this.enterDebug(0);
  }

  private leaveDebug(): void {
    Object.assign(this.state, { status: 0, go: 0, jumpTarget: NOT_A_TARGET });
    this.releaseFifo();
    this.cpu.setMode('run');
  }

  private releaseFifo(): void {
    if (this.state.heldFifo.length > 0) this.cpu.pcFifo = this.state.heldFifo;
    this.state.heldFifo = [];
  }

  private watchCpu(): Unsubscribe[] {
    const { cpu, state } = this;
    return [
      cpu.bus.snoopers.add((address, _, kind, supervisor) => this.snoop(address, kind, supervisor)),
      cpu.observe({
        instruction: () => {
          if (cpu.mode === 'debug' || cpu.raised) return;
          state.jumpTarget = cpu.jumps === this.jumpsAtFetch ? NOT_A_TARGET : cpu.pc;
          if (countInstruction(state)) this.requestHalt(OSR.TO);
        },
        exception: ({ pc }) => {
          state.jumpTarget = pc;
        },
      }),
    ];
  }

  private snoop(address: number, kind: AccessKind, supervisor: boolean): void {
    const { state, cpu } = this;
    if (kind === 'fetch') this.jumpsAtFetch = cpu.jumps;
    if (cpu.mode === 'debug') return;
    const changeOfFlow = kind === 'fetch' && address === state.jumpTarget;
    const halts = checkMemoryBreakpoints(state, { address, kind, supervisor, changeOfFlow });
    if (state.status & OSR.FRZO && state.heldFifo.length === 0) state.heldFifo = cpu.pcFifo;
    if (halts && this.debugEnabled) this.requestHalt(OSR.MBO);
  }
}
