import { SPCR } from '../../../chip/registers/ispi';
import { extract } from '../../../sim/registers';
import { hex } from '../../../text/numbers';
import type { Trace } from '../trace';
import { type Frame, StreamDecoder, type Word } from './decoder';

/** The part of SPCR that a trace of the ISPI's settings holds. */
export const SPI_FORMAT = SPCR.POL | SPCR.PHA | SPCR.COUNT;

export interface SpiTraces {
  data: Trace;
  clock: Trace;
  enable: Trace;
  settings: Trace;
}

interface Transfer extends Frame {
  /** Where in the clock's trace the first bit is sampled. */
  firstSample: number;
  bits: number;
  cutShort: boolean;
}

/** Data can change on the very cycle of a clock edge, and it is the level before that counts. */
const SETUP_CYCLES = 0.25;

/** Reads one data line with the word length, phase and polarity that the chip had at each transfer. */
export class SpiDecoder extends StreamDecoder<Transfer> {
  constructor(private readonly spi: SpiTraces) {
    super(Object.values(spi));
  }

  protected frameAfter(cycle: number): Transfer | undefined {
    const { clock, settings, enable } = this.spi;
    for (let first = clock.indexAt(cycle) + 1; first < clock.length; first++) {
      const from = clock.cycle(first);
      const format = settings.valueAt(from);
      if (!(format & SPCR.COUNT) || clock.value(first) === extract(format, SPCR.POL)) continue;

      const wanted = extract(format, SPCR.COUNT) + 1;
      const cutAt = Math.min(settings.nextChange(from) ?? Infinity, enable.nextChange(from) ?? Infinity);
      const edges = Math.min(clock.indexAt(cutAt) - first + 1, 2 * wanted);
      const firstSample = first + extract(format, SPCR.PHA);
      const bits = Math.floor((first + edges - firstSample + 1) / 2);
      const to = clock.cycle(first + edges - 1);
      // With neither all its edges nor anything to cut it short, it is still under way.
      if (edges < 2 * wanted && cutAt === Infinity) return undefined;
      if (bits > 0 && edges > 1) return { from, to, resume: to, firstSample, bits, cutShort: bits < wanted };
    }
    return undefined;
  }

  protected read({ from, to, firstSample, bits, cutShort }: Transfer): Word {
    const { clock, data } = this.spi;
    let value = 0;
    for (let bit = 0; bit < bits; bit++)
      value = 2 * value + data.valueAt(clock.cycle(firstSample + 2 * bit) - SETUP_CYCLES);
    const text = hex(value, Math.ceil(bits / 4));
    if (cutShort) return { from, to, labels: [`${text}, cut short at ${bits} bits`, text, '!'], faulty: true };
    return { from, to, labels: [text, text.slice(2)] };
  }
}
