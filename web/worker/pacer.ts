/** A board that has fallen further behind than this, as after a suspended laptop, lets the lost time go. */
export const MOST_LAG_MS = 100;

/** The speed on show is measured over this long, and over enough clocks that one instruction more or less is lost in it. */
const MEASURE_MS = 500;
const MEASURE_CLOCKS = 100;

interface Mark {
  ms: number;
  cycles: number;
}

/** Ties simulated time to the wall clock, whose readings are passed in as milliseconds. */
export class Pacer {
  /** Simulated seconds in each real one, lately. */
  speedReached?: number;
  private speed = 1;
  private clockHz = 1;
  private anchor: Mark = { ms: 0, cycles: 0 };
  private measuredFrom = this.anchor;

  /** Starts afresh from this moment: after a pause, a jump in time or a change of speed. */
  start(ms: number, cycles: number, speed: number, clockHz: number): void {
    this.speed = speed;
    this.clockHz = clockHz;
    this.anchor = this.measuredFrom = { ms, cycles };
    this.speedReached = undefined;
  }

  /** How many clocks the board should run now. */
  due(ms: number, cycles: number): number {
    this.measure(ms, cycles);
    if (this.speed === Infinity) return Infinity;
    const clocksPerMs = (this.speed * this.clockHz) / 1000;
    const owed = this.anchor.cycles + (ms - this.anchor.ms) * clocksPerMs - cycles;
    const most = Math.max(1, MOST_LAG_MS * clocksPerMs);
    if (owed > most) this.anchor = { ms, cycles: cycles + most };
    return Math.max(0, Math.floor(Math.min(owed, most)));
  }

  private measure(ms: number, cycles: number): void {
    const elapsed = ms - this.measuredFrom.ms;
    const clocks = cycles - this.measuredFrom.cycles;
    if (elapsed < MEASURE_MS || clocks < MEASURE_CLOCKS) return;
    this.speedReached = clocks / this.clockHz / (elapsed / 1000);
    this.measuredFrom = { ms, cycles };
  }
}
