import type { Point } from './layout';

const CHAMFER = 12;

function towards(from: Point, to: Point, distance: number): string {
  const share = distance / Math.hypot(to.x - from.x, to.y - from.y);
  return `${(from.x + (to.x - from.x) * share).toFixed(1)} ${(from.y + (to.y - from.y) * share).toFixed(1)}`;
}

/** Path data through the points, with each corner cut at 45 degrees as a board's traces are. */
function chamfered(points: readonly Point[]): string {
  const corners = points.map((point, index) => {
    const [before, after] = [points[index - 1], points[index + 1]];
    if (!before || !after) return `${point.x.toFixed(1)} ${point.y.toFixed(1)}`;
    const room = [before, after].map(({ x, y }) => Math.hypot(x - point.x, y - point.y) / 2);
    const cut = Math.min(CHAMFER, ...room);
    return `${towards(point, before, cut)} ${towards(point, after, cut)}`;
  });
  return `M${corners.join(' ')}`;
}

export function circlesPath(centres: readonly Point[], radius: number): string {
  const arc = `a${radius} ${radius} 0 1 0`;
  return centres.map(({ x, y }) => `M${x - radius} ${y}${arc} ${2 * radius} 0${arc} ${-2 * radius} 0`).join('');
}

export type Layer = 'top' | 'inner';

/** One net's copper, laid down like a pen that moves only across or down. */
export class Route {
  readonly vias: Point[] = [];
  private readonly runs: { layer: Layer; points: Point[] }[] = [];

  constructor(start: Point) {
    this.branch(start, 'top');
  }

  get at(): Point {
    const { points } = this.run;
    return points[points.length - 1];
  }

  x(x: number): this {
    return this.moveTo({ x, y: this.at.y });
  }

  y(y: number): this {
    return this.moveTo({ x: this.at.x, y });
  }

  /** Goes on from here on the other layer. */
  via(): this {
    this.vias.push(this.at);
    return this.branch(this.at, this.run.layer === 'top' ? 'inner' : 'top');
  }

  /** Starts another run from a point on an earlier one. */
  branch(from: Point, layer: Layer): this {
    this.runs.push({ layer, points: [from] });
    return this;
  }

  path(layer: Layer): string {
    const runs = this.runs.filter((run) => run.layer === layer && run.points.length > 1);
    return runs.map(({ points }) => chamfered(points)).join('');
  }

  private get run(): { layer: Layer; points: Point[] } {
    return this.runs[this.runs.length - 1];
  }

  private moveTo(point: Point): this {
    if (point.x !== this.at.x || point.y !== this.at.y) this.run.points.push(point);
    return this;
  }
}
