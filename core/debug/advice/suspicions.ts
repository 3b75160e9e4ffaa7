import type { Board } from '../../board/board';
import type { Timer } from '../../sim/scheduler';
import type { Words } from './advice';
import type { AdviceId } from './kinds';
import type { Notebook, Place } from './notebook';

/** A state that may be a passing one is a mistake once it has lasted this long. */
const PATIENCE_MICROSECONDS = 10_000;

export interface Suspicion {
  id: AdviceId;
  /** Whether the state lasts. It is asked after every write to a register, so it is quick. */
  holds(): boolean;
  words(): Words;
  /** Once the time is up, whether to speak. If not, the wait begins again. */
  ripe?(): boolean;
  /** Whether to speak if the program ends first. The default is yes, since the state then lasts for ever. */
  atEnd?(): boolean;
  /** In clocks, where the usual wait does not suit. */
  patience?: number;
}

interface Pending {
  suspicion: Suspicion;
  place: Place;
  due: number;
}

/** States that look wrong, while they are given time to pass. Each has a key, and the first place to raise it counts. */
export class Suspicions {
  readonly patience: number;
  private readonly pending = new Map<string, Pending>();
  private readonly timer: Timer;

  constructor(
    private readonly board: Board,
    private readonly notebook: Notebook,
  ) {
    this.patience = board.scheduler.microseconds(PATIENCE_MICROSECONDS);
    this.timer = board.scheduler.observerTimer(() => this.judge());
  }

  has(key: string): boolean {
    return this.pending.has(key);
  }

  raise(key: string, at: number | Place, suspicion: Suspicion): void {
    const pc = typeof at === 'number' ? at : at.pc;
    if (this.pending.has(key) || !this.notebook.wants(suspicion.id, pc) || !suspicion.holds()) return;
    const due = this.board.cycles + (suspicion.patience ?? this.patience);
    this.pending.set(key, { suspicion, place: typeof at === 'number' ? this.notebook.placeAt(at) : at, due });
    if (due < this.timer.due) this.timer.at(due);
  }

  drop(key: string): void {
    this.pending.delete(key);
  }

  /** Drops those whose state has passed. */
  review(): void {
    if (this.pending.size === 0) return;
    for (const [key, { suspicion }] of this.pending) if (!suspicion.holds()) this.pending.delete(key);
  }

  /** An input may stir a board that had come to rest. */
  resume(): void {
    if (this.pending.size > 0 && !this.timer.armed) this.timer.after(this.patience);
  }

  /** The program has ended, or has been reset. */
  conclude(): void {
    this.review();
    for (const { suspicion, place } of this.pending.values()) {
      if (suspicion.atEnd?.() ?? true) this.notebook.add(suspicion.id, place, suspicion.words());
    }
    this.clear();
  }

  clear(): void {
    this.pending.clear();
    this.timer.cancel();
  }

  private judge(): void {
    const { now } = this.board.scheduler;
    // A timer that went on for ever would keep a board from coming to rest.
    const resting = this.board.quiescent;
    let next = Infinity;
    this.review();
    for (const [key, pending] of this.pending) {
      const { suspicion, place } = pending;
      if (pending.due > now) next = Math.min(next, pending.due);
      else if (suspicion.ripe?.() ?? true) {
        this.pending.delete(key);
        this.notebook.add(suspicion.id, place, suspicion.words());
      } else if (!resting) {
        pending.due = now + this.patience;
        next = Math.min(next, pending.due);
      }
    }
    this.timer.at(next);
  }
}
