/** A steady train of pulses, in clocks. Its level at any time is worked out, so its edges cost nothing. */
export class Wave {
  /** Each period from `start` on begins with a pulse of `width`, which is high unless `inverted`. */
  constructor(
    readonly start: number,
    readonly period: number,
    readonly width: number,
    readonly inverted = false,
  ) {}

  highAt(cycle: number): boolean {
    return (cycle - this.start) % this.period < this.width !== this.inverted;
  }

  /** Clocks spent high from the start to `cycle`. */
  highTime(cycle: number): number {
    const elapsed = cycle - this.start;
    const periods = Math.floor(elapsed / this.period);
    const pulses = periods * this.width + Math.min(elapsed - periods * this.period, this.width);
    return this.inverted ? elapsed - pulses : pulses;
  }

  /** The next edge after `cycle` that leads to the given level. */
  nextEdge(cycle: number, high: boolean): number {
    const first = this.start + (high === this.inverted ? this.width : 0);
    return first + (Math.floor((cycle - first) / this.period) + 1) * this.period;
  }

  equals(other: Wave): boolean {
    const { start, period, width, inverted } = other;
    return start === this.start && period === this.period && width === this.width && inverted === this.inverted;
  }
}
