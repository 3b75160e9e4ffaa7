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
