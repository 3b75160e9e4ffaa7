import type { Image, ImageSymbol, Segment } from '../../image/image';
import { joinSegments, wordAt } from '../../image/memory';
import { constantOf, type Expression, reduce } from '../assembler/expression';
import { Messages } from '../assembler/fault';
import { writeField } from '../assembler/fields';
import type { ObjectSymbol } from '../assembler/object';
import type { Section } from '../assembler/section';
import { isFileLocal } from '../assembler/symbols';
import { type Diagnostic, WHOLE_PROGRAM } from '../diagnostic';
import { joinDebugSections } from './debug-sections';
import { checkFit } from './fit';
import { Gathering } from './gather';
import { ALWAYS_LISTED, type Layout, layOutProgram, type OutputSection, type Placement, type Usage } from './layout';
import type { Library, Unit } from './unit';

export interface LinkResult {
  /** Absent if there is an error. */
  image?: Image;
  diagnostics: Diagnostic[];
  usage?: Usage;
}

/** One of the units must have a .vectors section, whose first word is where the program starts. */
export function link(units: readonly Unit[], placement: Placement = {}, library?: Library): LinkResult {
  const messages = new Messages();
  const { diagnostics } = messages;
  const gathering = new Gathering(units, library, messages);
  if (messages.errors > 0) return { diagnostics };
  const sections = gathering.units.flatMap(({ object }) =>
    object.sections.filter((section) => gathering.live.has(section)),
  );
  const layout = layOutProgram(sections, placement);
  checkFit(layout, messages);
  const image = messages.errors > 0 ? undefined : new ImageMaker(gathering, layout, messages).make();
  return { image: messages.errors > 0 ? undefined : image, diagnostics, usage: layout.usage };
}

export function hasVectors({ object }: Unit): boolean {
  return object.sections.some(({ name }) => name === '.vectors');
}

class ImageMaker {
  constructor(
    private readonly gathering: Gathering,
    private readonly layout: Layout,
    private readonly messages: Messages,
  ) {}

  make(): Image {
    const { gathering, layout, messages } = this;
    const loaded = layout.outputs.filter(({ kind }) => kind !== 'zeroed');
    const segments = joinSegments(loaded.map((output) => this.contents(output)));
    const objects = gathering.units.map(({ object }) => object);
    this.checkStartUp();
    return {
      segments,
      // Bit 0 of a vector chooses the register file.
      entry: ((wordAt({ segments }, segments[0]?.address ?? 0) ?? 0) & ~1) >>> 0,
      symbols: this.symbols(),
      sections: layout.outputs.map(({ inputs, ...section }) => section),
      debugSections: joinDebugSections(objects, layout.addresses, this.meaning, messages),
    };
  }

  /** Undefined for what is not in the program. */
  private readonly meaning = (symbol: ObjectSymbol): Expression | undefined => {
    const definition = this.gathering.resolve(symbol);
    if (definition && !definition.location) return definition.value;
    const location = definition?.location;
    const base = location ? this.layout.addresses.get(location.section) : this.layout.symbols.get(symbol.name);
    return base === undefined ? undefined : BigInt(base + (location?.section.offsetOf(location) ?? 0));
  };

  /** A weak name that nothing defines is 0. */
  private readonly meaningOrZero = (symbol: ObjectSymbol): Expression => this.meaning(symbol) ?? 0n;

  private contents({ address, loadAddress = address, size, inputs }: OutputSection): Segment {
    const bytes = new Uint8Array(size);
    for (const input of inputs) {
      const inputAddress = this.layout.addresses.get(input) ?? address;
      const own = bytes.subarray(inputAddress - address);
      input.copyTo(own);
      this.relocate(input, own, inputAddress);
    }
    return { address: loadAddress, bytes };
  }

  private relocate(section: Section, bytes: Uint8Array, address: number): void {
    for (const relocation of section.relocations) {
      if (this.messages.full) return;
      const { offset, expression, place } = relocation;
      try {
        writeField(
          bytes,
          offset,
          relocation,
          constantOf(expression, this.meaningOrZero) ?? 0n,
          address + offset,
          this.messages,
        );
      } catch (error) {
        this.messages.report(error, place);
      }
    }
  }

  private checkStartUp(): void {
    const { gathering, layout, messages } = this;
    const [first] = layout.outputs;
    if (first?.name !== '.vectors' || first.inputs.reduce((sum, { size }) => sum + size, 0) < 4)
      messages.error(
        WHOLE_PROGRAM,
        'the .vectors section must begin with the address where the program starts, such as .long _start',
      );
    const needsCopying = layout.outputs.find(({ loadAddress }) => loadAddress !== undefined);
    if (needsCopying && !gathering.wanted.has('__data_load') && !gathering.wanted.has('data_image'))
      messages.warn(
        WHOLE_PROGRAM,
        `nothing copies the first values of ${needsCopying.name} into RAM. A program with its own .vectors must copy them from __data_load to __data_start, up to __data_end; constants can go in .section .rodata instead`,
      );
  }

  private symbols(): ImageSymbol[] {
    const { gathering, layout, messages } = this;
    const symbols: ImageSymbol[] = [];
    for (const { object } of gathering.units)
      for (const symbol of object.symbols) {
        if (isFileLocal(symbol.name) || gathering.resolve(symbol) !== symbol || messages.full) continue;
        try {
          const listed = this.describe(symbol);
          if (listed) symbols.push(listed);
        } catch (error) {
          messages.report(error, symbol.definedAt ?? WHOLE_PROGRAM);
        }
      }
    for (const [name, address] of layout.symbols)
      if ((ALWAYS_LISTED.includes(name) || gathering.wanted.has(name)) && !gathering.isDefined(name))
        symbols.push({ name, address, size: 0, kind: 'constant', global: true });
    return symbols;
  }

  private describe(symbol: ObjectSymbol): ImageSymbol | undefined {
    const global = symbol.binding !== 'local';
    // An include file has hundreds of constants, and a program uses a few.
    if (typeof symbol.value === 'bigint' && !symbol.used && !global) return undefined;
    const address = constantOf(symbol, this.meaning);
    if (address === undefined) return undefined;
    const label = reduce(symbol, ({ value }) => value)?.base;
    return {
      name: symbol.name,
      address: Number(BigInt.asUintN(32, address)),
      size: Number(BigInt.asUintN(32, constantOf(symbol.size) ?? 0n)),
      kind: label ? (symbol.type ?? label.type ?? 'label') : 'constant',
      global,
    };
  }
}
