// Address ranges and location lists, in the layouts of DWARF 2 to 4 and of DWARF 5 (2.6.2, 2.17).

import { At } from './constants';
import type { Entry, Unit } from './entries';
import { ADDRESS_SIZE } from './forms';
import { isDropped, type Reader } from './reader';

export interface Range {
  start: number;
  /** The first address after it. */
  end: number;
}

/** While the PC is in the range, the expression says where a variable is. */
export interface Located extends Range {
  expression: Uint8Array;
}

export const EVERYWHERE: Range = { start: 0, end: 2 ** 32 };

export function covers({ start, end }: Range, address: number): boolean {
  return address >= start && address < end;
}

export function expressionAt(locations: readonly Located[], pc: number): Uint8Array | undefined {
  return locations.find((range) => covers(range, pc))?.expression;
}

type ItemKind = 'end' | 'baseIndex' | 'indexes' | 'indexLength' | 'offsets' | 'default' | 'base' | 'pair' | 'length';

const SHARED_KINDS: ItemKind[] = ['end', 'baseIndex', 'indexes', 'indexLength', 'offsets'];

interface ListLayout {
  oldSection: string;
  section: string;
  tableBase: At;
  /** By the code that starts each item in DWARF 5. */
  kinds: ItemKind[];
}

const RANGES: ListLayout = {
  oldSection: '.debug_ranges',
  section: '.debug_rnglists',
  tableBase: At.rangeListsBase,
  kinds: [...SHARED_KINDS, 'base', 'pair', 'length'],
};

const LOCATIONS: ListLayout = {
  oldSection: '.debug_loc',
  section: '.debug_loclists',
  tableBase: At.locationListsBase,
  kinds: [...SHARED_KINDS, 'default', 'base', 'pair', 'length'],
};

function* oldItems(reader: Reader, unitBase: number): Generator<Range> {
  for (let base = unitBase; ; ) {
    const [start, end] = [reader.unsigned(ADDRESS_SIZE), reader.unsigned(ADDRESS_SIZE)];
    if (start === 0 && end === 0) return;
    if (start === 0xffffffff) base = end;
    else yield { start: base + start, end: base + end };
  }
}

function* items(reader: Reader, unitBase: number, unit: Unit, kinds: ItemKind[]): Generator<Range> {
  const address = (): number => reader.unsigned(ADDRESS_SIZE);
  const indexed = (): number => unit.indexedAddress(reader.uleb());
  const lasting = (start: number): Range => ({ start, end: start + reader.uleb() });
  for (let base = unitBase; ; ) {
    const kind = kinds[reader.byte()] ?? reader.fail('has an item of no known kind');
    if (kind === 'end') return;
    if (kind === 'base') base = address();
    else if (kind === 'baseIndex') base = indexed();
    else if (kind === 'offsets') yield { start: base + reader.uleb(), end: base + reader.uleb() };
    else if (kind === 'pair') yield { start: address(), end: address() };
    else if (kind === 'indexes') yield { start: indexed(), end: indexed() };
    else if (kind === 'length') yield lasting(address());
    else if (kind === 'indexLength') yield lasting(indexed());
    else yield EVERYWHERE;
  }
}

/** The ranges of the list that an attribute points at. Whatever follows each range is for the caller to read. */
function openList(entry: Entry, name: At, layout: ListLayout): { reader: Reader; ranges: Iterable<Range> } {
  const { unit } = entry;
  const { sections, version } = unit.encoding;
  const value = entry.raw(name);
  const offset =
    typeof value === 'object' && 'table' in value
      ? unit.tableStart(layout.tableBase) + unit.tableItem(layout.section, layout.tableBase, value.index)
      : (entry.number(name) ?? -1);
  const reader = sections.open(version >= 5 ? layout.section : layout.oldSection, offset);
  const base = unit.root?.number(At.lowPc) ?? 0;
  return { reader, ranges: version >= 5 ? items(reader, base, unit, layout.kinds) : oldItems(reader, base) };
}

function boundsOf(entry: Entry): Range[] {
  const [start, high] = [entry.number(At.lowPc), entry.number(At.highPc)];
  if (start === undefined || high === undefined) return [];
  return [{ start, end: entry.isConstant(At.highPc) ? start + high : high }];
}

/** The code that belongs to a function or a block. The first range holds its entry. */
export function rangesOf(entry: Entry): Range[] {
  const ranges = entry.raw(At.ranges) === undefined ? boundsOf(entry) : [...openList(entry, At.ranges, RANGES).ranges];
  return ranges.filter(({ start, end }) => end > start && !isDropped(start));
}

export function locationsOf(entry: Entry, name: At): Located[] {
  const value = entry.raw(name);
  if (value === undefined) return [];
  if (value instanceof Uint8Array) return [{ ...EVERYWHERE, expression: value }];
  const { reader, ranges } = openList(entry, name, LOCATIONS);
  const length = (): number => (entry.unit.encoding.version >= 5 ? reader.uleb() : reader.unsigned(2));
  return Array.from(ranges, (range) => ({ ...range, expression: reader.bytes(length()) }));
}
