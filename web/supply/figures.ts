import { grouped } from '../../core/text/numbers';

/** Typical capacities, in ampere-hours. */
export const BATTERIES = [
  { value: 0.225, label: 'a CR2032 coin cell (225 mAh)' },
  { value: 1, label: 'two AAA cells (1,000 mAh)' },
  { value: 2.5, label: 'two AA cells (2,500 mAh)' },
];

/** Three figures are more than an estimate deserves. */
const rough = (value: number): string => (value < 1000 ? String(Number(value.toPrecision(3))) : grouped(value));

export function describeCurrent(amperes: number): string {
  return amperes >= 1e-3 || amperes === 0 ? `${rough(amperes * 1e3)} mA` : `${rough(amperes * 1e6)} µA`;
}

const HOURS_IN = { hours: 1, days: 24, years: 24 * 365.25 };

export function describeBatteryLife(ampereHours: number, amperes: number): string {
  if (amperes === 0) return 'no drain';
  const hours = ampereHours / amperes;
  const [unit, size] = Object.entries(HOURS_IN).findLast(([, size]) => hours >= 2 * size) ?? ['hours', 1];
  return `${rough(hours / size)} ${unit}`;
}
