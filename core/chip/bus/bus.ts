import { Listeners, type Unsubscribe } from '../../sim/listeners';
import { type AccessSize, Memory } from '../../sim/memory';
import type { CodeWindow, DataWindows } from '../cpu/interpreter';
import type { Workspace } from '../cpu/workspace';
import type { BusCycle, ExternalInterface } from '../eim/external-interface';
import { EIMCR, EXTERNAL_INTERFACE_BLOCK } from '../registers/external-interface';
import { ECHO_SIZE, PERIPHERALS, RAM, ROM } from '../registers/memory-map';
import type { Access, AccessKind, BusFault, WatchedRange } from './access';
import { AccessWatchers } from './access-watchers';
import { RegisterMap } from './register-map';

/** The bus watchdog ends an access that nothing answers (manual 7.5.4). */
const TIME_OUT_CLOCKS = 128;

const isRom = (address: number): boolean => address < ECHO_SIZE;
const isRam = (address: number): boolean => address >= RAM.base && address < RAM.base + ECHO_SIZE;
const isExternal = (address: number): boolean => address >>> 26 === 0x2c >> 2;

/** The memory map (manual 3), as the CPU sees it. */
export class Bus {
  /** Each access moves this on by the clocks that it takes. */
  time = 0;
  /** The instruction whose accesses these are. */
  pc = 0;
  /** What went wrong with the last access. */
  fault: BusFault | undefined = undefined;
  /** How many accesses have gone through the bus: a measure of the host's work, not part of the state. */
  accesses = 0;
  readonly rom: Memory;
  readonly ram: Memory;
  readonly registers = new RegisterMap();
  /** Hears of every access that is made through the bus, which is all of them only during careful steps. */
  readonly snoopers = new Listeners<[address: number, size: AccessSize, kind: AccessKind, supervisor: boolean]>();
  private supervisor = true;
  private readonly watchers: AccessWatchers;
  private readonly unwrittenReads = new Listeners<[Access]>();
  private readonly firstWrites = new Listeners<[Access]>();
  private readonly access: Access = { address: 0, size: 4, value: 0, write: false, pc: 0 };
  private readonly windows: DataWindows = { ramSize: 0, romStart: 0 };

  constructor(
    workspace: Workspace,
    private readonly eim: ExternalInterface,
  ) {
    this.rom = new Memory(workspace.rom, 0);
    this.ram = new Memory(workspace.ram, 'ram', workspace.ramMarks);
    this.watchers = new AccessWatchers(this.ram);
  }

  /** Reports loads and stores that touch a range, once they are done. An echo of the range is not watched. */
  watchAccess(range: WatchedRange, listener: (access: Access) => void): Unsubscribe {
    return this.watchers.add(range, listener);
  }

  /** Reports loads from RAM, on the chip or off it, of which no byte has been written since power-on. */
  watchUnwrittenReads(listener: (access: Access) => void): Unsubscribe {
    return this.unwrittenReads.add(listener);
  }

  /** Reports each store that is about to give a place in RAM its first value since power-on. */
  watchFirstWrites(listener: (access: Access) => void): Unsubscribe {
    return this.firstWrites.add(listener);
  }

  /** Reports each transfer on the external bus, as its instruction starts. */
  watchCycles(listener: (cycle: BusCycle) => void): Unsubscribe {
    return this.eim.cycleWatchers.add(listener);
  }

  begin(time: number, pc: number, supervisor: boolean): void {
    this.time = time;
    this.pc = pc;
    this.supervisor = supervisor;
    this.fault = undefined;
  }

  read(address: number, size: AccessSize, kind: AccessKind): number {
    if (this.refuses(address, size, kind)) return 0;
    let value: number;
    if (isExternal(address)) {
      value = this.eim.transfer(address, size, kind, 0, this.time);
      this.time = this.eim.endTime;
    } else {
      if (isRam(address)) value = this.ram.read(address & (RAM.size - 1), size);
      else if (isRom(address)) value = this.rom.read(address & (ROM.size - 1), size);
      else value = this.registers.read(address, size, false);
      this.time = this.eim.passInternal(address, size, kind, value, this.time);
    }
    if (kind !== 'read') return value;
    if (this.watchers.active) this.watchers.report(this.describe(address, size, value, false));
    if (this.unwrittenReads.active && this.isUnwritten(address, size)) {
      this.unwrittenReads.emit(this.describe(address, size, value, false));
    }
    return value;
  }

  write(address: number, size: AccessSize, register: number): void {
    if (this.refuses(address, size, 'write')) return;
    const value = (register << (32 - 8 * size)) >>> (32 - 8 * size);
    if (this.firstWrites.active && this.isUnwritten(address, size)) {
      this.firstWrites.emit(this.describe(address, size, value, true));
    }
    if (isExternal(address)) {
      this.eim.transfer(address, size, 'write', value, this.time);
      this.time = this.eim.endTime;
    } else {
      if (isRam(address)) this.ram.write(address & (RAM.size - 1), size, value);
      else this.registers.write(address, size, value);
      this.time = this.eim.passInternal(address, size, 'write', value, this.time);
    }
    if (this.watchers.active) this.watchers.report(this.describe(address, size, value, true));
  }

