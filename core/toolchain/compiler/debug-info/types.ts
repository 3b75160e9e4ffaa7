// An entry for each type that some variable has, and for those that it is made of.
import { At, Encoding, Form, Tag } from '../../../image/dwarf/constants';
import type { Local } from '../tree';
import {
  type ArrayType,
  type Enumeration,
  type FloatType,
  type FunctionType,
  type IntegerType,
  type Member,
  type StructOrUnion,
  sizeOf,
  type Type,
} from '../types';
import type { Attribute, Entry, Expression } from './section';

export function nameAttribute(name: string | undefined): Attribute[] {
  return name === undefined ? [] : [[At.name, Form.string, name]];
}

function encodingOf(type: IntegerType | FloatType): Encoding {
  if (type.kind === 'float') return Encoding.float;
  if (type.rank === 0) return Encoding.boolean;
  if (type.size === 1) return type.signed ? Encoding.signedCharacter : Encoding.unsignedCharacter;
  return type.signed ? Encoding.signed : Encoding.unsigned;
}

export class TypeEntries {
  /** By whatever tells one type from another, and then by the entry that it is built on. */
  private readonly known = new Map<unknown, Map<Entry | undefined, Entry>>();
  private readonly entries: Entry[] = [];
  /** Members wait their turn, since structures may point to one another in a chain of any length. */
  private readonly unfilled: [Entry, StructOrUnion][] = [];

  /** `readLength` gives an expression that reads the length of a variable-length array. */
  constructor(private readonly readLength: (length: Local) => Expression | undefined) {}

  /** Nothing for void. */
  attributeFor(type: Type): Attribute[] {
    return referenceTo(this.entryFor(type));
  }

  finish(): Entry[] {
    for (const [entry, { members }] of this.unfilled)
      entry.children = members.map((member) => this.memberEntry(member));
    return this.entries;
  }

  private once(key: unknown, tag: Tag, base: Entry | undefined, fill?: (entry: Entry) => void): Entry {
    const byBase = this.known.get(key) ?? new Map<Entry | undefined, Entry>();
    let entry = byBase.get(base);
    if (!entry) {
      entry = { tag, attributes: referenceTo(base), children: [] };
      this.known.set(key, byBase.set(base, entry));
      this.entries.push(entry);
      fill?.(entry);
    }
    return entry;
  }

  private entryFor(type: Type): Entry | undefined {
    const { typedef } = type;
    let entry = typedef
      ? (this.known.get(typedef)?.values().next().value ??
        this.once(typedef, Tag.typedef, this.entryFor(typedef.type), ({ attributes }) =>
          attributes.push(...nameAttribute(typedef.name)),
        ))
      : this.unqualifiedEntry(type);
    if (type.volatile && !typedef?.type.volatile) entry = this.once('volatile', Tag.volatile, entry);
    if (type.const && !typedef?.type.const) entry = this.once('const', Tag.const, entry);
    return entry;
  }

  private unqualifiedEntry(type: Type): Entry | undefined {
    const size: Attribute = [At.byteSize, Form.udata, sizeOf(type)];
    switch (type.kind) {
      case 'void':
        return undefined;
      case 'integer':
      case 'float': {
        const number: Attribute[] = [size, [At.encoding, Form.udata, encodingOf(type)]];
        if (type.kind === 'integer' && type.enumeration) return this.enumerationEntry(type.enumeration, number);
        return this.once(type.name, Tag.base, undefined, ({ attributes }) =>
          attributes.push(...nameAttribute(type.name), ...number),
        );
      }
      case 'pointer':
        return this.once('*', Tag.pointer, this.entryFor(type.target), ({ attributes }) => attributes.push(size));
      case 'array':
        return this.arrayEntry(type);
      case 'function':
        return this.functionEntry(type);
      case 'record': {
        const { record } = type;
        return this.once(record, record.keyword === 'struct' ? Tag.structure : Tag.union, undefined, (entry) => {
          entry.attributes.push(
            ...nameAttribute(record.tag),
            record.complete ? size : [At.declaration, Form.flagPresent],
          );
          this.unfilled.push([entry, record]);
        });
      }
    }
  }

  private enumerationEntry(enumeration: Enumeration, number: Attribute[]): Entry {
    return this.once(enumeration, Tag.enumeration, undefined, (entry) => {
      entry.attributes.push(...nameAttribute(enumeration.tag), ...number);
      entry.children = enumeration.constants.map(({ name, value }) => ({
        tag: Tag.enumerator,
        attributes: [...nameAttribute(name), [At.constValue, value < 0n ? Form.sdata : Form.udata, value]],
        children: [],
      }));
    });
  }

  private arrayEntry({ element, length, variableLength }: ArrayType): Entry {
    return this.once(variableLength ?? length, Tag.array, this.entryFor(element), ({ children }) => {
      const variable = variableLength && this.readLength(variableLength);
      const count: Attribute | undefined = variable
        ? [At.count, Form.exprloc, variable]
        : length === undefined
          ? undefined
          : [At.count, Form.udata, length];
      children.push({ tag: Tag.subrange, attributes: count ? [count] : [], children: [] });
    });
  }

  private functionEntry({ returns, parameters, prototyped }: FunctionType): Entry {
    return this.once(parameters, Tag.subroutineType, this.entryFor(returns), (entry) => {
      if (prototyped) entry.attributes.push([At.prototyped, Form.flagPresent]);
      entry.children = parameters.map((type) => ({
        tag: Tag.parameter,
        attributes: this.attributeFor(type),
        children: [],
      }));
    });
  }

  private memberEntry({ name, type, offset, bitField }: Member): Entry {
    const place: Attribute[] = bitField
      ? [
          [At.bitSize, Form.udata, bitField.width],
          [At.dataBitOffset, Form.udata, 8 * (offset + bitField.unitSize) - bitField.shift - bitField.width],
        ]
      : [[At.memberLocation, Form.udata, offset]];
    return {
      tag: Tag.member,
      attributes: [...nameAttribute(name), ...this.attributeFor(type), ...place],
      children: [],
    };
  }
}

function referenceTo(type: Entry | undefined): Attribute[] {
  return type ? [[At.type, Form.ref4, type]] : [];
}
