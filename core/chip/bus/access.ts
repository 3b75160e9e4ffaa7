import type { AccessSize } from '../../sim/memory';

/** Reads and writes are of data. */
export type AccessKind = 'fetch' | 'vector' | 'read' | 'write';

/** Why an access ended in a transfer error (manual 7.5.5). */
export type BusFault = 'unmapped' | 'rom-write' | 'supervisor-only' | 'chip-select-disabled' | 'write-protected';

/** A load or store by the CPU. Watchers are handed the same object each time, so they copy what they keep. */
export interface Access {
  address: number;
  size: AccessSize;
  value: number;
  write: boolean;
  pc: number;
}

/** From `start` up to, but not including, `end`. */
export interface WatchedRange {
  start: number;
  end: number;
  reads: boolean;
  writes: boolean;
  /** The watcher need not hear of every turn of a polling loop, so those may still be skipped. */
  skipsRepeats?: boolean;
}