  /** The memory that is wired to an address, whether or not its chip select is enabled. */
  memoryAt(address: number): Memory | undefined {
    if (isRam(address)) return this.ram;
    if (isRom(address)) return this.rom;
    return isExternal(address) ? this.eim.deviceAt(address)?.memory : undefined;
  }

  /** Whether this is RAM of which no byte has been written since power-on. */
  isUnwritten(address: number, size: AccessSize): boolean {
    const memory = this.memoryAt(address);
    return memory?.isUnwritten(address & (memory.size - 1), size) ?? false;
  }

  /** Reads with no side effect, at any alignment. Undefined where there is nothing to read. */
  peek(address: number, size: AccessSize): number | undefined {
    if (address & (size - 1)) {
      const bytes = Array.from({ length: size }, (_, index) => this.peek((address + index) >>> 0, 1));
      return bytes.reduce((sum, byte) => (sum === undefined || byte === undefined ? undefined : sum * 256 + byte));
    }
    const memory = this.memoryAt(address);
    if (memory) return memory.read(address & (memory.size - 1), size);
    return this.isRegister(address) ? this.registers.read(address, size, true) : undefined;
  }

  /** A debugger's store, which takes no time and reaches ROM and flash too. */
  poke(address: number, size: AccessSize, value: number): void {
    const memory = this.memoryAt(address);
    if (address & (size - 1)) {
      for (let index = 0; index < size; index++)
        this.poke((address + index) >>> 0, 1, value >>> (8 * (size - 1 - index)));
    } else if (memory) memory.write(address & (memory.size - 1), size, value);
    else if (this.isRegister(address)) this.registers.write(address, size, value);
  }

  /** Whether this is a peripheral's register, other than those that change how the bus itself behaves. */
  isPlainRegister(address: number): boolean {
    return this.isRegister(address) && address >>> 12 !== EXTERNAL_INTERFACE_BLOCK.base >>> 12;
  }

  /**
   * The cycle up to which loads from a register, or stores of this value, are all alike and change nothing, short of an
   * event or another write.
   */
  steadyUntil(address: number, size: number, write: boolean, value: number): number {
    if (address & (size - 1) || this.watchers.wantsEvery(address, size, write)) return 0;
    if (write) return this.registers.holds(address, size, value) ? Infinity : 0;
    return this.registers.steadyUntil(address, size);
  }

  /** Sets `window` to the code around `pc`, if that can be fetched without going through the bus. */
  openWindow(window: CodeWindow, pc: number, cycle: number, supervisor: boolean): boolean {
    const memory = this.memoryAt(pc);
    if (!memory || this.eim.needsEveryAccess(cycle) || this.refusal(pc, false, supervisor)) return false;
    window.fetchClocks = isExternal(pc) ? this.eim.plainFetchClocks(pc) : 1;
    window.view = memory.view;
    window.base = window.start = pc & -memory.size;
    window.end = window.start + memory.size;
    return window.fetchClocks > 0;
  }

  dataWindows(supervisor: boolean): DataWindows {
    const protection = supervisor ? 0 : this.eim.state.configuration;
    this.windows.ramSize = protection & EIMCR.SPRAM ? 0 : RAM.size;
    this.windows.romStart = protection & EIMCR.SPROM ? ROM.size : this.watchers.romStart;
    return this.windows;
  }

  private isRegister(address: number): boolean {
    return (
      address >= PERIPHERALS.base && address < PERIPHERALS.base + PERIPHERALS.size && this.registers.answers(address)
    );
  }

  private refusal(address: number, write: boolean, supervisor: boolean): BusFault | undefined {
    const protection = supervisor ? 0 : this.eim.state.configuration;
    if (isRam(address)) return protection & EIMCR.SPRAM ? 'supervisor-only' : undefined;
    if (isRom(address) && write) return 'rom-write';
    if (isRom(address)) return protection & EIMCR.SPROM ? 'supervisor-only' : undefined;
    if (isExternal(address)) return this.eim.refusal(address, write, supervisor);
    if (!this.isRegister(address)) return 'unmapped';
    return supervisor ? undefined : 'supervisor-only';
  }

  private refuses(address: number, size: AccessSize, kind: AccessKind): boolean {
    this.accesses++;
    if (this.snoopers.active) this.snoopers.emit(address, size, kind, this.supervisor);
    this.fault = this.refusal(address, kind === 'write', this.supervisor);
    if (this.fault === undefined) return false;
    this.time += this.fault === 'unmapped' ? TIME_OUT_CLOCKS : 1;
    return true;
  }

  private describe(address: number, size: AccessSize, value: number, write: boolean): Access {
    const { access } = this;
    access.address = address;
    access.size = size;
    access.value = value;
    access.write = write;
    access.pc = this.pc;
    return access;
  }
}
