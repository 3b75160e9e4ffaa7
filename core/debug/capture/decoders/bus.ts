import { CHIP_SELECT_BASES } from '../../../chip/registers/memory-map';
import { hex } from '../../../text/numbers';
import type { Span } from '../measure';
import type { Trace } from '../trace';
import type { Decoder, Word } from './decoder';

export interface BusTransfer {
  address: number;
  data: number;
  /** Whether both bytes of the data bus carry something. */
  wide: boolean;
  write: boolean;
}

/** The value of the bus's trace between transfers. */
export const BUS_IDLE = 0;

const [WIDE, WRITE, BUSY, PARITY] = [1 << 16, 1 << 17, 1 << 18, 1 << 19];
const DETAILS = 1 << 20;

/** A transfer as one value of a trace. `odd` alternates, so that two like transfers in a row still differ. */
export function packTransfer({ address, data, wide, write }: BusTransfer, odd: boolean): number {
  return address * DETAILS + (data | (wide ? WIDE : 0) | (write ? WRITE : 0) | BUSY | (odd ? PARITY : 0));
}

function labelsOf(address: number, details: number): string[] {
  const data = hex(details & 0xffff, details & WIDE ? 4 : 2);
  const [verb, letter, preposition] = details & WRITE ? ['write', 'W', 'to'] : ['read', 'R', 'from'];
  return [
    `${verb} ${data} ${preposition} ${hex(address)}`,
    `${letter} ${data} @${hex(address).slice(2)}`,
    `${letter} ${data.slice(2)}`,
    letter,
  ];
}

/** Lists the transfers on the external bus, or those of one chip select. */
export class BusDecoder implements Decoder {
  constructor(
    private readonly bus: Trace,
    private readonly select?: number,
  ) {}

  wordsIn({ from, to }: Span, limit: number): Word[] | undefined {
    const { bus, select } = this;
    const [first, last] = [bus.indexAt(from), bus.indexAt(to)];
    if (last - first > 2 * limit) return undefined;
    const words: Word[] = [];
    for (let index = first; index <= last; index++) {
      const value = bus.value(index);
      const address = Math.floor(value / DETAILS);
      if (value === BUS_IDLE || (select !== undefined && address >>> 24 !== CHIP_SELECT_BASES[select] >>> 24)) continue;
      const end = index + 1 < bus.length ? bus.cycle(index + 1) : bus.end;
      words.push({ from: bus.cycle(index), to: end, labels: labelsOf(address, value % DETAILS) });
    }
    return words;
  }
}
