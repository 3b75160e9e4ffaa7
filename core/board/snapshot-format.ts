import type { SavedCpu } from '../chip/cpu/cpu';
import type { SavedPages } from '../sim/memory';

/** A change to any part's state or to a timer's name needs a new version, and a migration in checkSnapshot. */
export const SNAPSHOT_VERSION = 1;

/** All of a board's state, as named plain data. With the image that the board was made from, it decides the future. */
export interface BoardSnapshot {
  version: typeof SNAPSHOT_VERSION;
  clockHz: number;
  cpu: SavedCpu;
  /** The cycle of each event that lies ahead. */
  timers: Record<string, number>;
  parts: Record<string, object>;
  memories: Record<string, SavedPages>;
}
