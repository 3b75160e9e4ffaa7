import type { Board } from '../../board/board';
import type { Unsubscribe } from '../../sim/listeners';
import type { Advice, AdviceSettings } from './advice';
import { Notebook } from './notebook';
import { Watch } from './watch';
import { watchWatchdog } from './watchdog';

/** Watches a board and says what is probably wrong. It never changes a run, except to stop it when asked to. */
export class Adviser {
  private readonly notebook: Notebook;
  private readonly watch: Watch;

  /** While `isReplaying` says that the board is going over old ground, nothing is reported. */
  constructor(board: Board, settings: AdviceSettings = {}, isReplaying = (): boolean => false) {
    this.notebook = new Notebook(board, settings, isReplaying);
    this.watch = new Watch(board, this.notebook);
    watchWatchdog(this.watch);
  }

  /** The oldest first. It is a new array after each change. */
  get list(): readonly Advice[] {
    return this.notebook.list;
  }

  onAdvice(listener: (advice: Advice) => void): Unsubscribe {
    return this.notebook.listeners.add(listener);
  }

  configure(settings: AdviceSettings): void {
    this.notebook.settings = settings;
  }

  /** Takes back what was noticed after a cycle, so that it can be reported again. */
  forgetAfter(cycle: number): void {
    this.notebook.forgetAfter(cycle);
  }

  dispose(): void {
    this.watch.dispose();
  }
}
