import type { ValueView } from '../../../core/debug/types';

/** A whole number in hexadecimal too, unless that would say nothing new. */
export function hexBeside({ text, hex }: ValueView): string | undefined {
  return hex === text || /^\d$/.test(text) ? undefined : hex;
}
