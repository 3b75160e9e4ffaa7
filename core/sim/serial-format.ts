import { grouped } from '../text/numbers';

/** How characters are framed on a serial line. */
export interface SerialFormat {
  baud: number;
  dataBits: 7 | 8;
  parity: 'none' | 'even' | 'odd';
  stopBits: 1 | 2;
  infrared: boolean;
}

/** Such as "113,778 baud, 8N1". */
export function describeSerialFormat({ baud, dataBits, parity, stopBits, infrared }: SerialFormat): string {
  return `${grouped(baud)} baud, ${dataBits}${parity[0].toUpperCase()}${stopBits}${infrared ? ', infrared' : ''}`;
}

/** A sender or receiver divides each bit into this many ticks. */
export const TICKS_PER_BIT = 16;

/** A format with its speed in the board's own terms. */
export interface LineSettings extends Omit<SerialFormat, 'baud'> {
  clocksPerTick: number;
}

export function lineSettings({ baud, ...framing }: SerialFormat, clockHz: number): LineSettings {
  // Rounded, so that a rate made by a whole divider gives back exactly that divider.
  return { ...framing, clocksPerTick: Math.round((clockHz / TICKS_PER_BIT / baud) * 65536) / 65536 };
}

export function parityBit(data: number, parity: SerialFormat['parity']): number {
  let ones = parity === 'odd' ? 1 : 0;
  for (let rest = data; rest > 0; rest >>= 1) ones ^= rest & 1;
  return ones;
}
