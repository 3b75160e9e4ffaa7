import { Board } from '../board/board';
import { checkSnapshot } from '../board/snapshot';
import { Session } from '../debug/session';
import type { HistoryOptions } from '../debug/time-machine';
import type { Image } from '../image/image';
import { InputError } from '../text/input-error';
import { type BoardSettings, inputsFor } from './board-settings';
import { SHARED_TERMINAL_BYTES } from './limits';
import type { Run } from './run';

export const BLANK_IMAGE: Image = { segments: [], symbols: [], sections: [], debugSections: {} };

export interface BoardSession {
  board: Board;
  session: Session;
}

/** A new board, left as a project's settings say. */
export function boardFor(image: Image, settings: BoardSettings): Board {
  const board = new Board(image, { clockHz: settings.clockHz });
  for (const input of inputsFor(settings)) board.input(input);
  return board;
}

export function startSession(image: Image, settings: BoardSettings, options?: HistoryOptions): BoardSession {
  const board = boardFor(image, settings);
  return { board, session: new Session(board, options) };
}

/** The board at the start of a run. A replay's later inputs are in `run.recording.inputs`. Throws InputError. */
export function boardAt({ image, clockHz, recording, terminals }: Run): Board {
  const board = new Board(image, { clockHz });
  board.restore(checkSnapshot(recording.start.board));
  const times = [board.cycles, ...recording.inputs.map(({ cycle }) => cycle), recording.end];
  if (times.some((cycle, index) => cycle < times[index - 1]))
    throw new InputError('The recording is damaged: it is out of order.');
  terminals.forEach((text, port) => {
    board.terminals[port].transcript.preload(text);
  });
  return board;
}

/** Paused at the run's start, with a replay's inputs ahead of it. */
export function resumeRun(run: Run, options?: HistoryOptions): BoardSession {
  const board = boardAt(run);
  return { board, session: Session.playing(board, run.recording, options) };
}

/** The board as it is now, or with `from`, a replay from about that cycle on. */
export function captureRun({ board, session }: BoardSession, from?: number): Run {
  const recording =
    from === undefined ? { start: session.moment(), inputs: [], end: board.cycles } : session.recording(from);
  const then = new Board(board.image, { clockHz: board.clockHz });
  then.restore(recording.start.board);
  const terminals = then.terminals.map(({ received }, port) =>
    board.terminals[port].transcript.read(Math.max(0, received - SHARED_TERMINAL_BYTES), received),
  );
  return { image: board.image, clockHz: board.clockHz, recording, terminals };
}
