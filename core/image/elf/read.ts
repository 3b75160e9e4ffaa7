import { unzlibSync } from 'fflate';
import { grouped } from '../../text/numbers';
import type { Image, ImageSection, ImageSymbol, LoadedImage } from '../image';
import { MAX_IMAGE_FILE_BYTES, MAX_NAME_BYTES, MAX_SEGMENTS, MAX_SYMBOLS } from '../limits';
import type { Loader } from '../loader';
import { bigEndian } from '../memory';
import {
  ELF_MAGIC,
  ELFCLASS32,
  ELFCOMPRESS_ZLIB,
  ELFDATA2MSB,
  EM_MCORE,
  ET,
  PT,
  SECTION_FIELDS,
  SEGMENT_FIELDS,
  type SectionHeader,
  type SegmentHeader,
  SHF,
  SHN,
  SHT,
  SIZE_OF,
  STB,
  STT,
} from './format';

const OTHER_MACHINES: Readonly<Record<number, string>> = {
  3: 'x86',
  4: 'the Motorola 68000',
  8: 'MIPS',
  20: 'PowerPC',
  40: 'Arm',
  62: 'x86-64',
  83: 'AVR',
  94: 'Xtensa',
  105: 'MSP430',
  183: '64-bit Arm',
  243: 'RISC-V',
  252: 'C-SKY',
};

export function isElf(bytes: Uint8Array): boolean {
  return ELF_MAGIC.every((byte, index) => bytes[index] === byte);
}

export function readElf(bytes: Uint8Array, loader: Loader): LoadedImage {
  return new ElfReader(bytes, loader).read();
}

class ElfReader {
  private readonly view: DataView;
  private readonly decoder = new TextDecoder();

