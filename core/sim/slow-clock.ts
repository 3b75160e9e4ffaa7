import type { Scheduler } from './scheduler';

/** A free-running clock that is slower than the CPU's. Whole seconds are split off to keep the sums exact. */
export class SlowClock {
  constructor(
    private readonly scheduler: Scheduler,
    private readonly hertz: number,
  ) {}

  /** How many ticks there have been since time zero. */
  get ticks(): number {
    const { now, clockHz } = this.scheduler;
    const rest = now % clockHz;
    return ((now - rest) / clockHz) * this.hertz + Math.floor((rest * this.hertz) / clockHz);
  }

  /** The cycle on which the `count`th tick from now falls. */
  cycleAfter(count: number): number {
    const { clockHz } = this.scheduler;
    const tick = this.ticks + count;
    const rest = tick % this.hertz;
    const cycle = ((tick - rest) / this.hertz) * clockHz + Math.ceil((rest * clockHz) / this.hertz);
    return cycle <= Number.MAX_SAFE_INTEGER ? cycle : Infinity;
  }
}
