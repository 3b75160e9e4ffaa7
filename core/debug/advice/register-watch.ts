import type { Access } from '../../chip/bus/access';
import { REGISTERS_BY_NAME } from '../../chip/registers';
import { PERIPHERALS } from '../../chip/registers/memory-map';
import type { Register } from '../../sim/registers';

type Listener = (access: Access) => void;

/** One register, as the program uses it. */
export class WatchedRegister {
  /** The cycle of the last read and of the last write, or -1. */
  readAt = -1;
  writtenAt = -1;
  /** The instruction that last wrote it. */
  writer: number | undefined = undefined;
  /** Each bit that has been written as 1. */
  everSet = 0;
  readonly readers: Listener[] = [];
  readonly writers: Listener[] = [];

  constructor(readonly declared: Register) {}

  get name(): string {
    return this.declared.name;
  }

  /** What a write gave, moved to where its bytes lie in the register. */
  valueIn({ address, size, value }: Access): number {
    const bytes = this.declared.bits / 8;
    return size >= bytes ? value : value << (8 * (bytes - size - (address % bytes)));
  }
}

/** Finds the register behind each access, and keeps what the checks need to know of its past. */
export class RegisterWatch {
  /** The cycle of the last read of any register. */
  readAt = -1;
  private readonly byName = new Map<string, WatchedRegister>();
  private readonly byHalfword = new Array<WatchedRegister | undefined>(PERIPHERALS.size / 2);

  constructor() {
    for (const declared of REGISTERS_BY_NAME.values()) {
      const register = new WatchedRegister(declared);
      this.byName.set(declared.name, register);
      for (let echo = 0; echo < (declared.wordEchoes ?? 1); echo++) {
        const first = (declared.address + 4 * echo - PERIPHERALS.base) >> 1;
        this.byHalfword.fill(register, first, first + declared.bits / 16);
      }
    }
  }

  named(name: string): WatchedRegister {
    const register = this.byName.get(name);
    if (!register) throw new RangeError(`The chip has no register named ${name}.`);
    return register;
  }

  at(address: number): WatchedRegister | undefined {
    return this.byHalfword[(address - PERIPHERALS.base) >> 1];
  }

  onRead(names: readonly string[], listener: Listener): void {
    for (const name of names) this.named(name).readers.push(listener);
  }

  onWrite(names: readonly string[], listener: Listener): void {
    for (const name of names) this.named(name).writers.push(listener);
  }

  note(register: WatchedRegister, access: Access, cycle: number): void {
    if (access.write) {
      register.writtenAt = cycle;
      register.writer = access.pc;
      register.everSet |= register.valueIn(access);
    } else this.readAt = register.readAt = cycle;
    const listeners = access.write ? register.writers : register.readers;
    for (let index = 0; index < listeners.length; index++) listeners[index](access);
  }

  /** Where the past is unknown, any bit may once have been set. */
  forget(pastIsKnown: boolean): void {
    this.readAt = -1;
    for (const register of this.byName.values()) {
      Object.assign(register, { readAt: -1, writtenAt: -1, writer: undefined, everSet: pastIsKnown ? 0 : -1 });
    }
  }
}
