import { create } from 'zustand';
import type { PackagePin } from '../../core/chip/pinout';
import { PINOUT } from '../../core/chip/pinout';
import { PINS_BY_NAME, type Point } from './drawing/layout';

/** A pin or a part, and where on the screen to talk about it. */
export interface Subject {
  pin?: PackagePin;
  part?: string;
  at: Point;
}

/** What the pointer or the focus is on, and the pin whose menu is open. */
export const usePointing = create<{ hovered?: Subject; menu?: Subject }>(() => ({}));

export function usePointedPin(): string | undefined {
  return usePointing(({ hovered, menu }) => (menu ?? hovered)?.pin?.name);
}

/** Elements of the drawing say what they are with `data-pin` (a name, or a number) and `data-part`. */
export function subjectOf(target: EventTarget, at?: Point): Subject | undefined {
  const element = target instanceof Element ? target.closest<SVGElement>('[data-pin], [data-part]') : null;
  if (!element) return undefined;
  const { pin = '', part } = element.dataset;
  const { left, width, bottom } = element.getBoundingClientRect();
  return { pin: PINS_BY_NAME.get(pin) ?? PINOUT[Number(pin) - 1], part, at: at ?? { x: left + width / 2, y: bottom } };
}
