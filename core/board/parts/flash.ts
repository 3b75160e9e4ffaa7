import { BOTH_LANES, type ExternalDevice } from '../../chip/eim/external-interface';
import { FLASH } from '../../chip/registers/memory-map';
import { Listeners } from '../../sim/listeners';
import { Memory } from '../../sim/memory';
import type { Part } from '../../sim/part';
import type { Scheduler, Timer } from '../../sim/scheduler';

const KIB = 1024;
/** Where each sector starts, and where the last ends. The first 64 KiB is split into boot sectors. */
const SECTORS = [0, 16, 24, 32, ...Array.from({ length: 16 }, (_, index) => 64 * (index + 1))].map((kib) => kib * KIB);
const IDENTITY = [0x0001, 0x225b];

/** The data sheet's typical times, in microseconds. */
const TIMES = { program: 11, moreSectors: 50, sectorErase: 700_000, chipErase: 14_000_000 };

/** What a read gives during an operation. */
const STATUS = { dataPoll: 0x80, toggle: 0x40, eraseStarted: 0x08, sectorToggle: 0x04 };

type Step = 'idle' | 'unlock1' | 'unlock2' | 'program' | 'erase' | 'erase1' | 'erase2' | 'bypassExit';
type Operation = 'none' | 'program' | 'moreSectors' | 'sectorErase' | 'chipErase';

/** The unlock cycles: in each step, the word address and the data that lead on to the next. */
const UNLOCKS: Partial<Record<Step, [address: number, data: number, next: Step]>> = {
  idle: [0x555, 0xaa, 'unlock1'],
  unlock1: [0x2aa, 0x55, 'unlock2'],
  erase: [0x555, 0xaa, 'erase1'],
  erase1: [0x2aa, 0x55, 'erase2'],
};

const atRest = () => ({
  step: 'idle' as Step,
  operation: 'none' as Operation,
  autoselect: false,
  bypass: false,
  address: 0,
  data: 0,
  /** A bit for each sector that is to be erased. */
  sectors: 0,
  /** The clocks that a suspended erase still needs, or 0. */
  suspendedClocks: 0,
  toggles: 0,
});

const sectorBit = (offset: number): number => 1 << SECTORS.findLastIndex((start) => start <= offset);

/** A 1 MiB NOR flash, 16 bits wide, with the commands, sectors and times of the Am29LV800B (bottom boot). */
export class Flash implements ExternalDevice, Part {
  readonly lanes = BOTH_LANES;
  readonly memory = new Memory(new Uint8Array(FLASH.size), 0xff);
  readonly state = atRest();
  /** Called when a write is no part of a command, or comes while one is being carried out. */
  readonly ignoredWrites = new Listeners<[why: 'no-command' | 'busy']>();
  private readonly timer: Timer;

  constructor(private readonly scheduler: Scheduler) {
    this.timer = scheduler.timer('flash', () => this.finish());
  }

  get busy(): boolean {
    return this.state.operation !== 'none';
  }

  get readsAsMemory(): boolean {
    return !this.busy && !this.state.autoselect && this.state.suspendedClocks === 0;
  }

  /** Its reset pin is on RSTOUT. An operation that is cut short changes nothing. */
  reset(): void {
    Object.assign(this.state, atRest());
    this.timer.cancel();
  }

  read(address: number): number {
    const { state } = this;
    const offset = address & (FLASH.size - 2);
    if (this.readsAsMemory) return this.memory.read(offset, 2);
    if (state.autoselect && !this.busy) return IDENTITY[(offset >> 1) & 0xff] ?? 0;
    const inErasedSector = (state.sectors & sectorBit(offset)) !== 0;
    if (!this.busy && !inErasedSector) return this.memory.read(offset, 2);
    state.toggles ^= (this.busy ? STATUS.toggle : 0) | (inErasedSector ? STATUS.sectorToggle : 0);
    if (state.operation === 'program') return state.toggles | (~state.data & STATUS.dataPoll);
    if (state.operation === 'none') return state.toggles | STATUS.dataPoll;
    return state.toggles | (state.operation === 'moreSectors' ? 0 : STATUS.eraseStarted);
  }

  write(address: number, data: number, lanes: number): void {
    const { state } = this;
    const offset = address & (FLASH.size - 2);
    if (this.busy) this.writeWhileBusy(offset, data & 0xff);
    else if (state.step === 'program') {
      Object.assign(state, { address: offset, data: (data | ~lanes) & 0xffff });
      this.begin('program');
    } else this.command(offset, data & 0xff);
  }

  private command(offset: number, command: number): void {
    const { state } = this;
    const { step } = state;
    const word = (offset >> 1) & 0x7ff;
    const [unlockAddress, unlockData, next] = UNLOCKS[step] ?? [];
    state.step = 'idle';
    if (state.bypass) {
      if (step === 'bypassExit') state.bypass = command !== 0;
      else if (command === 0xa0) state.step = 'program';
      else if (command === 0x90) state.step = 'bypassExit';
    } else if (next && word === unlockAddress && command === unlockData) state.step = next;
    else if (step === 'unlock2' && word === 0x555) {
      state.autoselect = command === 0x90;
      state.bypass = command === 0x20;
      if (command === 0xa0) state.step = 'program';
      if (command === 0x80 && state.suspendedClocks === 0) state.step = 'erase';
    } else if (step === 'erase2' && command === 0x30) this.addSector(offset);
    else if (step === 'erase2' && command === 0x10 && word === 0x555) {
      state.sectors = 2 ** (SECTORS.length - 1) - 1;
      this.begin('chipErase');
    } else if (command === 0x30 && state.suspendedClocks > 0) {
      state.operation = 'sectorErase';
      this.timer.after(state.suspendedClocks);
      state.suspendedClocks = 0;
    } else if (command === 0xf0) state.autoselect = false;
    else this.ignoredWrites.emit('no-command');
  }

  private writeWhileBusy(offset: number, command: number): void {
    const { state } = this;
    if (command === UNLOCKS.idle?.[1]) this.ignoredWrites.emit('busy');
    if (state.operation === 'moreSectors') {
      if (command === 0x30) this.addSector(offset);
      else if (command === 0xb0) this.finish();
      else this.reset();
    }
    if (state.operation === 'sectorErase' && command === 0xb0) {
      state.suspendedClocks = Math.min(this.timer.due - this.scheduler.now, Number.MAX_SAFE_INTEGER);
      state.operation = 'none';
      this.timer.cancel();
    }
  }

  private addSector(offset: number): void {
    this.state.sectors |= sectorBit(offset);
    this.begin('moreSectors');
  }

  private begin(operation: Exclude<Operation, 'none'>, repeats = 1): void {
    Object.assign(this.state, { operation, step: 'idle', autoselect: false });
    this.timer.after(this.scheduler.microseconds(repeats * TIMES[operation]));
  }

  /** Programming can only clear bits. */
  private finish(): void {
    const { state, memory } = this;
    const chosen = SECTORS.slice(0, -1).flatMap((start, index) => (state.sectors & sectorBit(start) ? [index] : []));
    if (state.operation === 'moreSectors') {
      this.begin('sectorErase', chosen.length);
      return;
    }
    const address = state.address & (FLASH.size - 2);
    if (state.operation === 'program') memory.write(address, 2, memory.read(address, 2) & state.data);
    else {
      for (const index of chosen) memory.fill(0xff, SECTORS[index], SECTORS[index + 1]);
      state.sectors = 0;
    }
    state.operation = 'none';
  }
}
