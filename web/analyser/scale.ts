import type { Outline, Span } from '../../core/debug/capture/measure';
import type { CaptureView } from '../../core/debug/capture/view';

const PIXELS_PER_TICK = 90;
/** How near the pointer must be to an edge to mean it. */
const SNAP_PIXELS = 6;
const UNITS = ['s', 'ms', 'µs', 'ns'];

/** Turns cycles into pixels and back. */
export class Scale {
  constructor(
    readonly span: Span,
    readonly width: number,
  ) {}

  x(cycle: number): number {
    return ((cycle - this.span.from) / (this.span.to - this.span.from)) * this.width;
  }

  cycle(x: number): number {
    return this.span.from + (x / this.width) * (this.span.to - this.span.from);
  }

  /** The nearest edge to a pixel, if any is near enough. */
  edgeNear(x: number, outlines: readonly Outline[]): number | undefined {
    let nearest: number | undefined;
    let distance = SNAP_PIXELS;
    for (const cycle of outlines.flatMap(({ cycles }) => [...cycles])) {
      if (Math.abs(this.x(cycle) - x) > distance) continue;
      distance = Math.abs(this.x(cycle) - x);
      nearest = cycle;
    }
    return nearest;
  }
}

export interface Ruler {
  /** What the labels count from, such as "12.345 s +". */
  origin: string;
  ticks: { x: number; label: string }[];
}

/** Round times across the view. Their leading digits are said once, so that the labels stay short. */
export function rulerOf({ span, clockHz }: Pick<CaptureView, 'span' | 'clockHz'>, width: number): Ruler {
  const scale = new Scale(span, width);
  const rough = ((span.to - span.from) / clockHz) * (PIXELS_PER_TICK / width);
  const decade = Math.max(Math.floor(Math.log10(rough)), -9);
  const multiple = [1, 2, 5].find((times) => times * 10 ** decade >= rough);
  const exponent = multiple ? decade : decade + 1;
  const unit = Math.max(Math.ceil(-exponent / 3), 0);
  const perSecond = 1000 ** unit;
  const step = (multiple ?? 1) * 10 ** (exponent + 3 * unit);
  const [first, last] = [Math.max(span.from, 0), span.to].map((cycle) => (cycle / clockHz) * perSecond);
  const origin = unit === 0 ? 0 : Math.floor(first / 1000) * 1000;

  const ticks: Ruler['ticks'] = [];
  for (let time = Math.ceil(first / step) * step; time <= last; time += step) {
    ticks.push({ x: scale.x((time / perSecond) * clockHz), label: `${time - origin} ${UNITS[unit]}` });
  }
  return { origin: origin ? `${(origin / perSecond).toFixed(3 * unit - 3)} s +` : '', ticks };
}

/** A moment to the microsecond. */
export function describeMoment(cycle: number, clockHz: number): string {
  return `${(cycle / clockHz).toFixed(6)} s`;
}
