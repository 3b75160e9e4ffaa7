import type { Trace } from './trace';

export interface Trigger {
  channel: string;
  edge: 'rising' | 'falling' | 'either';
  /** Set to catch only the first edge after this cycle. Otherwise each new edge moves the view on. */
  onceAfter?: number;
}

/** The share of the view that lies before the trigger's edge. */
export const PRE_TRIGGER = 0.15;
const LEVELS = { rising: 1, falling: 0, either: undefined };
/** How many edges to look back for the quiet that a burst began from. */
const LONGEST_BURST = 400;

/** The edge that a view `span` cycles wide lines up on, or undefined while it waits for one. */
export function triggerCycle(
  trace: Trace,
  { edge, onceAfter }: Trigger,
  now: number,
  span: number,
): number | undefined {
  const level = LEVELS[edge];
  if (onceAfter !== undefined) return trace.nextChange(onceAfter, level);

  // The latest edge that has a full view after it, so that a steady signal stands still.
  const latest = trace.previousChange(now - span * (1 - PRE_TRIGGER), level) ?? trace.previousChange(now, level);
  if (latest === undefined) return undefined;
  // Of a burst, such as a line of text, the start is what one wants to see.
  const last = trace.indexAt(latest);
  for (let index = last; index > Math.max(last - LONGEST_BURST, 0); index--) {
    const quietBefore = trace.cycle(index) - trace.cycle(index - 1);
    if (quietBefore > span * PRE_TRIGGER) return trace.nextChange(trace.cycle(index - 1), level);
  }
  return latest;
}
