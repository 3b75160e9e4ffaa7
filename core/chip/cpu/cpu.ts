import type { Unsubscribe } from '../../sim/listeners';
import { fieldMask } from '../../sim/registers';
import type { Bus } from '../bus/bus';
import type { CpuMode } from '../module';
import { CONTROL_REGISTERS, CPU_REGISTERS, PSR, Vector } from '../registers/cpu';
import { Breakpoints } from './breakpoints';
import { CallTracker } from './call-tracker';
import { type CpuObserver, CR, type ExceptionEvent, type FaultDetails, type SleepMode } from './events';
import { CORE, PC_FIFO_SIZE, type Workspace } from './workspace';

const PSR_BITS = PSR.fields.reduce((bits, field) => bits | fieldMask(field), 0);
const CLEARED_ON_ENTRY = PSR.EE | PSR.IE | PSR.TM | PSR.TP | PSR.TC | PSR.VEC | PSR.AF;
const PC_INDEX = CPU_REGISTERS.indexOf('pc');
const VBR_BITS = ~0x3ff;
/** Entry to a handler takes six clocks, of which reading the vector is one. */
const ENTRY_CLOCKS = 5;

export interface CpuHost {
  modeChanged(): void;
  debuggerAttached(): boolean;
  enterDebugFromBkpt(): void;
}

export interface SavedCpu {
  mode: CpuMode;
  cycles: number;
  instructions: number;
  pc: number;
  /** The normal file and the alternate one, whichever is in use. */
  registers: number[];
  alternateRegisters: number[];
  control: Record<string, number>;
  /** The oldest first. */
  pcFifo: number[];
}

/** The M210's registers, and how it enters and leaves exceptions (manual 2). The sequencer makes it run. */
export class Cpu {
  mode: CpuMode = 'reset';
  /** Time, as of the start of the instruction under way. */
  cycles = 0;
  instructions = 0;
  /** Whether the instruction under way has raised an exception. */
  raised = false;
  /** The register file in use. */
  readonly r: Int32Array;
  readonly calls: CallTracker;
  readonly breakpoints = new Breakpoints();
  observers: readonly CpuObserver[] = [];
  observingInstructions = false;
  private readonly core: Int32Array;
  private readonly otherFile = new Int32Array(16);
  /** The PSR here lacks C, which lives in the workspace. */
  private readonly control = new Int32Array(CONTROL_REGISTERS.length);

  constructor(
    readonly workspace: Workspace,
    readonly bus: Bus,
    private readonly host: CpuHost,
  ) {
    this.core = workspace.core;
    this.r = workspace.core.subarray(0, 16);
    this.calls = new CallTracker(workspace);
  }

  get pc(): number {
    return this.core[CORE.pc] >>> 0;
  }

  set pc(address: number) {
    this.core[CORE.pc] = address & ~1;
  }

  /** Inside a hook on an access, the instruction that makes it. */
  get instructionPc(): number {
    return this.bus.pc;
  }

  get psr(): number {
    return this.control[CR.psr] | this.core[CORE.carry];
  }

  set psr(value: number) {
    if ((value ^ this.control[CR.psr]) & PSR.AF) this.swapFiles();
    this.control[CR.psr] = value & PSR_BITS & ~PSR.C;
    this.core[CORE.carry] = value & PSR.C;
  }

  /** The targets of the last eight changes of flow, the oldest first. */
  get pcFifo(): number[] {
    const { pcFifo } = this.workspace;
    return Array.from(pcFifo, (_, index) => pcFifo[(this.core[CORE.jumps] + index) & (PC_FIFO_SIZE - 1)] >>> 0);
  }

  set pcFifo(targets: readonly number[]) {
    this.workspace.pcFifo.set(targets);
    this.core[CORE.jumps] = 0;
  }

  /** It changes with each change of flow. */
  get jumps(): number {
    return this.core[CORE.jumps];
  }

  file(alternate: boolean): Int32Array {
    return alternate === ((this.psr & PSR.AF) !== 0) ? this.r : this.otherFile;
  }

  readControl(register: number): number {
    return register === CR.psr ? this.psr : this.control[register];
  }

  writeControl(register: number, value: number): void {
    if (register === CR.psr) this.psr = value;
    else if (register !== CR.gsr) this.control[register] = register === CR.vbr ? value & VBR_BITS : value;
  }

  /** `name` is from CPU_REGISTERS. */
  readNamed(name: string): number {
    const index = CPU_REGISTERS.indexOf(name);
    if (index < 0) throw new RangeError(`The CPU has no register named ${name}.`);
    if (index < PC_INDEX) return this.file(index >= 16)[index % 16] >>> 0;
    return index === PC_INDEX ? this.pc : this.readControl(index - PC_INDEX - 1) >>> 0;
  }

  writeNamed(name: string, value: number): void {
    const index = CPU_REGISTERS.indexOf(name);
    if (index < PC_INDEX) this.file(index >= 16)[index % 16] = value;
    else if (index === PC_INDEX) this.pc = value;
    else this.writeControl(index - PC_INDEX - 1, value);
  }

