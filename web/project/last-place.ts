import { useMode } from '../app/mode';
import { createPreferences } from '../ui/preferences';

/** What to open at the next visit: a saved project by its id, or an example. */
export interface Place {
  project?: string;
  example?: string;
}

const useLastPlace = createPreferences<{ place: Place }>('place', { place: {} });

/** A tab that is reloaded comes back to its own place, and a new tab to the latest of any. */
export function lastPlace(): Place {
  return history.state?.place ?? useLastPlace.getState().place;
}

/** Also takes a link out of the address, which no longer tells what is open. */
export function rememberPlace(place: Place): void {
  if (useMode.getState() === 'embed') return;
  useLastPlace.setState({ place });
  const same = JSON.stringify(history.state?.place) === JSON.stringify(place);
  if (!same || location.hash) history.replaceState({ place }, '', location.pathname + location.search);
}
