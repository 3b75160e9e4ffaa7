import { create } from 'zustand';
import { sendInput } from '../emulator/emulator';

/** A key, a push button or the reset button. */
export type Switch =
  { type: 'key'; row: number; col: number } | { type: 'button'; index: number } | { type: 'reset-button' };

/** In simulated time: longer than firmware usually takes to debounce a switch. */
const MIN_HOLD_MS = 60;

/** While this is on, every press latches. It stands in for Shift on a touch screen. */
export const useLatching = create<boolean>(() => false);

const down = new Map<string, { which: Switch; latched: boolean }>();
const idOf = (which: Switch): string => Object.values(which).join();

function lift(which: Switch): void {
  down.delete(idOf(which));
  sendInput({ ...which, down: false, minHoldMs: MIN_HOLD_MS });
}

/** A latched switch stays down until it is pressed again. */
export function press(which: Switch, latch: boolean): void {
  if (down.get(idOf(which))?.latched) lift(which);
  else {
    down.set(idOf(which), { which, latched: latch || useLatching.getState() });
    sendInput({ ...which, down: true });
  }
}

export function release(which: Switch): void {
  if (down.get(idOf(which))?.latched === false) lift(which);
}

export function releaseAll(): void {
  for (const { which } of down.values()) lift(which);
}

/** A newly loaded board starts with every switch up. */
export function forgetSwitches(): void {
  down.clear();
}
