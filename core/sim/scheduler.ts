/** Watchers' timers fire after the board's own timers of the same cycle. */
const OBSERVER_RANK = 1e6;

/** A reusable event. */
export class Timer {
  due = Infinity;
  /** The next armed timer in firing order. */
  later: Timer | undefined = undefined;

  constructor(
    private readonly scheduler: Scheduler,
    readonly rank: number,
    readonly fire: () => void,
  ) {}

  get armed(): boolean {
    return this.due !== Infinity;
  }

  /** The board's own timers fire on whole clocks and never sooner than the next, so time always moves on. */
  at(cycle: number): void {
    const { now } = this.scheduler;
    if (this.rank >= OBSERVER_RANK) this.scheduler.move(this, Math.max(cycle, now));
    else this.scheduler.move(this, cycle > now ? Math.ceil(cycle) : now + 1);
  }

  after(clocks: number): void {
    this.at(this.scheduler.now + clocks);
  }

  cancel(): void {
    this.scheduler.move(this, Infinity);
  }
}

/** Simulated time, in clocks of the CPU, and the events that lie ahead. Ties fire in the order of creation. */
export class Scheduler {
  now = 0;
  private first: Timer | undefined = undefined;
  private readonly named = new Map<string, Timer>();
  private observers = 0;

  constructor(readonly clockHz: number) {}

  /** The cycle of the next event. */
  get next(): number {
    return this.first === undefined ? Infinity : this.first.due;
  }

  /** A duration in clocks, rounded up. */
  microseconds(count: number): number {
    return Math.ceil((count * this.clockHz) / 1e6);
  }

  /** A timer that is part of the board's state. Snapshots know it by its name. */
  timer(name: string, fire: () => void): Timer {
    const timer = new Timer(this, this.named.size, fire);
    this.named.set(name, timer);
    return timer;
  }

  /** A timer for something that only watches. It may fall between clocks, and a restore cancels it. */
  observerTimer(fire: () => void): Timer {
    return new Timer(this, OBSERVER_RANK + this.observers++, fire);
  }

  advanceTo(cycle: number): void {
    for (let timer = this.first; timer !== undefined && timer.due <= cycle; timer = this.first) {
      this.first = timer.later;
      this.now = timer.due;
      timer.due = Infinity;
      timer.fire();
    }
    this.now = cycle;
  }

  move(timer: Timer, due: number): void {
    if (timer.due === due) return;
    if (timer.armed) this.unlink(timer);
    timer.due = due;
    if (due === Infinity) return;
    let before: Timer | undefined;
    let after = this.first;
    while (after !== undefined && (after.due < due || (after.due === due && after.rank < timer.rank))) {
      before = after;
      after = after.later;
    }
    timer.later = after;
    if (before === undefined) this.first = timer;
    else before.later = timer;
  }

  save(): Record<string, number> {
    const dues: Record<string, number> = {};
    for (const [name, timer] of this.named) if (timer.armed) dues[name] = timer.due;
    return dues;
  }

  restore(now: number, dues: Readonly<Record<string, number>>): void {
    while (this.first) this.first.cancel();
    this.now = now;
    for (const [name, due] of Object.entries(dues)) this.named.get(name)?.at(due);
  }

  private unlink(timer: Timer): void {
    if (this.first === timer) {
      this.first = timer.later;
      return;
    }
    let before = this.first;
    while (before !== undefined && before.later !== timer) before = before.later;
    if (before !== undefined) before.later = timer.later;
  }
}
