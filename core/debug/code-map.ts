import { LineTable } from '../image/dwarf/line-table';
import { baseName } from '../image/dwarf/paths';
import { lastAtOrBefore } from '../image/dwarf/search';
import type { Image, ImageSymbol } from '../image/image';
import { hex } from '../text/numbers';
import type { MemoryLabel, SourceLine } from './types';

/** Of several names for one address, the one that says most comes last. */
function merit({ kind, size, global }: ImageSymbol): number {
  return (kind === 'label' ? 0 : 4) + (size > 0 ? 2 : 0) + (global ? 1 : 0);
}

const addressOf = ({ address }: MemoryLabel): number => address;

/** Names and source lines for addresses. It reads no types or variables, so it is cheap to make. */
export class CodeMap {
  /** The best name for each named address, in address order. A label lasts to the next name or its section's end. */
  readonly labels: readonly MemoryLabel[];
  /** The same, without the labels that lie inside a function or a variable. */
  private readonly wholes: MemoryLabel[] = [];
  private readonly byName = new Map<string, ImageSymbol>();
  private table?: LineTable;

  constructor(private readonly image: Image) {
    for (const symbol of image.symbols) {
      if (symbol.global || !this.byName.has(symbol.name)) this.byName.set(symbol.name, symbol);
    }
    const places = image.symbols
      .filter(({ kind }) => kind !== 'constant')
      .sort((a, b) => a.address - b.address || merit(a) - merit(b))
      .filter(({ address }, index, sorted) => sorted[index + 1]?.address !== address);
    const areas = image.sections.toSorted((a, b) => a.address - b.address || a.size - b.size);
    this.labels = places.map(({ name, address, size }, index) => {
      const area = areas[lastAtOrBefore(areas, address, addressOf)];
      const end = Math.min(places[index + 1]?.address ?? Infinity, area ? area.address + area.size : address);
      return { name, address, size: size || Math.max(0, end - address) };
    });
    for (const label of this.labels) {
      const last = this.wholes.at(-1);
      if (!last || label.address >= last.address + last.size) this.wholes.push(label);
    }
  }

  get lines(): LineTable {
    this.table ??= new LineTable(this.image.debugSections);
    return this.table;
  }

  symbol(name: string): ImageSymbol | undefined {
    return this.byName.get(name);
  }

  lineAt(pc: number): SourceLine | undefined {
    const row = this.lines.rowAt(pc);
    return row && { file: row.file, line: row.line };
  }

  /** The function or variable that holds an address; in assembly, the stretch from the label before it. */
  functionAt(address: number): MemoryLabel | undefined {
    const label = this.wholes[lastAtOrBefore(this.wholes, address, addressOf)];
    return label && address < label.address + label.size ? label : undefined;
  }

  /** The name that starts exactly here. */
  labelAt(address: number): string | undefined {
    const label = this.labels[lastAtOrBefore(this.labels, address, addressOf)];
    return label?.address === address ? label.name : undefined;
  }

  /** The functions and variables that overlap the addresses from `start` up to `end`. */
  labelsIn(start: number, end: number): MemoryLabel[] {
    const first = Math.max(0, lastAtOrBefore(this.wholes, start, addressOf));
    const candidates = this.wholes.slice(first, lastAtOrBefore(this.wholes, end - 1, addressOf) + 1);
    return candidates.filter(({ address, size }) => size > 0 && address + size > start);
  }

  /** Such as "main" or "buffer+4". */
  nameOf(address: number): string | undefined {
    const whole = this.functionAt(address);
    return this.labelAt(address) ?? (whole && `${whole.name}+${address - whole.address}`);
  }

  /** Such as "play (piano.c:52)", "put_byte+12" or "0x00000264". */
  describe(pc: number, source = this.lineAt(pc)): string {
    if (!source) return this.nameOf(pc) ?? hex(pc);
    const place = `${baseName(source.file)}:${source.line}`;
    const name = this.functionAt(pc)?.name;
    return name ? `${name} (${place})` : place;
  }
}
