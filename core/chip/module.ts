import type { Pin } from '../sim/net';
import type { Part } from '../sim/part';
import type { Scheduler } from '../sim/scheduler';

export type CpuMode = 'run' | 'wait' | 'doze' | 'stop' | 'debug' | 'reset';

/** All that a module knows of the chip around it, beside its interrupt lines. */
export interface Surroundings {
  scheduler: Scheduler;
  mode(): CpuMode;
  /** A new connection to one of the chip's pins. */
  pin(name: string): Pin;
}

export type InterruptLine = (asserted: boolean) => void;

/** How the bus reaches one register. `lanes` has a 1 for each bit that the access covers. */
export interface RegisterPort {
  /** The value that a read would give, with no side effect. */
  peek(): number;
  afterRead?(lanes: number): void;
  /**
   * The cycle up to which reads give one value and change nothing further, short of an event or a write. Without this,
   * that is for ever if reading has no side effect, and never if it has.
   */
  steadyUntil?(): number;
  /** Undeclared bits arrive as 0. */
  write?(value: number, lanes: number): void;
  /** Whether a write of this value would change nothing at all. Without this, any write may. */
  holds?(value: number): boolean;
  /** What the bytes that a narrow write leaves out should keep, where that is not what `peek` gives. */
  latch?(): number;
}

export interface Module extends Part {
  /** By family name, or by full name where a module has several of one family. */
  readonly registers: Readonly<Record<string, RegisterPort>>;
  reset(): void;
  /** The CPU has entered or left a low-power or debug mode. */
  modeChanged?(): void;
}

/** A register that only holds a value, and tells its module when that is written. */
export function storedIn<Key extends string>(state: Record<Key, number>, key: Key, written: () => void): RegisterPort {
  return {
    peek: () => state[key],
    write: (value) => {
      state[key] = value;
      written();
    },
  };
}

/** One whose module heeds only its value, and not the act of writing it. */
export function latchedIn<Key extends string>(state: Record<Key, number>, key: Key, changed: () => void): RegisterPort {
  return { ...storedIn(state, key, changed), holds: (value) => state[key] === value };
}

/** A port's data register: the latch for outputs, and the pin's level for inputs. */
export function readPort(pins: readonly Pin[], outputs: number, latch: number): number {
  let value = latch & outputs;
  for (let bit = 0; bit < pins.length; bit++) if (!((outputs >> bit) & 1) && pins[bit].high) value |= 1 << bit;
  return value;
}
