import { useRef } from 'react';

export interface Moment {
  cycle: number;
  paused: boolean;
}

/** What a view held at the stop before this one, for marking changes. Undefined while the board runs. */
export function usePreviousStop<View extends Moment>(view: View | undefined): View | undefined {
  const stops = useRef<{ previous?: View; latest?: View }>({}).current;
  if (!view?.paused) return undefined;
  if (stops.latest?.cycle !== view.cycle) stops.previous = stops.latest;
  stops.latest = view;
  return stops.previous;
}