  constructor(
    private readonly bytes: Uint8Array,
    private readonly loader: Loader,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  read(): LoadedImage {
    const { view, loader } = this;
    this.checkHeader();
    loader.entry = view.getUint32(24);
    const segments = this.table(SEGMENT_FIELDS, 28, 42, 'program headers').filter(({ type }) => type === PT.LOAD);
    // Some linkers leave every load address zero, to mean that nothing is copied.
    if (segments.length > 1 && segments.every(({ loadAddress }) => loadAddress === 0))
      for (const segment of segments) segment.loadAddress = segment.address;
    const headers = this.table(SECTION_FIELDS, 32, 46, 'section headers');
    const namesHeader = headers[view.getUint16(50)];
    const names = namesHeader ? this.contents(namesHeader, 'section names') : new Uint8Array();
    const named = headers.map((header): [string, SectionHeader] => [this.stringAt(names, header.name), header]);

    const sections = named
      .filter(([, { flags, size }]) => flags & SHF.ALLOC && size > 0)
      .map(([name, header]) => this.loadSection(name, header, segments));
    // Sections are the better guide where there are any: a segment may take in the file's own headers.
    if (sections.length === 0)
      for (const { loadAddress, offset, fileSize } of segments)
        loader.load(loadAddress, this.slice(offset, fileSize, 'program'));
    return loader.finish({ sections, symbols: this.symbols(headers), debugSections: this.debugSections(named) });
  }

  private checkHeader(): void {
    const { bytes, view, loader } = this;
    this.slice(0, SIZE_OF.header, 'header');
    const littleEndian = bytes[5] !== ELFDATA2MSB;
    const machine = view.getUint16(18, littleEndian);
    if (machine !== EM_MCORE)
      loader.fail(`this ELF file is for ${OTHER_MACHINES[machine] ?? `machine ${machine}`}, not for M·CORE`);
    if (littleEndian)
      loader.fail('this ELF file is little-endian and the MMC2001 is big-endian; build with -m210 -mbig-endian');
    if (bytes[4] !== ELFCLASS32) loader.fail('this ELF file is not a 32-bit one');
    const type = view.getUint16(16);
    if (type === ET.REL) loader.fail('this is a relocatable object file, which must be linked before it can run');
    if (type !== ET.EXEC) loader.fail(`this ELF file is not an executable; its type is ${type}`);
  }

  private slice(offset: number, size: number, what: string): Uint8Array {
    const { length } = this.bytes;
    if (size > 0 && offset + size > length)
      this.loader.fail(
        `this ELF file is damaged or cut short: it has ${grouped(length)} bytes, and needs ${grouped(offset + size)} for its ${what}`,
      );
    return this.bytes.subarray(offset, offset + size);
  }

  private contents({ offset, size }: SectionHeader, what: string): Uint8Array {
    return this.slice(offset, size, what);
  }

  /** `offsetAt` and `sizeAt` are places in the file's header; the count of entries follows their size. */
  private table<Field extends string>(
    fields: readonly Field[],
    offsetAt: number,
    sizeAt: number,
    what: string,
  ): Record<Field, number>[] {
    const { view } = this;
    const [offset, size, count] = [view.getUint32(offsetAt), view.getUint16(sizeAt), view.getUint16(sizeAt + 2)];
    if (count > 0 && size < 4 * fields.length) this.loader.fail(`this ELF file is damaged: its ${what} are too small`);
    if (count > MAX_SEGMENTS)
      this.loader.fail(`this ELF file has more than the limit of ${grouped(MAX_SEGMENTS)} ${what}`);
    this.slice(offset, size * count, what);
    return Array.from({ length: count }, (_, index) => {
      const entries = fields.map((field, word) => [field, view.getUint32(offset + index * size + 4 * word)]);
      return Object.fromEntries(entries) as Record<Field, number>;
    });
  }

  private stringAt(strings: Uint8Array, offset: number): string {
    const longest = strings.subarray(offset, offset + MAX_NAME_BYTES);
    const end = longest.indexOf(0);
    return this.decoder.decode(end < 0 ? longest : longest.subarray(0, end));
  }

  private loadSection(name: string, header: SectionHeader, segments: readonly SegmentHeader[]): ImageSection {
    const { type, flags, address, offset, size } = header;
    if (type === SHT.NOBITS) return { name, address, size, kind: 'zeroed' };
    const home = segments.find((one) => offset >= one.offset && offset + size <= one.offset + one.fileSize);
    const loadAddress = home ? home.loadAddress + offset - home.offset : address;
    this.loader.load(loadAddress, this.contents(header, `section ${JSON.stringify(name)}`));
    const kind = flags & SHF.EXECINSTR ? 'code' : flags & SHF.WRITE ? 'data' : 'constants';
    return { name, address, size, kind, ...(loadAddress !== address && { loadAddress }) };
  }

  private symbols(headers: readonly SectionHeader[]): ImageSymbol[] {
    const { view } = this;
    const table = headers.find(({ type }) => type === SHT.SYMTAB);
    if (!table || !headers[table.link]) return [];
    const count = Math.floor(this.contents(table, 'symbols').length / SIZE_OF.symbol);
    if (count > MAX_SYMBOLS) this.loader.warn(`only the first ${grouped(MAX_SYMBOLS)} symbols were read`);
    const strings = this.contents(headers[table.link], 'symbol names');
    const symbols: ImageSymbol[] = [];
    for (let index = 0; index < Math.min(count, MAX_SYMBOLS); index++) {
      const at = table.offset + index * SIZE_OF.symbol;
      const name = this.stringAt(strings, view.getUint32(at));
      const info = view.getUint8(at + 12);
      const section = view.getUint16(at + 14);
      if (name === '' || (info & 15) > STT.FUNC || section === SHN.UNDEF) continue;
      const untyped = section === SHN.ABS ? 'constant' : 'label';
      const kind = ([untyped, 'object', 'function'] as const)[info & 15];
      const [address, size] = [view.getUint32(at + 4), view.getUint32(at + 8)];
      symbols.push({ name, address, size, kind, global: info >> 4 !== STB.LOCAL });
    }
    return symbols;
  }

  private debugSections(named: readonly [string, SectionHeader][]): Image['debugSections'] {
    const sections: Image['debugSections'] = {};
    let room = MAX_IMAGE_FILE_BYTES;
    for (const [name, header] of named) {
      if (!name.startsWith('.debug_') || header.type === SHT.NOBITS) continue;
      const stored = this.contents(header, `section ${JSON.stringify(name)}`);
      const bytes = header.flags & SHF.COMPRESSED ? inflateSection(stored, room) : new Uint8Array(stored);
      if (!bytes || bytes.length > room) {
        this.loader.warn('the debug information is damaged, too big or packed in an unknown way, and was left out');
        return {};
      }
      room -= Math.max(bytes.length, stored.length);
      sections[name] = bytes;
    }
    return sections;
  }
}

/** What `gcc -gz` packed. */
function inflateSection(stored: Uint8Array, room: number): Uint8Array | undefined {
  const size = bigEndian(stored.subarray(4, 8));
  if (bigEndian(stored.subarray(0, 4)) !== ELFCOMPRESS_ZLIB || size > room) return undefined;
  // Deflate never needs much more than the plain size, and a stream that does would only waste time.
  if (stored.length > size + 1024) return undefined;
  try {
    return unzlibSync(stored.subarray(SIZE_OF.compression), { out: new Uint8Array(size) });
  } catch {
    return undefined;
  }
}
