// .debug_info as a tree of entries, each a tag with attributes (DWARF 5, 7.5).

import { At, Form, type Tag } from './constants';
import { ADDRESS_SIZE, type Encoding, type FormValue, readForm } from './forms';
import type { Reader, Sections } from './reader';

export const MAX_ENTRIES = 250_000;
export const MAX_ENTRY_NESTING = 200;
const MAX_ATTRIBUTES = 64;
const MAX_ORIGIN_HOPS = 4;
const TYPE_UNIT = 2;
const CONSTANT_FORMS = new Set<Form | undefined>([
  Form.data1,
  Form.data2,
  Form.data4,
  Form.data8,
  Form.sdata,
  Form.udata,
  Form.implicitConst,
]);

interface Abbreviation {
  tag: Tag;
  hasChildren: boolean;
  attributes: { name: At; form: Form; constant: number }[];
}

export class Unit {
  root?: Entry;

  constructor(
    readonly encoding: Encoding,
    readonly index: EntryIndex,
  ) {}

  /** Reads item `index` of a table whose start the root entry gives. */
  tableItem(section: string, base: At, index: number, size = this.encoding.offsetSize): number {
    return this.encoding.sections.open(section, this.tableStart(base) + index * size).unsigned(size);
  }

  tableStart(base: At): number {
    const start = this.root?.raw(base);
    return typeof start === 'number' ? start : 0;
  }

  indexedAddress(index: number): number {
    return this.tableItem('.debug_addr', At.addressBase, index, ADDRESS_SIZE);
  }
}

/** Entries by their offset, and the types of type units by their signature. */
type EntryIndex = Map<number | bigint, Entry>;

export class Entry {
  readonly children: Entry[] = [];

  constructor(
    readonly unit: Unit,
    private readonly abbreviation: Abbreviation,
    private readonly values: FormValue[],
  ) {}

  get tag(): Tag {
    return this.abbreviation.tag;
  }

  raw(name: At): FormValue | undefined {
    return this.values[this.abbreviation.attributes.findIndex((attribute) => attribute.name === name)];
  }

  private form(name: At): Form | undefined {
    return this.abbreviation.attributes.find((attribute) => attribute.name === name)?.form;
  }

  isConstant(name: At): boolean {
    return CONSTANT_FORMS.has(this.form(name));
  }

  number(name: At): number | undefined {
    const value = this.raw(name);
    if (typeof value === 'number') return value;
    return typeof value === 'object' && 'table' in value && value.table === 'addresses'
      ? this.unit.indexedAddress(value.index)
      : undefined;
  }

  reference(name: At): Entry | undefined {
    const key = this.raw(name);
    return typeof key === 'number' || typeof key === 'bigint' ? this.unit.index.get(key) : undefined;
  }

  /** An inlined copy or a definition leaves its name and type with the entry that it points at. */
  holderOf(name: At): Entry | undefined {
    let entry: Entry | undefined = this;
    for (let hops = 0; entry && hops <= MAX_ORIGIN_HOPS; hops++) {
      if (entry.raw(name) !== undefined) return entry;
      entry = entry.reference(At.abstractOrigin) ?? entry.reference(At.specification);
    }
    return undefined;
  }

  get name(): string | undefined {
    const holder = this.holderOf(At.name);
    const value = holder?.raw(At.name);
    if (typeof value === 'string') return value;
    if (!holder || typeof value !== 'object' || !('table' in value)) return undefined;
    const offset = holder.unit.tableItem('.debug_str_offsets', At.stringOffsetsBase, value.index);
    return holder.unit.encoding.sections.open('.debug_str', offset).string();
  }

  childrenTagged(tag: Tag): Entry[] {
    return this.children.filter((child) => child.tag === tag);
  }
}

function readAbbreviations(reader: Reader): Map<number, Abbreviation> {
  const table = new Map<number, Abbreviation>();
  for (let code = reader.uleb(); code !== 0; code = reader.uleb()) {
    const abbreviation: Abbreviation = { tag: reader.uleb(), hasChildren: reader.byte() !== 0, attributes: [] };
    for (let name = reader.uleb(), form = reader.uleb(); name !== 0; name = reader.uleb(), form = reader.uleb()) {
      const constant = form === Form.implicitConst ? reader.sleb() : 0;
      if (abbreviation.attributes.push({ name, form, constant }) > MAX_ATTRIBUTES)
        reader.fail('has too many attributes');
    }
    table.set(code, abbreviation);
  }
  return table;
}

function readTree(reader: Reader, unit: Unit, abbreviations: Map<number, Abbreviation>): void {
  const parents: Entry[] = [];
  do {
    const offset = reader.position;
    const code = reader.uleb();
    if (code === 0) {
      parents.pop();
      continue;
    }
    const abbreviation = abbreviations.get(code) ?? reader.fail('has an entry of no known layout');
    const values = abbreviation.attributes.map(({ form, constant }) =>
      form === Form.implicitConst ? constant : readForm(reader, form, unit.encoding),
    );
    const entry = new Entry(unit, abbreviation, values);
    if (unit.index.set(offset, entry).size > MAX_ENTRIES) reader.fail('has too many entries');
    unit.root ??= entry;
    parents.at(-1)?.children.push(entry);
    if (abbreviation.hasChildren && parents.push(entry) > MAX_ENTRY_NESTING) reader.fail('is nested too deeply');
  } while (parents.length > 0 && !reader.done);
}

/** The root entry of each unit that can be read. */
export function readUnits(sections: Sections): Entry[] {
  const roots: Entry[] = [];
  const index: EntryIndex = new Map();
  const tables = new Map<number, Map<number, Abbreviation>>();
  sections.eachUnit('.debug_info', (reader, offsetSize, offset) => {
    const version = reader.version();
    const [kind, earlyAddressSize] = version >= 5 ? reader.bytes(2) : [];
    const tableOffset = reader.unsigned(offsetSize);
    if ((earlyAddressSize ?? reader.byte()) !== ADDRESS_SIZE) reader.fail('is not for a 32-bit machine');
    const unit = new Unit({ sections, version, offsetSize, offset }, index);
    const signature = kind === TYPE_UNIT ? readForm(reader, Form.refSig8, unit.encoding) : undefined;
    const typeOffset = kind === TYPE_UNIT ? offset + reader.unsigned(offsetSize) : -1;

    const table = tables.get(tableOffset) ?? readAbbreviations(sections.open('.debug_abbrev', tableOffset));
    tables.set(tableOffset, table);
    readTree(reader, unit, table);
    const type = index.get(typeOffset);
    if (type && (typeof signature === 'bigint' || typeof signature === 'number')) index.set(signature, type);
    if (unit.root) roots.push(unit.root);
  });
  return roots;
}
