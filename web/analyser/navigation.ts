// Moving the view. Each function takes the view that is on show, which alone knows where a following view has got to.

import type { Trigger } from '../../core/debug/capture/trigger';
import type { CaptureView } from '../../core/debug/capture/view';
import { goToCycle } from '../debugger/navigation';
import { notify } from '../ui/notices';
import { analyser } from './client';
import { useAnalyser } from './store';

/** In cycles: a few clocks, and about an hour. */
const [NARROWEST, WIDEST] = [16, 2 ** 36];

function rightEdge(view: CaptureView): number {
  return useAnalyser.getState().end ?? view.span.to;
}

/** Stops following the board. */
export function hold(view: CaptureView, end = rightEdge(view)): void {
  useAnalyser.setState({ end });
}

export function follow(): void {
  useAnalyser.setState({ end: undefined, cursors: undefined });
}

/** By a share of the view's width, later for a positive one. Some of the capture always stays in view. */
export function pan(view: CaptureView, share: number): void {
  const { width } = useAnalyser.getState();
  const latest = Math.max(view.now, ...Object.values(view.rows).map(({ outline }) => outline.known.to));
  hold(view, Math.min(Math.max(rightEdge(view) + share * width, 0.1 * width), latest + 0.9 * width));
}

/** About a point that share of the way across. With `keepFollowing`, a view that follows goes on doing so. */
export function zoom(view: CaptureView, factor: number, share: number, keepFollowing: boolean): void {
  const { width: before, end } = useAnalyser.getState();
  const width = Math.min(Math.max(before / factor, NARROWEST), WIDEST);
  if (end === undefined && keepFollowing) useAnalyser.setState({ width });
  else useAnalyser.setState({ width, end: rightEdge(view) + (width - before) * (1 - share) });
}

/** About the board's present if that is in view, since it is usually the point of interest. */
export function zoomByStep(view: CaptureView, factor: number): void {
  const share = (view.now - view.span.from) / (view.span.to - view.span.from);
  zoom(view, factor, share >= 0 && share <= 1 ? share : 0.5, true);
}

export function showEverything(view: CaptureView): void {
  const known = Object.values(view.rows).map(({ outline }) => outline.known);
  const [from, to] = [
    Math.min(view.now, ...known.map(({ from }) => from)),
    Math.max(view.now, ...known.map(({ to }) => to)),
  ];
  const margin = 0.02 * (to - from) + NARROWEST;
  useAnalyser.setState({ width: to - from + 2 * margin, end: to + margin });
}

export function setTrigger(trigger: Trigger | undefined): void {
  useAnalyser.setState({ trigger });
  follow();
}

export function toggleCursors(view: CaptureView): void {
  const { cursors, width } = useAnalyser.getState();
  const end = rightEdge(view);
  useAnalyser.setState(cursors ? { cursors: undefined } : { end, cursors: [end - (2 * width) / 3, end - width / 3] });
}

/** Takes the board to an edge. The view stays still, unless it has to move to show it. */
export function goToEdge(view: CaptureView, cycle: number): Promise<void> {
  const { from, to } = view.span;
  hold(view, cycle >= from && cycle <= to ? to : cycle + (to - from) / 2);
  return goToCycle(cycle);
}

export async function goToNeighbouringEdge(
  view: CaptureView,
  channel: string,
  way: 'previous' | 'next',
): Promise<void> {
  const cycle = await analyser.request('edge', channel, way);
  if (cycle === undefined)
    notify({
      kind: 'info',
      topic: 'analyser',
      text: `No ${way === 'next' ? 'later' : 'earlier'} edge has been captured.`,
    });
  else await goToEdge(view, cycle);
}