  /** The sequencer asks `shouldStop` before it runs an instruction at one of these addresses. */
  setBreakpoints(addresses: Iterable<number>, shouldStop: (pc: number) => boolean): void {
    this.breakpoints.set(addresses, shouldStop);
  }

  observe(observer: CpuObserver): Unsubscribe {
    this.setObservers([...this.observers, observer]);
    return () => this.setObservers(this.observers.filter((other) => other !== observer));
  }

  setMode(mode: CpuMode): void {
    if (mode === this.mode) return;
    this.mode = mode;
    this.host.modeChanged();
  }

  /** Reset leaves the general registers alone. */
  reset(): void {
    this.psr = PSR.S;
    this.control[CR.vbr] = 0;
    this.calls.clear();
    this.setMode('reset');
  }

  /** Comes out of reset through the vector at `address`. */
  start(address: number): void {
    this.bus.begin(this.cycles, address, true);
    const vector = this.bus.read(address, 4, 'vector');
    this.psr = PSR.S | (vector & 1 ? PSR.AF : 0);
    this.jumpTo(vector);
    this.cycles = this.bus.time - 1;
    this.setMode('run');
  }

  /** Ends the instruction under way, whose clocks the bus has counted. */
  finish(): void {
    this.core[CORE.pc] += 2;
    this.cycles = this.bus.time;
    this.instructions++;
  }

  finishWithJump(target: number, extraClocks: number): void {
    this.finish();
    this.jumpTo(target);
    this.cycles += extraClocks;
  }

  sleep(mode: SleepMode): void {
    this.setMode(mode);
    for (const observer of this.observers) observer.sleep?.(mode);
  }

  breakpoint(): void {
    if (!this.host.debuggerAttached()) {
      this.raise(Vector.breakpoint);
      return;
    }
    this.finish();
    this.host.enterDebugFromBkpt();
  }

  /** Enters the handler for `cause`, saving the present PC. The bus must have been begun. */
  raise(cause: number, details?: FaultDetails): void {
    const { bus, control, psr, pc: savedPc } = this;
    const fast = cause === Vector.fastInterrupt;
    const vector = fast || psr & PSR.EE ? cause : Vector.unrecoverable;
    control[fast ? CR.fpsr : CR.epsr] = psr;
    control[fast ? CR.fpc : CR.epc] = savedPc;

    const slot = (control[CR.vbr] + 4 * vector) >>> 0;
    bus.begin(bus.time + ENTRY_CLOCKS, savedPc, true);
    const word = bus.read(slot, 4, 'vector');
    // With no vector to read, the CPU is left where it will fault again.
    const entry = bus.fault ? slot : word;
    const alternate = (entry & 1) === 1;
    if (this.calls.enabled) this.calls.enterException(vector, savedPc, entry & ~1, this.file(alternate)[0]);
    this.psr = (psr & ~CLEARED_ON_ENTRY & ~(fast ? PSR.FE : 0)) | PSR.S | (vector << 16) | (alternate ? PSR.AF : 0);
    this.jumpTo(entry);
    this.cycles = bus.time;
    this.raised = true;
    if (this.observers.length === 0) return;
    const event: ExceptionEvent = { vector, cause, pc: this.pc, savedPc };
    if (details) Object.assign(event, details);
    for (const observer of this.observers) observer.exception?.(event);
  }

  returnedFromException(fast: boolean, pc: number): void {
    if (this.calls.enabled) this.calls.leaveException();
    for (const observer of this.observers) observer.exceptionReturn?.(fast, pc);
  }

  save(): SavedCpu {
    const { mode, cycles, instructions, pc, pcFifo } = this;
    const [registers, alternateRegisters] = [false, true].map((alternate) =>
      Array.from(this.file(alternate), (value) => value >>> 0),
    );
    const control = Object.fromEntries(CONTROL_REGISTERS.map((name, index) => [name, this.readControl(index) >>> 0]));
    return { mode, cycles, instructions, pc, registers, alternateRegisters, control, pcFifo };
  }

  restore({ registers, alternateRegisters, control, mode, cycles, instructions, pc, pcFifo }: SavedCpu): void {
    Object.assign(this, { mode, cycles, instructions, pc, pcFifo });
    for (const [index, name] of CONTROL_REGISTERS.entries()) this.writeControl(index, control[name]);
    this.file(false).set(registers);
    this.file(true).set(alternateRegisters);
    this.breakpoints.passOver(-1);
    this.calls.clear();
  }

  private jumpTo(target: number): void {
    this.pc = target;
    this.workspace.pcFifo[this.core[CORE.jumps]++ & (PC_FIFO_SIZE - 1)] = target & ~1;
  }

  private swapFiles(): void {
    const { r, otherFile } = this;
    for (let register = 0; register < 16; register++) {
      const value = r[register];
      r[register] = otherFile[register];
      otherFile[register] = value;
    }
  }

  private setObservers(observers: readonly CpuObserver[]): void {
    this.observers = observers;
    this.observingInstructions = observers.some((observer) => observer.instruction);
  }
}
