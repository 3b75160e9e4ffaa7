import type { Trace } from './trace';

const FIRST_CODE = 33;
const CODES = 94;

/** VCD names a wire by a short run of printable characters. */
function wireCode(index: number): string {
  const last = String.fromCharCode(FIRST_CODE + (index % CODES));
  return index < CODES ? last : wireCode(Math.floor(index / CODES) - 1) + last;
}

export interface Wire {
  name: string;
  initial: number;
}

/** Makes a value change dump (IEEE 1364) piece by piece. Wires are one bit wide, since PulseView reads no vectors. */
export class VcdWriter {
  private readonly codes: string[];
  private text: string;
  private time: number;

  constructor(
    wires: readonly Wire[],
    startCycle: number,
    private readonly clockHz: number,
  ) {
    this.codes = wires.map((_, index) => wireCode(index));
    this.time = this.nanoseconds(startCycle);
    this.text = [
      '$version MMC2001 virtual board $end',
      '$timescale 1 ns $end',
      '$scope module mmc2001 $end',
      ...wires.map(({ name }, index) => `$var wire 1 ${this.codes[index]} ${name} $end`),
      '$upscope $end',
      '$enddefinitions $end',
      `#${this.time}`,
      '$dumpvars',
      ...wires.map(({ initial }, index) => `${initial}${this.codes[index]}`),
      '$end\n',
    ].join('\n');
  }

  /** How many characters are waiting to be taken. */
  get pending(): number {
    return this.text.length;
  }

  change(wire: number, value: number, cycle: number): void {
    this.advanceTo(cycle);
    this.text += `${value}${this.codes[wire]}\n`;
  }

  advanceTo(cycle: number): void {
    const time = this.nanoseconds(cycle);
    if (time <= this.time) return;
    this.time = time;
    this.text += `#${time}\n`;
  }

  take(): Uint8Array<ArrayBuffer> {
    const bytes = new TextEncoder().encode(this.text);
    this.text = '';
    return bytes;
  }

  private nanoseconds(cycle: number): number {
    return Math.round((cycle / this.clockHz) * 1e9);
  }
}

/** How much text a writer gathers before it is worth taking. */
export const VCD_PIECE_SIZE = 1 << 16;

/** The file, in pieces, for the time that all the traces cover. */
export function vcdOfTraces(traces: ReadonlyMap<string, Trace>, clockHz: number): Uint8Array<ArrayBuffer>[] {
  const start = Math.max(...[...traces.values()].map((trace) => trace.start));
  const end = Math.min(...[...traces.values()].map((trace) => trace.end));
  const wires = [...traces].map(([name, trace]) => ({ name, initial: trace.valueAt(start) }));
  const writer = new VcdWriter(wires, start, clockHz);
  const readers = [...traces.values()].map((trace, wire) => ({ trace, wire, index: trace.indexAt(start) + 1 }));
  const due = ({ trace, index }: (typeof readers)[number]): number =>
    index < trace.length ? trace.cycle(index) : Infinity;

  const pieces = [];
  for (;;) {
    const next = readers.reduce((earliest, reader) => (due(reader) < due(earliest) ? reader : earliest));
    if (due(next) > end) break;
    writer.change(next.wire, next.trace.value(next.index), due(next));
    next.index++;
    if (writer.pending > VCD_PIECE_SIZE) pieces.push(writer.take());
  }
  writer.advanceTo(end);
  return [...pieces, writer.take()];
}
