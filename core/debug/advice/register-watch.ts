import type { Access } from '../../chip/bus/access';
import { REGISTERS_BY_NAME } from '../../chip/registers';
import { PERIPHERALS } from '../../chip/registers/memory-map';
import { Listeners } from '../../sim/listeners';
import type { Register } from '../../sim/registers';
import { registerNamed } from './field';

type Listener = (access: Access) => void;

/** One register, as the program has used it since the last reset. */
export class WatchedRegister {
  /** The cycle of the last read and of the last write, or -1. */
  readAt = -1;
  writtenAt = -1;
  /** The instruction that last wrote it. */
  writer: number | undefined = undefined;
  /** Each bit that has been written as 1. */
  everSet = 0;
  readonly name: string;
  /** The allowed sizes in bytes, which being 1, 2 and 4 make a mask. */
  readonly sizes: number;
  readonly readers: Listener[] = [];
  readonly writers: Listener[] = [];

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
}

/** Finds the register behind each access, and keeps what the checks need to know of its past. */
export class RegisterWatch {
  readonly all: readonly WatchedRegister[] = Array.from(
    REGISTERS_BY_NAME.values(),
    (each) => new WatchedRegister(each),
  );
  /** Writes to an address among the peripherals where there is no register. */
  readonly strayWrites = new Listeners<[Access]>();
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
      register.writtenAt = cycle;
      register.writer = access.pc;
      register.everSet |= register.mergedWith(access, 0);
      this.written();
    } else register.readAt = cycle;
    const listeners = access.write ? register.writers : register.readers;
    for (let index = 0; index < listeners.length; index++) listeners[index](access);
  }

  /** Where the past is unknown, any bit may once have been set. */
  forget(pastIsKnown: boolean): void {
    for (const register of this.all) {
      Object.assign(register, { readAt: -1, writtenAt: -1, writer: undefined, everSet: pastIsKnown ? 0 : -1 });
    }
  }
}
