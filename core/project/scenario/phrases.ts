// The wording of what was expected and what was found.

import { describeDuration, hex } from '../../text/numbers';
import type { Duration, Range } from './values';

const ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '"': '\\"', '\\': '\\\\' };

/** Between quotes, with escapes as YAML has them, so that nothing in it can act on a terminal. */
export function quoted(bytes: ArrayLike<number>): string {
  const all = Uint8Array.from(bytes);
  const decoded = new TextDecoder('utf-8', { ignoreBOM: true }).decode(all);
  const isText = !decoded.includes('\ufffd');
  const text = isText ? decoded : Array.from(all, (byte) => String.fromCharCode(byte)).join('');
  const escaped = text.replace(isText ? /["\\\p{Cc}]/gu : /["\\]|[^ -~]/g, (character) => {
    return ESCAPES[character] ?? `\\x${hex(character.charCodeAt(0), 2).slice(2)}`;
  });
  return `"${escaped}"`;
}

export function inRange(value: number, { min, max }: Range): boolean {
  return value >= min && value <= max;
}

export function describeRange({ min, max }: Range, describe: (value: number) => string = String): string {
  if (min === max) return describe(min);
  if (min === -Infinity) return `at most ${describe(max)}`;
  return max === Infinity ? `at least ${describe(min)}` : `from ${describe(min)} to ${describe(max)}`;
}

/** In hexadecimal too, where that says more. */
export function describeNumber(value: number): string {
  return Number.isInteger(value) && value > 9 && value < 2 ** 32 ? `${value} (${hex(value, 2)})` : String(value);
}

export function describeShare(share: number): string {
  return `${Number((100 * share).toPrecision(4))}%`;
}

export function describeCurrent(amperes: number): string {
  const [size, unit] = amperes < 1e-3 ? [1e-6, 'µA'] : [1e-3, 'mA'];
  return `${Number((amperes / size).toPrecision(3))} ${unit}`;
}

/** Such as " within 1 s and for 10 ms". Empty for what must hold at once. */
export function describeTiming({ within, for: lasting }: { within: Duration; for?: Duration }): string {
  const parts = [
    within.seconds > 0 && ` within ${describeDuration(within.seconds)}`,
    lasting?.seconds && ` for ${describeDuration(lasting.seconds)}`,
  ];
  return parts.filter(Boolean).join(' and then');
}
