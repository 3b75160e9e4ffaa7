// DWARF's tree of entries, and how it is written: as finished bytes, with gaps where the linker puts addresses.
import { ByteWriter } from '../../../image/byte-writer';
import { type At, Form, type Tag } from '../../../image/dwarf/constants';
import { quoteBytes } from '../codegen/text';

const DWARF_VERSION = 4;
const ADDRESS_SIZE = 4;
const BYTES_PER_LINE = 256;

/** The bytes of a location expression, and the symbol whose address ends it, if one does. */
export interface Expression {
  bytes: ArrayLike<number>;
  address?: string;
}

export type Attribute =
  | [At, Form.udata | Form.sdata, number | bigint]
  /** An address and an offset into a section are given as the assembler's expressions. */
  | [At, Form.string | Form.addr | Form.secOffset, string]
  | [At, Form.ref4, Entry]
  | [At, Form.exprloc, Expression]
  | [At, Form.flagPresent];

export interface Entry {
  tag: Tag;
  attributes: Attribute[];
  children: Entry[];
}

export class DebugSection extends ByteWriter {
  private readonly gaps: { offset: number; expression: string }[] = [];

  constructor(private readonly name: string) {
    super();
  }

  /** The next byte's offset, once the linker has joined this unit's part to the others. */
  here(): string {
    return `.L${this.name}+${this.length}`;
  }

  address(expression: string): this {
    this.gaps.push({ offset: this.length, expression });
    return this.u32(0);
  }

  print(): string[] {
    const lines = [`\t.section .${this.name}`, `.L${this.name}:`];
    const bytes = this.bytes();
    let at = 0;
    const printUpTo = (end: number): void => {
      for (; at < end; at += BYTES_PER_LINE)
        lines.push(`\t.ascii\t${quoteBytes(bytes.subarray(at, Math.min(end, at + BYTES_PER_LINE)))}`);
    };
    for (const { offset, expression } of this.gaps) {
      printUpTo(offset);
      lines.push(`\t.4byte\t${expression}`);
      at = offset + ADDRESS_SIZE;
    }
    printUpTo(bytes.length);
    return lines;
  }
}

/** Gives .debug_info and .debug_abbrev, which has a layout for each kind of entry. */
export function encodeUnit(root: Entry): DebugSection[] {
  const [info, abbreviations] = [new DebugSection('debug_info'), new DebugSection('debug_abbrev')];
  const codes = new Map<string, number>();
  const offsets = new Map<Entry, number>();
  const references: { offset: number; target: Entry }[] = [];

  function codeFor({ tag, attributes, children }: Entry): number {
    const hasChildren = Number(children.length > 0);
    let layout = String.fromCharCode(tag, hasChildren);
    for (const attribute of attributes) layout += String.fromCharCode(attribute[0], attribute[1]);
    if (!codes.has(layout)) {
      codes.set(layout, codes.size + 1);
      abbreviations.leb128(codes.size).leb128(tag).u8(hasChildren);
      for (const [name, form] of attributes) abbreviations.leb128(name).leb128(form);
      abbreviations.u16(0);
    }
    return codes.get(layout) as number;
  }

  function writeValue([, form, value]: Attribute): void {
    if (form === Form.udata || form === Form.sdata) {
      info.leb128(value, form === Form.sdata);
    } else if (form === Form.string) {
      info.string(value);
    } else if (form === Form.addr || form === Form.secOffset) {
      info.address(value);
    } else if (form === Form.ref4) {
      references.push({ offset: info.length, target: value });
      info.u32(0);
    } else if (form === Form.exprloc) {
      info.leb128(value.bytes.length + (value.address ? ADDRESS_SIZE : 0)).append(value.bytes);
      if (value.address) info.address(value.address);
    }
  }

  function write(entry: Entry): void {
    offsets.set(entry, info.length);
    info.leb128(codeFor(entry));
    for (const attribute of entry.attributes) writeValue(attribute);
    for (const child of entry.children) write(child);
    if (entry.children.length > 0) info.u8(0);
  }

  info.u32(0).u16(DWARF_VERSION).address(abbreviations.here()).u8(ADDRESS_SIZE);
  write(root);
  abbreviations.u8(0);
  const view = new DataView(info.bytes().buffer);
  view.setUint32(0, info.length - 4);
  for (const { offset, target } of references) view.setUint32(offset, offsets.get(target) as number);
  return [info, abbreviations];
}
