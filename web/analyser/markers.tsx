import type { KeyboardEvent, PointerEvent } from 'react';
import type { CaptureView } from '../../core/debug/capture/view';
import { describeMoment, type Scale } from './scale';
import { useAnalyser } from './store';

const CURSOR_NAMES = ['A', 'B'];
const DIRECTIONS: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };
const KEY_PIXELS = 4;

interface MarkersProps {
  view: CaptureView;
  scale: Scale;
}

function Cursor({ view, scale, index, cycle }: MarkersProps & { index: number; cycle: number }) {
  const outlines = Object.values(view.rows).map(({ outline }) => outline);
  const moveTo = (to: number): void => useAnalyser.setState(({ cursors }) => ({ cursors: cursors?.with(index, to) }));
  const within = (x: number): number => Math.min(Math.max(x, 0), scale.width);

  const onPointerDown = (event: PointerEvent): void => {
    event.stopPropagation();
    event.currentTarget.setPointerCapture(event.pointerId);
  };
  const onPointerMove = ({ currentTarget, pointerId, clientX }: PointerEvent): void => {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const x = within(clientX - (currentTarget.parentElement?.getBoundingClientRect().left ?? 0));
    moveTo(scale.edgeNear(x, outlines) ?? scale.cycle(x));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const direction = DIRECTIONS[event.key];
    if (!direction) return;
    event.preventDefault();
    const ahead = outlines.flatMap(({ cycles }) => [...cycles]).filter((edge) => (edge - cycle) * direction > 0);
    const [nextEdge] = event.shiftKey ? ahead.sort((a, b) => (a - b) * direction) : [];
    moveTo(nextEdge ?? scale.cycle(within(scale.x(cycle) + direction * KEY_PIXELS)));
  };

  // One that has been scrolled away waits at the side, where it can still be picked up.
  const x = within(scale.x(cycle));
  return (
    <div
      className="analyser-marker cursor"
      role="slider"
      tabIndex={0}
      aria-label={`Cursor ${CURSOR_NAMES[index]}`}
      aria-description="Arrows move it; with Shift, to the next edge."
      aria-valuenow={Math.round(cycle)}
      aria-valuemin={0}
      aria-valuemax={Math.ceil(Math.max(view.span.to, cycle))}
      aria-valuetext={describeMoment(cycle, view.clockHz)}
      data-away={x !== scale.x(cycle)}
      style={{ left: x }}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onKeyDown={onKeyDown}
    >
      <span className="analyser-flag">{CURSOR_NAMES[index]}</span>
    </div>
  );
}

/** The lines across all the rows: the board's present, the trigger and the cursors. */
export function Markers({ view, scale }: MarkersProps) {
  const cursors = useAnalyser((state) => state.cursors);
  const line = (kind: string, label: string, cycle = -Infinity) =>
    cycle >= view.span.from &&
    cycle <= view.span.to && (
      <div className={`analyser-marker ${kind}`} style={{ left: scale.x(cycle) }} aria-hidden>
        <span className="analyser-flag">{label}</span>
      </div>
    );
  return (
    <div className="analyser-markers" style={{ width: scale.width }}>
      <div className="analyser-future" style={{ left: Math.max(scale.x(view.now), 0) }} />
      {line('trigger', 'T', view.triggeredAt)}
      {line('now', 'now', view.now)}
      {cursors?.map((cycle, index) => (
        <Cursor key={CURSOR_NAMES[index]} view={view} scale={scale} index={index} cycle={cycle} />
      ))}
    </div>
  );
}
