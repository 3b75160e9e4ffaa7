const CHUNK_BITS = 12;
/** Changes are stored, and the oldest dropped, this many at a time. */
export const CHUNK_SIZE = 1 << CHUNK_BITS;
const CHUNK_MASK = CHUNK_SIZE - 1;

interface Chunk {
  cycles: Float64Array;
  values: Float64Array;
  /** The integral of the value up to each change, so that a mean over any stretch takes two look-ups. */
  areas: Float64Array;
}

/**
 * One signal's value from `start` to `end`, as a list of changes. Entry 0 is not a change: it holds the value at
 * `start`. A pin's values are 0 and 1.
 */
export class Trace {
  length = 0;
  /** The last cycle that the trace knows about. */
  end = 0;
  /** Goes up whenever something recorded is taken back, so that readers know to drop what they derived. */
  revision = 0;
  private chunks: Chunk[] = [];
  private lastFound = 0;

  constructor(cycle: number, value: number) {
    this.restart(cycle, value);
  }

  get start(): number {
    return this.cycle(0);
  }

  cycle(index: number): number {
    return this.chunks[index >> CHUNK_BITS].cycles[index & CHUNK_MASK];
  }

  value(index: number): number {
    return this.chunks[index >> CHUNK_BITS].values[index & CHUNK_MASK];
  }

  /** The last entry at or before `cycle`, or entry 0. It searches outward from a guess. */
  indexAt(cycle: number): number {
    const last = this.length - 1;
    let low = this.guessIndexAt(cycle);
    let high = low;
    for (let step = 1; low > 0 && this.cycle(low) > cycle; step *= 4) {
      high = low;
      low = Math.max(low - step, 0);
    }
    for (let step = 1; high < last && this.cycle(high) <= cycle; step *= 4) {
      low = high;
      high = Math.min(high + step, last);
    }
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.cycle(middle) <= cycle) low = middle;
      else high = middle - 1;
    }
    this.lastFound = low;
    return low;
  }

  valueAt(cycle: number): number {
    return this.value(this.indexAt(cycle));
  }

  /** The first change after `cycle`, to `value` if one is given. */
  nextChange(cycle: number, value?: number): number | undefined {
    for (let index = this.indexAt(cycle) + 1; index < this.length; index++) {
      if (value === undefined || this.value(index) === value) return this.cycle(index);
    }
    return undefined;
  }

  /** The last change at or before `cycle`, to `value` if one is given. */
  previousChange(cycle: number, value?: number): number | undefined {
    for (let index = this.indexAt(cycle); index > 0; index--) {
      if (value === undefined || this.value(index) === value) return this.cycle(index);
    }
    return undefined;
  }

  /** The mean value between two cycles: for a pin, the share of that time spent high. */
  mean(from: number, to: number): number {
    const before = this.areaTo(from);
    return (this.areaTo(to) - before) / (to - from);
  }

  /** Fills `means` with the mean over each of a run of equal stretches. */
  fillMeans(means: Float32Array, from: number, stretch: number): void {
    let area = this.areaTo(from);
    for (let index = 0; index < means.length; index++) {
      const before = area;
      area = this.areaTo(from + (index + 1) * stretch);
      means[index] = (area - before) / stretch;
    }
  }

  /** Notes the value from `cycle` on. Time that the trace already covers is a replay, and changes nothing. */
  record(cycle: number, value: number): void {
    if (cycle < this.end) return;
    this.end = cycle;
    const last = this.length - 1;
    if (value === this.value(last)) return;
    if (cycle > this.cycle(last)) this.push(cycle, value, this.areaFrom(last, cycle));
    else if (last === 0) this.restart(cycle, value);
    else {
      // The last value lasted no time at all.
      this.length = last;
      this.record(cycle, value);
    }
  }

  restart(cycle: number, value: number): void {
    this.chunks.length = Math.min(this.chunks.length, 1);
    this.length = 0;
    this.end = cycle;
    this.revision++;
    this.push(cycle, value, 0);
  }

  /** Takes over an earlier trace of the same signal, if it leaves no gap before this one, and says whether it did. */
  prepend(earlier: Trace): boolean {
    if (earlier.start >= this.start || earlier.end < this.start) return false;
    earlier.dropAfter(this.start);
    for (let index = 0; index < this.length; index++) earlier.record(this.cycle(index), this.value(index));
    this.chunks = earlier.chunks;
    this.length = earlier.length;
    this.revision++;
    return true;
  }

  dropAfter(cycle: number): void {
    this.length = this.indexAt(cycle) + 1;
    this.chunks.length = Math.ceil(this.length / CHUNK_SIZE);
    this.end = cycle;
    this.revision++;
  }

  /** Needs more than a chunk's worth of entries. */
  dropOldestChunk(): void {
    this.chunks.shift();
    this.length -= CHUNK_SIZE;
  }

  /** Look-ups cluster, and busy signals are regular, so this goes from the last one at the trace's mean rate. */
  private guessIndexAt(cycle: number): number {
    const last = this.length - 1;
    const known = Math.min(this.lastFound, last);
    const changes = ((cycle - this.cycle(known)) * last) / (this.end - this.start) || 0;
    return Math.max(0, Math.min(known + changes, last)) | 0;
  }

  private areaTo(cycle: number): number {
    return this.areaFrom(this.indexAt(cycle), cycle);
  }

  private areaFrom(index: number, cycle: number): number {
    const area = this.chunks[index >> CHUNK_BITS].areas[index & CHUNK_MASK];
    return area + this.value(index) * (cycle - this.cycle(index));
  }

  private push(cycle: number, value: number, area: number): void {
    const offset = this.length & CHUNK_MASK;
    this.chunks[this.length >> CHUNK_BITS] ??= {
      cycles: new Float64Array(CHUNK_SIZE),
      values: new Float64Array(CHUNK_SIZE),
      areas: new Float64Array(CHUNK_SIZE),
    };
    const chunk = this.chunks[this.length++ >> CHUNK_BITS];
    chunk.cycles[offset] = cycle;
    chunk.values[offset] = value;
    chunk.areas[offset] = area;
  }
}
