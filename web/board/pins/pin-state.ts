import type { PinView } from '../../../core/board/view';
import { useBoardView } from '../../emulator/board-view';

export type PinState = PinView['level'] | 'switching';

/** The level at one instant of a pin that is switching would only flicker. */
function pinState({ level, switching }: PinView): PinState {
  return level !== 'conflict' && switching ? 'switching' : level;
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

/** Such as "Switching, 50% high · output". */
export function describePin(pin: PinView): string {
  const state = pinState(pin);
  const hasDuty = state === 'switching' && pin.duty > 0 && pin.duty < 1;
  return [
    hasDuty ? `${STATE_NAMES[state]}, ${Math.round(100 * pin.duty)}% high` : STATE_NAMES[state],
    ...(pin.output ? ['output'] : []),
    ...(pin.forced === null ? [] : [`you hold it ${pin.forced ? 'high' : 'low'}`]),
  ].join(' · ');
}
