import type { Board } from '../../core/board/board';
import type { BoardView } from '../../core/board/view';
import type { Session } from '../../core/debug/session';
import type { Stop } from '../../core/debug/types';
import type { ProjectSettings } from './protocol';

/** What a service may use of the worker. */
export interface Host {
  readonly board: Board;
  /** What runs the board. Start a command or pause it here, and the worker's loop follows. */
  readonly session: Session;
  /** The open project's, there from before the first instruction. */
  readonly settings: ProjectSettings;
  onSettings(listener: (settings: ProjectSettings) => void): void;
  /** Called whenever the board comes to rest, for whatever reason. */
  onStop(listener: (stop: Stop) => void): void;
  /** The board as this frame shows it. */
  view(): BoardView;
  /** Asks for a frame, and wakes the loop. One follows every request anyway. */
  changed(): void;
  /** Lets other messages through in the middle of a long request. */
  breathe(): Promise<void>;
  /** The requests of another folder's service. */
  serviceOf<Other extends ServiceFactory>(folder: string): Promise<RequestsOf<Other>>;
}

type Methods = Record<string, (...args: never[]) => unknown>;

/** A feature's part in the worker. One is made for each board that is loaded. */
export interface Service {
  requests?: Methods;
  /** Each is called once a frame while the page subscribes to it. Undefined means that nothing has changed. */
  feeds?: Methods;
  dispose?(): void;
}

export type ServiceFactory = (host: Host) => Service;

export type RequestsOf<Factory extends ServiceFactory> = NonNullable<ReturnType<Factory>['requests']>;
export type FeedsOf<Factory extends ServiceFactory> = NonNullable<ReturnType<Factory>['feeds']>;

/**
 * The default export of a folder's service.ts, which is loaded on first use, or of its resident-service.ts, which sees
 * every board from its first instruction.
 */
export function defineService<Made extends Service>(make: (host: Host) => Made): (host: Host) => Made {
  return make;
}
