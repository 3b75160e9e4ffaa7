import type { SerialFormat } from '../sim/serial-format';

export type Port = 0 | 1;

/** What the debug probe can be asked to do. It does each by clocking the JTAG pins. */
export type ProbeCommand =
  | { action: 'halt' | 'resume' | 'step' | 'read-status' | 'read-pc-fifo' }
  | { action: 'read-register'; index: number }
  | { action: 'write-register'; index: number; value: number }
  | { action: 'read-memory'; address: number }
  | { action: 'write-memory'; address: number; value: number }
  /** `register` is a value of OCMR's RS field. */
  | { action: 'read-once'; register: number }
  | { action: 'write-once'; register: number; value: number };

/** A release with `minHoldMs` waits until the switch has been down that long in simulated time. */
interface Press {
  down: boolean;
  minHoldMs?: number;
}

/** Everything that the outside world can do to a board. Plain data, so it can be recorded and replayed. */
export type BoardInput =
  | ({ type: 'key'; row: number; col: number } & Press)
  | ({ type: 'button'; index: number } & Press)
  | ({ type: 'reset-button' } & Press)
  | { type: 'key-bounce'; enabled: boolean }
  | { type: 'power'; on: boolean }
  | { type: 'battery'; fitted: boolean }
  | { type: 'boot-jumper'; external: boolean }
  | { type: 'speaker-jumper'; channel: number }
  /** `position` runs from 0 to 1. */
  | { type: 'potentiometer'; channel: 0 | 1; position: number }
  /** A level of null lets go of the pin. */
  | { type: 'drive-pin'; pin: string; level: 0 | 1 | null }
  | { type: 'send'; port: Port; bytes: readonly number[] }
  | { type: 'send-break'; port: Port }
  /** A format of null follows the chip's. */
  | { type: 'terminal-format'; port: Port; format: SerialFormat | null }
  | { type: 'rts'; asserted: boolean }
  | { type: 'probe-plug'; attached: boolean }
  | { type: 'probe'; command: ProbeCommand }
  /** Leaves debug mode, as after a `bkpt`. */
  | { type: 'resume' }
  /** `register` is a name from CPU_REGISTERS. */
  | { type: 'write-cpu'; register: string; value: number }
  /** A supervisor's store, which also reaches ROM and flash. `size` is in bytes. */
  | { type: 'write-memory'; address: number; size: 1 | 2 | 4; value: number };

export interface StampedInput {
  cycle: number;
  input: BoardInput;
}
