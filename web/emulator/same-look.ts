import type { BoardView, PinView } from '../../core/board/view';

/** A change of duty that no LED would show. */
const UNSEEN_DUTY = 0.002;

/** The level of a pin that is switching is only that of an instant. */
function samePin(a: PinView, b: PinView): boolean {
  return (
    a.switching === b.switching &&
    a.output === b.output &&
    a.forced === b.forced &&
    Math.abs(a.duty - b.duty) < UNSEEN_DUTY &&
    (a.switching || a.level === b.level)
  );
}

const steadyParts = ({ cycles, supply, pins, lcd, ...rest }: BoardView): string => JSON.stringify(rest);

/** Makes a test of whether a later view of a running board looks like this one, leaving aside time and current. */
export function looksLike(view: BoardView): (later: BoardView) => boolean {
  const steady = steadyParts(view);
  return (later) => {
    for (const name in view.pins) if (!samePin(view.pins[name], later.pins[name])) return false;
    return view.lcd.dots.every((row, index) => row === later.lcd.dots[index]) && steadyParts(later) === steady;
  };
}
