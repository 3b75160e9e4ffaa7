// The numbers of 32-bit ELF, under the System V ABI's names.

export const ELF_MAGIC: readonly number[] = [0x7f, 0x45, 0x4c, 0x46];
export const ELFCLASS32 = 1;
export const ELFDATA2MSB = 2;
export const EM_MCORE = 39;
export const ELFCOMPRESS_ZLIB = 1;

export const SIZE_OF = { header: 52, segment: 32, section: 40, symbol: 16, compression: 12 } as const;
export const ET = { REL: 1, EXEC: 2 } as const;
export const PT = { LOAD: 1 } as const;
export const PF = { X: 1, W: 2, R: 4 } as const;
export const SHT = { NULL: 0, PROGBITS: 1, SYMTAB: 2, STRTAB: 3, NOBITS: 8 } as const;
export const SHF = { WRITE: 1, ALLOC: 2, EXECINSTR: 4, COMPRESSED: 0x800 } as const;
export const SHN = { UNDEF: 0, ABS: 0xfff1 } as const;
export const STB = { LOCAL: 0, GLOBAL: 1 } as const;
export const STT = { NOTYPE: 0, OBJECT: 1, FUNC: 2 } as const;

// Both kinds of header are all words, in this order.
export const SEGMENT_FIELDS = [
  'type',
  'offset',
  'address',
  'loadAddress',
  'fileSize',
  'size',
  'flags',
  'align',
] as const;
// biome-ignore format: one line shows the order best
export const SECTION_FIELDS = ['name', 'type', 'flags', 'address', 'offset', 'size', 'link', 'info', 'align', 'entrySize'] as const;

export type SegmentHeader = Record<(typeof SEGMENT_FIELDS)[number], number>;
export type SectionHeader = Record<(typeof SECTION_FIELDS)[number], number>;
