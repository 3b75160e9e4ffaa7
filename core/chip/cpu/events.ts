import type { AccessSize } from '../../sim/memory';
import type { AccessKind, BusFault } from '../bus/access';

/** Control registers by their number in mfcr and mtcr. */
export const CR = { psr: 0, vbr: 1, epsr: 2, fpsr: 3, epc: 4, fpc: 5, gsr: 12 } as const;

export type SleepMode = 'wait' | 'doze' | 'stop';

/** The access behind a misaligned access or an access error. */
export interface FaultDetails {
  address: number;
  size: AccessSize;
  access: AccessKind;
  reason?: BusFault;
}

export interface ExceptionEvent extends Partial<FaultDetails> {
  vector: number;
  /** Differs from `vector` when PSR[EE] was clear, which makes an exception unrecoverable. */
  cause: number;
  /** The handler's first instruction. */
  pc: number;
  savedPc: number;
}

/** Each is called once its event is over, with the CPU as that left it. */
export interface CpuObserver {
  /** While anyone has this, the CPU goes one instruction at a time, which is several times slower. */
  instruction?(pc: number, opcode: number, clocks: number): void;
  exception?(event: ExceptionEvent): void;
  /** `pc` is where the rte or rfi was. */
  exceptionReturn?(fast: boolean, pc: number): void;
  sleep?(mode: SleepMode): void;
}
