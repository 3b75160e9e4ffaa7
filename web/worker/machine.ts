import type { Board } from '../../core/board/board';
import type { BoardInput } from '../../core/board/inputs';
import type { BoardView } from '../../core/board/view';
import { BoardViewer } from '../../core/board/viewer';
import type { Session } from '../../core/debug/session';
import type { Stop } from '../../core/debug/types';
import { Signal } from '../emulator/signal';
import { breathe } from './breathe';
import type { ProjectSettings, TerminalUpdate } from './protocol';
import type { Host, RequestsOf, ServiceFactory } from './service';
import { loadService, Services } from './services';

/** Long enough for the chip to believe the reset button, and the longest that it can take to come out of reset. */
const RESET_HOLD_MS = 1;
const RESET_OVER_MS = 3;

/** The inputs that can bring a program that has ended back to life. */
const REVIVING: readonly BoardInput['type'][] = ['reset-button', 'power', 'resume', 'probe'];

/** One loaded board, with the session that runs it and the services that watch it. */
export class Machine implements Host {
  readonly services = new Services(this);
  readonly stops = new Signal<Stop>();
  readonly onStop = this.stops.listen;
  readonly breathe = breathe;
  private readonly newSettings = new Signal<ProjectSettings>();
  readonly onSettings = this.newSettings.listen;
  private readonly viewer: BoardViewer;
  private frameView?: BoardView;
  /** For each terminal, how much the page holds, and how much of that is still true. */
  private readonly shown = [0, 1].map(() => ({ held: 0, valid: 0 }));

  constructor(
    readonly board: Board,
    readonly session: Session,
    public settings: ProjectSettings,
    readonly changed: () => void,
  ) {
    this.viewer = new BoardViewer(board);
    board.onRestore(() => {
      this.shown.forEach((shown, port) => {
        shown.valid = Math.min(shown.valid, board.terminals[port].received);
      });
    });
    this.services.startResidents();
  }

  changeSettings(settings: ProjectSettings): void {
    this.settings = settings;
    this.newSettings.emit(settings);
  }

  async serviceOf<Other extends ServiceFactory>(folder: string): Promise<RequestsOf<Other>> {
    await loadService(folder);
    return this.services.get(folder).requests as RequestsOf<Other>;
  }

  view(): BoardView {
    this.frameView ??= this.viewer.view(this.session.activity === 'paused');
    return this.frameView;
  }

  forgetView(): void {
    this.frameView = undefined;
  }

  takeTerminalUpdates(): (TerminalUpdate | undefined)[] {
    return this.shown.map((shown, port) => {
      const { received, transcript } = this.board.terminals[port];
      if (shown.valid === received && shown.held === received) return undefined;
      const bytes = transcript.read(shown.valid, received);
      shown.valid = shown.held = received;
      return { from: received - bytes.length, bytes };
    });
  }

  run(): void {
    if (this.session.activity === 'paused') this.session.start({ type: 'continue' });
  }

  input(input: BoardInput): void {
    const ended = this.session.stop?.reason === 'ended';
    this.session.input(input);
    if (ended && REVIVING.includes(input.type)) this.run();
  }

  /** Taps the reset button and goes straight to the first instruction, where a board that was paused stays. */
  reset(): void {
    const { board, session } = this;
    const goOn = session.activity === 'running' || session.stop?.reason === 'ended';
    session.pause();
    session.input({ type: 'reset-button', down: true });
    session.input({ type: 'reset-button', down: false, minHoldMs: RESET_HOLD_MS });
    let entered = false;
    for (let left = (RESET_OVER_MS * board.clockHz) / 1000; left > 0; left--) {
      if (board.mode === 'reset') entered = true;
      else if (entered) break;
      this.run();
      session.advance(1);
    }
    if (goOn) this.run();
    else session.pause();
  }
}
