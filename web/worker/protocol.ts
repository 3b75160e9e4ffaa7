import type { BoardInput } from '../../core/board/inputs';
import type { ChipMode } from '../../core/board/view';
import type { Stop } from '../../core/debug/types';
import type { Image } from '../../core/image/image';
import type { BoardSettings } from '../../core/project/board-settings';
import type { Project } from '../../core/project/project';
import type { Run } from '../../core/project/run';

export type ProjectSettings = Pick<Project, 'files' | 'breakpoints' | 'advice'>;

/** Outside these speeds the speaker is silent. */
export const AUDIBLE_SPEEDS = { least: 0.1, most: 5 };

/** A feed that the page wants in its frames. */
export interface Subscription {
  id: number;
  service: string;
  feed: string;
  args: unknown[];
  /** The least time between two values while the board runs. */
  everyMs: number;
}

/** From the page to the worker, which handles them strictly in order. */
export type Message =
  | { type: 'load'; generation: number; image?: Image; board: BoardSettings; recorded?: Run; run: boolean }
  | { type: 'settings'; settings: ProjectSettings }
  | { type: 'run' | 'pause' | 'reset' }
  /** A multiple of real time. Infinity is flat out. */
  | { type: 'speed'; speed: number }
  | { type: 'input'; input: BoardInput }
  | { type: 'audio'; port: MessagePort; sampleRate: number }
  | { type: 'subscribe'; subscription: Subscription }
  | { type: 'unsubscribe'; id: number }
  | { type: 'request'; id: number; service: string; name: string; args: unknown[] }
  /** The page has drawn the last frame and can take another. */
  | { type: 'ready' }
  | { type: 'ping' };

export interface Status {
  running: boolean;
  cycles: number;
  clockHz: number;
  mode: ChipMode;
  /** Simulated seconds in each real one, lately. Undefined until there is a measure of it. */
  speedReached?: number;
  /** Whether samples are going to the speaker. */
  sounding: boolean;
  exitStatus?: number;
  /** Why the board is at rest. */
  stop?: Stop;
}

/** A terminal's text from byte number `from` to the present. It replaces whatever the page held from there on. */
export interface TerminalUpdate {
  from: number;
  bytes: Uint8Array;
}

export interface Frame {
  /** Which load it shows. */
  generation: number;
  status: Status;
  terminals: (TerminalUpdate | undefined)[];
  feeds: ({ id: number; value: unknown } | { id: number; failure: string })[];
}

/** From the worker to the page. */
export type Report =
  | { type: 'frame'; frame: Frame }
  | { type: 'reply'; id: number; value: unknown }
  | { type: 'refusal'; id: number; message: string }
  /** The board would not take an image or an input, and is as it was. */
  | { type: 'rejection'; of: Message['type']; message: string }
  /** Something went wrong that leaves the board in an unknown state. */
  | { type: 'crash'; message: string }
  | { type: 'pong' };
