import type { Board } from '../board/board';
import type { StampedInput } from '../board/inputs';
import type { BoardSnapshot } from '../board/snapshot';
import type { SavedCalls } from '../chip/cpu/call-tracker';

/** A board at one cycle, with the calls in progress, which the debugger cannot work out afterwards. */
export interface Moment {
  board: BoardSnapshot;
  calls: SavedCalls;
}

/** A run that can be played again: where it began, what was done to it, and the cycle that it reached. */
export interface Recording {
  start: Moment;
  /** In the order that they arrived. */
  inputs: StampedInput[];
  end: number;
}

export function momentOf(board: Board): Moment {
  return { board: board.snapshot(), calls: board.chip.cpu.calls.save() };
}

export function returnTo(board: Board, moment: Moment): void {
  board.restore(moment.board);
  board.chip.cpu.calls.restore(moment.calls);
}
