/** Every register's value by name, and what each held when last seen. */
export interface Reading {
  values: Record<string, number>;
  before: Record<string, number>;
}

/** Decides what a change is measured from: the last look while the board runs, and the last stop while it is paused. */
export class Readings {
  private last?: Reading;
  private lastStop?: { cycle: number; reading: Reading };

  take(values: Reading['values'], cycle: number, paused: boolean): Reading {
    const { last, lastStop } = this;
    const sameStop =
      lastStop?.cycle === cycle && Object.keys(values).every((name) => values[name] === lastStop.reading.values[name]);
    if (paused && sameStop) return lastStop.reading;
    const earlier = (paused && lastStop?.reading) || last;
    this.last = { values, before: earlier?.values ?? values };
    if (paused) this.lastStop = { cycle, reading: this.last };
    return this.last;
  }
}
