import { ByteWriter } from '../byte-writer';
import type { Image, ImageSection, ImageSymbol } from '../image';
import { bytesAt } from '../memory';
import {
  ELF_MAGIC,
  ELFCLASS32,
  ELFDATA2MSB,
  EM_MCORE,
  ET,
  PF,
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

const FLAGS: Record<ImageSection['kind'], { section: number; segment: number }> = {
  code: { section: SHF.ALLOC | SHF.EXECINSTR, segment: PF.R | PF.X },
  constants: { section: SHF.ALLOC, segment: PF.R },
  data: { section: SHF.ALLOC | SHF.WRITE, segment: PF.R | PF.W },
  zeroed: { section: SHF.ALLOC | SHF.WRITE, segment: PF.R | PF.W },
};

/** An executable with one program header to each section. */
export function writeElf(image: Image): Uint8Array {
  const sections = coveringSections(image);
  const file = new ByteWriter().fill(SIZE_OF.header + SIZE_OF.segment * sections.length);
  const names = new ByteWriter().u8(0);
  const sectionTable = new ByteWriter().fill(SIZE_OF.section);
  const segmentTable = new ByteWriter();

  function addSection(name: string, bytes: Uint8Array | undefined, fields: Partial<SectionHeader>): number {
    const offset = file.align(4).length;
    const header: Partial<SectionHeader> = { name: names.length, offset, align: 1, ...fields };
    names.string(name);
    file.append(bytes ?? names.bytes());
    header.size ??= file.length - offset;
    for (const field of SECTION_FIELDS) sectionTable.u32(header[field] ?? 0);
    return offset;
  }

  for (const section of sections) {
    const { name, address, size, kind, loadAddress = address } = section;
    const bytes = loadedBytes(image, section) ?? new Uint8Array();
    const type = kind === 'zeroed' ? SHT.NOBITS : SHT.PROGBITS;
    const offset = addSection(name, bytes, { type, flags: FLAGS[kind].section, address, size });
    const place = { offset, address, loadAddress, fileSize: bytes.length, size };
    const header: SegmentHeader = { type: PT.LOAD, ...place, flags: FLAGS[kind].segment, align: 1 };
    for (const field of SEGMENT_FIELDS) segmentTable.u32(header[field]);
  }
  for (const [name, bytes] of Object.entries(image.debugSections)) addSection(name, bytes, { type: SHT.PROGBITS });

  const { table, strings, firstGlobal } = symbolTable(image.symbols, sections);
  const link = sectionTable.length / SIZE_OF.section + 1;
  addSection('.symtab', table, { type: SHT.SYMTAB, link, info: firstGlobal, align: 4, entrySize: SIZE_OF.symbol });
  addSection('.strtab', strings, { type: SHT.STRTAB });
  addSection('.shstrtab', undefined, { type: SHT.STRTAB });

  const sectionCount = sectionTable.length / SIZE_OF.section;
  const header = new ByteWriter().append([...ELF_MAGIC, ELFCLASS32, ELFDATA2MSB, 1]).align(16);
  header.u16(ET.EXEC).u16(EM_MCORE).u32(1);
  for (const word of [image.entry ?? 0, SIZE_OF.header, file.align(4).length, 0]) header.u32(word);
  for (const half of [SIZE_OF.header, SIZE_OF.segment, sections.length]) header.u16(half);
  for (const half of [SIZE_OF.section, sectionCount, sectionCount - 1]) header.u16(half);
  const bytes = file.append(sectionTable.bytes()).bytes().slice();
  bytes.set(header.append(segmentTable.bytes()).bytes());
  return bytes;
}

function loadedBytes(
  image: Image,
  { kind, address, size, loadAddress = address }: ImageSection,
): Uint8Array | undefined {
  return kind === 'zeroed' ? new Uint8Array() : bytesAt(image, loadAddress, size);
}

/** The image's sections or, if they do not account for its bytes (S-records have none), one to each segment. */
function coveringSections(image: Image): ImageSection[] {
  const covered = image.sections.reduce((sum, section) => sum + (loadedBytes(image, section)?.length ?? Number.NaN), 0);
  if (covered === image.segments.reduce((sum, { bytes }) => sum + bytes.length, 0)) return image.sections;
  return image.segments.map(({ address, bytes }, index) => ({
    name: `.sec${index + 1}`,
    address,
    size: bytes.length,
    kind: 'code',
  }));
}

function symbolTable(
  symbols: readonly ImageSymbol[],
  sections: readonly ImageSection[],
): { table: Uint8Array; strings: Uint8Array; firstGlobal: number } {
  const table = new ByteWriter().fill(SIZE_OF.symbol);
  const strings = new ByteWriter().u8(0);
  const locals = symbols.filter(({ global }) => !global);
  for (const { name, address, size, kind, global } of [...locals, ...symbols.filter(({ global }) => global)]) {
    // The last, so that where one section ends and the next starts, a label belongs to the next.
    const home = sections.findLastIndex((one) => address >= one.address && address <= one.address + one.size);
    const type = kind === 'function' ? STT.FUNC : kind === 'object' ? STT.OBJECT : STT.NOTYPE;
    table.u32(strings.length).u32(address).u32(size);
    table.u8(((global ? STB.GLOBAL : STB.LOCAL) << 4) | type).u8(0);
    table.u16(kind === 'constant' || home < 0 ? SHN.ABS : home + 1);
    strings.string(name);
  }
  return { table: table.bytes(), strings: strings.bytes(), firstGlobal: locals.length + 1 };
}
