import type { BoardView, PinView } from '../../core/board/view';

/** A change of duty that no LED would show. */
const UNSEEN_DUTY = 0.002;

/** The level of a pin that is switching is only that of an instant. */
function samePin(a: PinView, b: PinView): boolean {
  return (
    a.active === b.active &&
    a.output === b.output &&
    a.forced === b.forced &&
    Math.abs(a.duty - b.duty) < UNSEEN_DUTY &&
    (a.active || a.level === b.level)
  );
}

function steadyParts({ cycles, supply, pins, lcd, ...rest }: BoardView): string {
  return JSON.stringify(rest) + String.fromCharCode(...lcd.dots);
}

/** Whether two views of a running board look alike, leaving aside what is always changing: time and current. */
export function sameLook(a: BoardView, b: BoardView): boolean {
  for (const name in a.pins) if (!samePin(a.pins[name], b.pins[name])) return false;
  return steadyParts(a) === steadyParts(b);
}
