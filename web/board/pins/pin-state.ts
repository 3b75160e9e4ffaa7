import type { PinView } from '../../../core/board/view';
import { useBoardView } from '../../emulator/board-view';

export type PinState = PinView['level'] | 'switching';

/** The level at one instant of a pin that is switching would only flicker. */
function pinState({ level, active, duty }: PinView): PinState {
  return level !== 'conflict' && (active || (duty > 0.02 && duty < 0.98)) && duty > 0 && duty < 1 ? 'switching' : level;
}

/** Undefined for a pin that carries no signal. */
export function usePinState(pin: string): PinState | undefined {
  return useBoardView(({ pins }) => pins[pin] && pinState(pins[pin]));
}

export function useForcedLevel(pin: string): PinView['forced'] {
  return useBoardView(({ pins }) => pins[pin]?.forced) ?? null;
}

export const STATE_NAMES: Readonly<Record<PinState, string>> = {
  high: 'High',
  low: 'Low',
  switching: 'Switching',
  floating: 'Floating',
  conflict: 'Drivers fighting',
};

/** Such as "Switching, 50% high, driven by the chip". */
export function describePin(pin: PinView): string {
  const state = pinState(pin);
  const drivers = [pin.output && 'the chip', pin.forced !== null && 'you'].filter(Boolean).join(' and ');
  return [
    STATE_NAMES[state],
    state === 'switching' && `${Math.round(100 * pin.duty)}% high`,
    drivers && `driven by ${drivers}`,
  ]
    .filter(Boolean)
    .join(', ');
}
