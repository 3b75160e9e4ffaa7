import type { Board } from '../../board/board';
import type { Unsubscribe } from '../../sim/listeners';
import type { Advice, AdviceSettings } from './advice';
import { watchExceptions } from './exceptions/exceptions';
import { watchWatchdog } from './exceptions/watchdog';
import { watchHandlers } from './interrupts/handlers';
import { watchRequests } from './interrupts/requests';
import { watchSleep } from './interrupts/sleep';
import { watchNullReads } from './memory/null-reads';
import { watchReturns } from './memory/returns';
import { StackGuard } from './memory/stack-guard';
import { watchUnwrittenReads } from './memory/unwritten-reads';
import { Notebook } from './notebook';
import { watchExternalParts } from './peripherals/external';
import { watchIspi } from './peripherals/ispi';
import { watchPorts } from './peripherals/ports';
import { watchPwm } from './peripherals/pwm';
import { watchRegisterUse } from './peripherals/registers';
import { watchTimers } from './peripherals/timers';
import { watchUart } from './peripherals/uart';
import { Watch } from './watch';

/** Watches a board and says what is probably wrong. It never changes a run, except to stop it when asked to. */
export class Adviser {
  private readonly notebook: Notebook;
  private readonly watch: Watch;

  /** While `isReplaying` says that the board is going over old ground, nothing is reported. */
  constructor(board: Board, settings: AdviceSettings = {}, isReplaying = (): boolean => false) {
    this.notebook = new Notebook(board, settings, isReplaying);
    this.watch = new Watch(board, this.notebook);
    const { watch } = this;
    watchRegisterUse(watch);
    for (const port of board.chip.uarts.keys()) watchUart(watch, port);
    for (const channel of board.chip.pwms.keys()) watchPwm(watch, channel);
    watchIspi(watch);
    watchPorts(watch);
    watchTimers(watch);
    watchExternalParts(watch);
    watchHandlers(watch);
    watchRequests(watch);
    watchSleep(watch);
    watchNullReads(watch);
    watchUnwrittenReads(watch);
    watchReturns(watch);
    watchExceptions(watch, new StackGuard(watch));
    watchWatchdog(watch);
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
