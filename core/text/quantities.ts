const SECONDS_IN: Readonly<Record<string, number>> = {
  ns: 1e-9,
  us: 1e-6,
  µs: 1e-6,
  μs: 1e-6,
  ms: 1e-3,
  s: 1,
  min: 60,
  h: 3600,
};
const HERTZ_IN: Readonly<Record<string, number>> = { '': 1, hz: 1, k: 1e3, khz: 1e3, m: 1e6, mhz: 1e6 };

/** A year. Beyond a few of them, a count of clocks would no longer be exact. */
export const MAX_DURATION_SECONDS = 365 * 24 * 3600;
export const DURATION_UNITS = ['ns', 'us', 'ms', 's', 'min', 'h'] as const;

function quantity(text: string, units: Readonly<Record<string, number>>): number | undefined {
  const [, number, unit] =
    /^\s*((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(\p{L}*)\s*$/u.exec(text.slice(0, 100).toLowerCase()) ?? [];
  return number !== undefined && Object.hasOwn(units, unit) ? Number(number) * units[unit] : undefined;
}

/** The seconds in a text such as `250us`, `10ms` or `2s`. Undefined if it is no duration, or is over a year. */
export function parseDuration(text: string): number | undefined {
  const seconds = quantity(text, SECONDS_IN);
  return seconds !== undefined && seconds <= MAX_DURATION_SECONDS ? seconds : undefined;
}

/** The hertz in a text such as `16384000`, `16,384,000` or `16.384MHz`, to the nearest whole one. */
export function parseFrequency(text: string): number | undefined {
  const hertz = quantity(text.replace(/(?<=\d)[,_](?=\d{3})/g, ''), HERTZ_IN);
  return hertz === undefined ? undefined : Math.round(hertz);
}
