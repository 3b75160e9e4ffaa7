import type { Access } from '../../chip/bus/access';
import { REGISTERS_BY_NAME } from '../../chip/registers';
import { PERIPHERALS } from '../../chip/registers/memory-map';
import { Listeners } from '../../sim/listeners';
import { fieldMask, type Register } from '../../sim/registers';
import { registerNamed } from './field';

type Listener = (access: Access) => void;

/** Writes this close together are part of one setting-up, with no time between them to use what they set. */
export const SET_UP_CLOCKS = 1000;

/** One register, as the program has used it since the last reset. */
export class WatchedRegister {
  /** The cycle of the last read and of the last write, or -1. */
  readAt = -1;
  writtenAt = -1;
  /** The instruction that last wrote it. */
  writer: number | undefined = undefined;
  /** Each bit that has been written as 1, unless it was wiped. If one is 0 now, it was cleared on purpose. */
  everSet = 0;
  /** Bits that were lost as soon as they were set, to a write that set others: `=` where `|=` was meant. */
  wiped: { bits: number; pc: number } | undefined = undefined;
  readonly name: string;
  /** The allowed sizes in bytes, which being 1, 2 and 4 make a mask. */
  readonly sizes: number;
  readonly readers: Listener[] = [];
  readonly writers: Listener[] = [];
  /** The bits that have yet to be written as 1, and those that have only just been. */
  private untried = 0;
  private newest = 0;
  private newestAt = -1;

  constructor(readonly declared: Register) {
    this.name = declared.name;
    this.sizes = declared.widths.reduce((sizes, width) => sizes | (width / 8), 0);
  }

  /** What a write makes of the value `before`, which matters where it is narrower than the register. */
  mergedWith({ address, size, value }: Access, before: number): number {
    const bytes = this.declared.bits >> 3;
    if (size >= bytes) return value;
    const shift = 8 * (bytes - size - (address % bytes));
    return (before & ~(((1 << (8 * size)) - 1) << shift)) | (value << shift);
  }

  /** Says whether the write wiped any bits. */
  noteWrite(access: Access, cycle: number): boolean {
    const value = this.mergedWith(access, 0);
    const wiped = (value & this.untried) !== 0 && this.noteNewBits(access, value, cycle);
    this.writtenAt = cycle;
    this.writer = access.pc;
    this.everSet |= value;
    return wiped;
  }

  /** Where the past is unknown, any bit may once have been set. */
  forget(pastIsKnown: boolean): void {
    const settings = this.declared.fields.filter(({ access }) => access !== 'write-1-to-clear');
    this.readAt = this.writtenAt = this.newestAt = -1;
    this.writer = this.wiped = undefined;
    this.everSet = pastIsKnown ? 0 : -1;
    this.untried = pastIsKnown ? settings.reduce((mask, field) => mask | fieldMask(field), 0) : 0;
    this.newest = 0;
  }

  private noteNewBits({ size, pc }: Access, value: number, cycle: number): boolean {
    const recent = cycle - this.newestAt < SET_UP_CLOCKS ? this.newest : 0;
    const isBlind = this.readAt < this.writtenAt && 8 * size >= this.declared.bits;
    const bits = isBlind ? recent & ~value : 0;
    if (bits !== 0) this.wiped = { bits, pc };
    this.everSet &= ~bits;
    this.newest = (recent | this.untried) & value;
    this.newestAt = cycle;
    this.untried &= ~value;
    return bits !== 0;
  }
}

/** Finds the register behind each access, and keeps what the checks need to know of its past. */
export class RegisterWatch {
  readonly all: readonly WatchedRegister[] = Array.from(
    REGISTERS_BY_NAME.values(),
    (each) => new WatchedRegister(each),
  );
  /** Writes to an address among the peripherals where there is no register. */
  readonly strayWrites = new Listeners<[Access]>();
  readonly wipes = new Listeners<[Access]>();
  readonly oddWidths = new Listeners<[Register, Access]>();
  private readonly byHalfword = new Array<WatchedRegister | undefined>(PERIPHERALS.size / 2);

  /** `written` is called after each write is noted, and before its listeners. */
  constructor(private readonly written: () => void) {
    for (const register of this.all) {
      const { address, bits, wordEchoes } = register.declared;
      const first = (address - PERIPHERALS.base) >> 1;
      this.byHalfword.fill(register, first, first + (wordEchoes ? 2 * wordEchoes : bits / 16));
    }
  }

  named(name: string): WatchedRegister {
    return this.at(registerNamed(name).address) as WatchedRegister;
  }

  at(address: number): WatchedRegister | undefined {
    const offset = address - PERIPHERALS.base;
    return offset >= 0 && offset < PERIPHERALS.size ? this.byHalfword[offset >> 1] : undefined;
  }

  onRead(names: readonly string[], listener: Listener): void {
    for (const name of names) this.named(name).readers.push(listener);
  }

  onWrite(names: readonly string[], listener: Listener): void {
    for (const name of names) this.named(name).writers.push(listener);
  }

  note(access: Access, cycle: number): void {
    const register = this.at(access.address);
    if (!register) {
      if (access.write) this.strayWrites.emit(access);
      return;
    }
    if (!(register.sizes & access.size)) this.oddWidths.emit(register.declared, access);
    if (access.write) {
      const wiped = register.noteWrite(access, cycle);
      this.written();
      if (wiped) this.wipes.emit(access);
    } else register.readAt = cycle;
    const listeners = access.write ? register.writers : register.readers;
    for (let index = 0; index < listeners.length; index++) listeners[index](access);
  }

  /** The first wiped field that a text names as in "ITCSR[EN]", and the write that wiped it. */
  wipeNamedIn(text: string): { field: string; pc: number } | undefined {
    for (const { name, declared, wiped, everSet } of this.all) {
      const lost = wiped ? declared.fields.filter((field) => fieldMask(field) & wiped.bits & ~everSet) : [];
      const field = lost.map((each) => `${name}[${each.name}]`).find((each) => text.includes(each));
      if (field && wiped) return { field, pc: wiped.pc };
    }
    return undefined;
  }

  forget(pastIsKnown: boolean): void {
    for (const register of this.all) register.forget(pastIsKnown);
  }
}
