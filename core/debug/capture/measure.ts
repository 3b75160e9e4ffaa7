import type { Trace } from './trace';

/** A stretch of time, in cycles. */
export interface Span {
  from: number;
  to: number;
}

export interface Measurement {
  edges: number;
  /** The mean length in cycles, and the share spent high, of the whole periods in the span. */
  periodic?: { period: number; duty: number };
  /** Set if those periods are not all alike, as with a clock that comes in bursts. */
  uneven?: boolean;
}

/** A few periods are compared with the mean, since there can be a million of them. */
const EVEN_WITHIN = 0.02;

/** Measures a one-bit trace. */
export function measure(trace: Trace, { from, to }: Span): Measurement {
  const first = trace.indexAt(from) + 1;
  const edges = trace.indexAt(to) - first + 1;
  const periods = Math.floor((edges - 1) / 2);
  if (periods < 1) return { edges };
  const [start, end] = [trace.cycle(first), trace.cycle(first + 2 * periods)];
  const period = (end - start) / periods;
  const uneven = [0, periods >> 1, periods - 1].some((index) => {
    const length = trace.cycle(first + 2 * index + 2) - trace.cycle(first + 2 * index);
    return Math.abs(length - period) > period * EVEN_WITHIN;
  });
  return { edges, periodic: { period, duty: trace.mean(start, end) }, uneven };
}

/** A trace reduced to what a row of pixels can show: a mark for each column that has any changes. */
export interface Outline {
  /** The time that the trace covers, in or out of view. */
  known: Span;
  /** The value at the left edge. */
  initial: number;
  /** For each mark: the cycle of its first change, how many changes it stands for, and the value after them. */
  cycles: Float64Array;
  counts: Uint32Array;
  values: Float64Array;
}

/** Takes a time that grows with the columns, and only with the logarithm of the changes. */
export function outline(trace: Trace, { from, to }: Span, columns: number): Outline {
  const perColumn = (to - from) / columns;
  const first = trace.indexAt(from);
  const last = trace.indexAt(to);
  const [cycles, counts, values]: number[][] = [[], [], []];
  for (let index = first + 1; index <= last; ) {
    // Columns are counted from time zero, so that a picture does not shimmer as it scrolls.
    const columnEnd = (Math.floor(trace.cycle(index) / perColumn) + 1) * perColumn;
    const through = Math.min(trace.indexAt(columnEnd), last);
    cycles.push(trace.cycle(index));
    counts.push(through - index + 1);
    values.push(trace.value(through));
    index = through + 1;
  }
  return {
    known: { from: trace.start, to: trace.end },
    initial: trace.value(first),
    cycles: Float64Array.from(cycles),
    counts: Uint32Array.from(counts),
    values: Float64Array.from(values),
  };
}
