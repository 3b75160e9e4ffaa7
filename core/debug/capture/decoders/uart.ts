import { uartFormat } from '../../../chip/registers/uart';
import type { SerialFormat } from '../../../sim/serial-format';
import { hex } from '../../../text/numbers';
import type { Trace } from '../trace';
import { type Frame, StreamDecoder, type Word } from './decoder';

const REGISTER_VALUES = 2 ** 16;

/** The three registers that set a UART's format, as one value of a trace. */
export function packUartSettings(control1: number, control2: number, divider: number): number {
  return (control1 * REGISTER_VALUES + control2) * REGISTER_VALUES + divider;
}

/** With a clock of 1 Hz, the baud rate is in bits a cycle. */
function formatOf(settings: number): SerialFormat {
  const [control1, control2, divider] = [2, 1, 0].map(
    (place) => Math.floor(settings / REGISTER_VALUES ** place) % REGISTER_VALUES,
  );
  return uartFormat(control1, control2, divider, 1);
}

const ESCAPES: Readonly<Record<number, string>> = { 9: '\\t', 10: '\\n', 13: '\\r', 32: '␣' };

function labelsOf(code: number): string[] {
  const character = ESCAPES[code] ?? (code > 0x20 && code < 0x7f ? String.fromCharCode(code) : undefined);
  return character ? [`${character}  ${hex(code, 2)}`, character] : [hex(code, 2), hex(code, 2).slice(2)];
}

interface Character extends Frame {
  format: SerialFormat;
}

const stopBitOf = ({ dataBits, parity }: SerialFormat): number => 1 + dataBits + Number(parity !== 'none');

/** Reads a serial line in the format that the chip had at each character. Settings of 0 mean that it is not one. */
export class UartDecoder extends StreamDecoder<Character> {
  private latest = { settings: 0, format: formatOf(0) };

  constructor(
    private readonly line: Trace,
    private readonly settings: Trace,
  ) {
    super([line, settings]);
  }

  protected frameAfter(cycle: number): Character | undefined {
    for (let after: number | undefined = cycle; after !== undefined; ) {
      const settings = this.settings.valueAt(after);
      const change = this.settings.nextChange(after);
      if (settings !== this.latest.settings) this.latest = { settings, format: formatOf(settings) };
      const { format } = this.latest;
      const from = settings ? this.line.nextChange(after, Number(format.infrared)) : undefined;
      if (from !== undefined && from < (change ?? Infinity)) {
        const stopBit = stopBitOf(format);
        return {
          from,
          to: from + (stopBit + format.stopBits) / format.baud,
          resume: from + (stopBit + 0.5) / format.baud,
          format,
        };
      }
      after = change;
    }
    return undefined;
  }

  protected read({ from, to, format }: Character): Word {
    const stopBit = stopBitOf(format);
    const bits = Array.from({ length: stopBit + 1 }, (_, bit) => this.sample(from + bit / format.baud, format));
    const code = bits.slice(1, 1 + format.dataBits).reduce((sum, bit, place) => sum + (bit << place), 0);
    const ones = bits.slice(1, stopBit).reduce((sum, bit) => sum + bit);
    const fault = (what: string): Word => ({ from, to, labels: [`${hex(code, 2)} ${what}`, what, '!'], faulty: true });
    if (!bits.includes(1)) return { from, to, labels: ['break', '!'], faulty: true };
    if (!bits[stopBit]) return fault('framing error');
    if (format.parity !== 'none' && ones % 2 !== Number(format.parity === 'odd')) return fault('parity error');
    return { from, to, labels: labelsOf(code) };
  }

  private sample(bitStart: number, { infrared, baud }: SerialFormat): number {
    const halfBit = 0.5 / baud;
    if (!infrared) return this.line.valueAt(bitStart + halfBit);
    // An infrared zero is a short high pulse.
    return Number((this.line.nextChange(bitStart - halfBit, 1) ?? Infinity) > bitStart + halfBit);
  }
}
