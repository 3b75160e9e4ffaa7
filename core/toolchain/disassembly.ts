// A whole image as text, much as objdump shows it.

import type { Image, ImageSection, ImageSymbol } from '../image/image';
import { bigEndian, bytesAt, wordAt } from '../image/memory';
import { disassemble, type Lookups, literalAddress } from '../isa/disassemble';

const BYTES_PER_ROW = 16;

function digits(value: number, count: number): string {
  return value.toString(16).padStart(count, '0');
}

/** Names come from a file, and must not steer the terminal. */
function printable(name: string): string {
  return name.replace(/\p{C}/gu, '?');
}

export function* disassembleImage(image: Image): Generator<string> {
  const symbols = new SymbolIndex(image.symbols);
  const lookups: Lookups = {
    symbolAt: (address) => symbols.describe(address),
    wordAt: (address) => wordAt(image, address),
  };
  // With no sections to say what is code, nothing is known to be a literal either: it all reads as instructions.
  if (image.sections.length === 0)
    for (const { address, bytes } of image.segments) {
      yield `// ${bytes.length} bytes at 0x${digits(address, 8)}`;
      yield* new Lister(address, bytes, symbols, lookups).rows('halfwords');
    }
  for (const section of image.sections) {
    const { name, address, size, kind, loadAddress = address } = section;
    const bytes = kind === 'zeroed' ? undefined : bytesAt(image, loadAddress, size);
    const loaded = loadAddress === address ? '' : `, loaded at 0x${digits(loadAddress, 8)}`;
    yield `// ${printable(name)}: ${size} ${bytes ? '' : 'reserved '}bytes at 0x${digits(address, 8)}${loaded}`;
    if (bytes) yield* new Lister(address, bytes, symbols, lookups).rows(styleOf(section));
    yield '';
  }
}

type Style = 'halfwords' | 'code' | 'words' | 'bytes';

function styleOf({ name, kind }: ImageSection): Style {
  if (kind === 'code') return 'code';
  return /^\.(vectors|init_array|fini_array)$/.test(name) ? 'words' : 'bytes';
}

class SymbolIndex {
  private readonly byAddress = new Map<number, ImageSymbol[]>();
  private readonly sized: ImageSymbol[];

  constructor(symbols: readonly ImageSymbol[]) {
    const places = symbols.filter(({ kind }) => kind !== 'constant').sort((a, b) => a.address - b.address);
    for (const symbol of places) {
      if (!this.byAddress.has(symbol.address)) this.byAddress.set(symbol.address, []);
      this.byAddress.get(symbol.address)?.push(symbol);
    }
    this.sized = places.filter(({ size }) => size > 0);
  }

  at(address: number): readonly ImageSymbol[] {
    return this.byAddress.get(address) ?? [];
  }

  containing(address: number): ImageSymbol | undefined {
    let [low, high] = [0, this.sized.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.sized[middle].address <= address) low = middle + 1;
      else high = middle;
    }
    const symbol: ImageSymbol | undefined = this.sized[low - 1];
    return symbol && address < symbol.address + symbol.size ? symbol : undefined;
  }

  describe(address: number): string | undefined {
    const here = this.at(address);
    const symbol = here.find(({ size }) => size > 0) ?? here[0] ?? this.containing(address);
    return symbol && printable(symbol.name) + (address > symbol.address ? `+${address - symbol.address}` : '');
  }
}

class Lister {
  private readonly literals = new Set<number>();

  constructor(
    private readonly base: number,
    private readonly bytes: Uint8Array,
    private readonly symbols: SymbolIndex,
    private readonly lookups: Lookups,
  ) {}

  *rows(style: Style): Generator<string> {
    const { base, bytes, symbols } = this;
    // GNU's linker script puts the vector table at the head of .text. It ends at the next symbol.
    let inVectors = style === 'code' && base % 1024 === 0 && this.startsWithVector();
    for (let at = 0; at < bytes.length; ) {
      const address = base + at;
      for (const { name } of symbols.at(address)) yield `${printable(name)}:`;
      if (at > 0 && symbols.at(address).length > 0) inVectors = false;
      const [size, text] = this.row(at, inVectors ? 'words' : style);
      yield `  ${digits(address, 8)}:  ${text}`;
      at += size;
    }
  }

  private row(at: number, style: Style): [size: number, text: string] {
    const address = this.base + at;
    const left = this.bytes.length - at;
    if ((style === 'words' || this.literals.has(address)) && left >= 4 && address % 4 === 0) return this.word(at);
    if (style === 'bytes' || this.symbols.containing(address)?.kind === 'object') return this.data(at, BYTES_PER_ROW);
    return left < 2 || address % 2 ? this.data(at, 1) : this.instruction(at, style === 'code');
  }

  private startsWithVector(): boolean {
    const target = bigEndian(this.bytes.subarray(0, 4));
    return target > this.base && target < this.base + this.bytes.length && this.symbols.at(target).length > 0;
  }

  private word(at: number): [size: number, text: string] {
    const value = bigEndian(this.bytes.subarray(at, at + 4));
    const name = this.symbols.describe(value);
    return [4, `${digits(value, 8)}  .long 0x${value.toString(16)}${name ? `  // ${name}` : ''}`];
  }

  /** Up to the next symbol. */
  private data(at: number, most: number): [size: number, text: string] {
    let size = 1;
    while (size < most && at + size < this.bytes.length && this.symbols.at(this.base + at + size).length === 0) size++;
    const row = [...this.bytes.subarray(at, at + size)];
    const text = row.map((byte) => (byte >= 32 && byte < 127 ? String.fromCharCode(byte) : '.')).join('');
    return [
      size,
      `${row
        .map((byte) => digits(byte, 2))
        .join(' ')
        .padEnd(3 * BYTES_PER_ROW)} ${text}`,
    ];
  }

  private instruction(at: number, findLiterals: boolean): [size: number, text: string] {
    const address = this.base + at;
    const opcode = 256 * this.bytes[at] + this.bytes[at + 1];
    const literal = literalAddress(opcode, address);
    if (findLiterals && literal !== undefined) this.literals.add(literal);
    return [2, `${digits(opcode, 4)}      ${disassemble(opcode, address, this.lookups)}`];
  }
}
