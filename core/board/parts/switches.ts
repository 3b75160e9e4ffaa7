import type { Part } from '../../sim/part';
import type { Scheduler, Timer } from '../../sim/scheduler';

/** When a bouncing contact changes, in microseconds after it is moved. Each bounce is two changes. */
const BOUNCE_TIMES = [0, 90, 260, 380, 900, 1150, 2100, 2250, 3400];
const NEVER = -1;

/** A row of momentary switches. A quick tap can be stretched, and the contacts can bounce. */
export class Switches implements Part {
  readonly state = {
    bounces: false,
    held: [] as { index: number; since: number; releaseAt: number }[],
    /** `made` counts the changes so far, of `changes` in all. */
    bouncing: [] as { index: number; since: number; made: number; changes: number }[],
  };
  private readonly timer: Timer;

  constructor(
    name: string,
    private readonly scheduler: Scheduler,
    private readonly count: number,
    private readonly setContact: (index: number, closed: boolean) => void,
  ) {
    this.timer = scheduler.timer(name, () => this.update());
  }

  isDown(index: number): boolean {
    return this.state.held.some((entry) => entry.index === index);
  }

  set(index: number, down: boolean, minHoldMs = 0): void {
    const { now } = this.scheduler;
    const entry = this.state.held.find((held) => held.index === index);
    if (entry) entry.releaseAt = down ? NEVER : entry.since + this.scheduler.microseconds(1000 * minHoldMs);
    else if (down) {
      this.state.held.push({ index, since: now, releaseAt: NEVER });
      this.startBounce(index);
    }
    this.update();
  }

  refresh(): void {
    for (let index = 0; index < this.count; index++) {
      const rebounding = this.state.bouncing.some((bounce) => bounce.index === index && bounce.made % 2 === 0);
      this.setContact(index, this.isDown(index) !== rebounding);
    }
  }

  /** The cycle picks from one to four bounces, so that presses differ but a replay does not. */
  private startBounce(index: number): void {
    const { state } = this;
    const { now } = this.scheduler;
    state.bouncing = state.bouncing.filter((bounce) => bounce.index !== index);
    if (state.bounces) state.bouncing.push({ index, since: now, made: 1, changes: 3 + 2 * (Math.floor(now / 7) % 4) });
  }

  private update(): void {
    const { state, scheduler } = this;
    const due = (cycle: number): boolean => cycle !== NEVER && cycle <= scheduler.now;
    const nextChange = ({ since, made }: (typeof state.bouncing)[number]): number =>
      since + scheduler.microseconds(BOUNCE_TIMES[made] ?? 0);
    for (const { index, releaseAt } of state.held) if (due(releaseAt)) this.startBounce(index);
    state.held = state.held.filter(({ releaseAt }) => !due(releaseAt));
    for (const bounce of state.bouncing) if (due(nextChange(bounce))) bounce.made++;
    state.bouncing = state.bouncing.filter(({ made, changes }) => made < changes);
    const releases = state.held.map(({ releaseAt }) => (releaseAt === NEVER ? Infinity : releaseAt));
    this.timer.at(Math.min(...releases, ...state.bouncing.map(nextChange)));
    this.refresh();
  }
}
