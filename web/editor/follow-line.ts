export interface FollowedLine {
  line: number;
  /** False if the line has no counterpart, and `line` is only where it would have been. */
  kept: boolean;
}

/** The lines of one text from `start` up to `end`, counted from 0. */
interface Span {
  lines: readonly string[];
  start: number;
  end: number;
}

function spanOf(text: string): Span {
  const lines = text.split('\n').map((line) => line.trim());
  return { lines, start: 0, end: lines.length };
}

/** Where each line that occurs just once is. */
function uniqueLines({ lines, start, end }: Span): Map<string, number | undefined> {
  const places = new Map<string, number | undefined>();
  for (let at = start; at < end; at++) places.set(lines[at], places.has(lines[at]) ? undefined : at);
  return places;
}

/** The nearest line to `target` that each text has just once, as its place in both. */
function anchorNear(target: number, from: Span, to: Span): [number, number] | undefined {
  const others = uniqueLines(to);
  let best: [number, number] | undefined;
  for (const [text, at] of uniqueLines(from)) {
    const other = others.get(text);
    if (text === '' || at === undefined || other === undefined) continue;
    if (!best || Math.abs(at - target) < Math.abs(best[0] - target)) best = [at, other];
  }
  return best;
}

/**
 * Where a line of one version of a text is in another, counting from 1. It is patience diff, followed only into the
 * part that holds the line.
 */
export function followLine(before: string, after: string, line: number): FollowedLine {
  if (before === after) return { line, kept: true };
  const [from, to] = [spanOf(before), spanOf(after)];
  const target = line - 1;
  const bothHaveLines = (): boolean => from.start < from.end && to.start < to.end;

  for (;;) {
    while (bothHaveLines() && from.lines[from.start] === to.lines[to.start]) {
      from.start++;
      to.start++;
    }
    if (target < from.start) return { line: line + to.start - from.start, kept: true };
    while (bothHaveLines() && from.lines[from.end - 1] === to.lines[to.end - 1]) {
      from.end--;
      to.end--;
    }
    if (target >= from.end) return { line: line + to.end - from.end, kept: true };

    const anchor = anchorNear(target, from, to);
    if (!anchor) break;
    if (anchor[0] <= target) [from.start, to.start] = anchor;
    else [from.end, to.end] = anchor;
  }
  const same = to.start + target - from.start;
  return { line: Math.min(same, to.end, to.lines.length - 1) + 1, kept: same < to.end };
}
