// Where GCC puts the members of a structure on M-CORE.
import { alignOf, type Member, roundUp, type StructOrUnion, sizeOf } from '../types';
import { qualified } from './type-rules';

/** A member as declared. A bit-field with no name only takes up room. */
export interface Field extends Pick<Member, 'name' | 'type' | 'at'> {
  width?: number;
  packed: boolean;
  /** From `aligned` or `_Alignas`. */
  align?: number;
}

/** Completes a record. `packing` is the bound set by `#pragma pack`. */
export function layOut(record: StructOrUnion, fields: readonly Field[], leastAlign = 1, packing = Infinity): void {
  let end = 0;
  record.align = leastAlign;
  const placed = fields.map((field) => {
    const { type, name, width } = field;
    const align = Math.min(Math.max(field.packed ? 1 : alignOf(type), field.align ?? 1), packing);
    const from = record.keyword === 'union' ? 0 : end;
    const bit = width === undefined ? roundUp(from, align * 8) : placeBitField(field, width, from, packing);
    end = Math.max(end, bit + (width ?? sizeOf(type) * 8));
    if (width === undefined) record.align = Math.max(record.align, align);
    else if (name)
      record.align = Math.max(record.align, align, packing < Infinity ? Math.min(alignOf(type), packing) : 1);
    return { field, bit };
  });
  record.size = roundUp(Math.ceil(end / 8), record.align);
  record.members = placed
    .filter(({ field }) => field.name !== undefined || field.width === undefined)
    .map(({ field, bit }) => memberAt(field, bit, record));
  record.complete = true;
}

/** A bit-field goes at the next free bit, unless it would then straddle a boundary of its type. */
function placeBitField(field: Field, width: number, from: number, packing: number): number {
  const boundary = alignOf(field.type) * 8;
  if (width === 0) return roundUp(from, Math.max(boundary, (field.align ?? 0) * 8));
  const bit = field.align ? roundUp(from, Math.min(field.align, packing) * 8) : from;
  const straddles = roundUp((bit % boundary) + width, boundary) > sizeOf(field.type) * 8;
  return straddles && !field.packed && packing === Infinity ? roundUp(bit, boundary) : bit;
}

/** Bits are counted from the most significant of the first byte. */
function memberAt({ name, type, at, width }: Field, bit: number, record: StructOrUnion): Member {
  if (width === undefined) return { name, type, at, offset: bit / 8 };
  let unitSize = sizeOf(type);
  let offset = Math.floor(bit / 8 / unitSize) * unitSize;
  if (record.align < unitSize || bit + width > (offset + unitSize) * 8) {
    offset = Math.floor(bit / 8);
    unitSize = Math.ceil((bit + width) / 8) - offset;
  }
  return { name, type, at, offset, bitField: { unitSize, width, shift: (offset + unitSize) * 8 - bit - width } };
}

/** A member that can be named through a record, perhaps by way of anonymous members. */
export interface NamedMember {
  /** With its offset from the start of the outer record. */
  member: Member;
  /** Its index at each level. */
  path: number[];
}

const namedMembers = new WeakMap<StructOrUnion, Map<string, NamedMember>>();

export function membersByName(record: StructOrUnion): ReadonlyMap<string, NamedMember> {
  const known = namedMembers.get(record);
  if (known) return known;
  const named = new Map<string, NamedMember>();
  for (const [index, outer] of record.members.entries()) {
    if (outer.name) named.set(outer.name, { member: outer, path: [index] });
    else if (outer.type.kind === 'record') {
      for (const [name, { member, path }] of membersByName(outer.type.record)) {
        const type = qualified(member.type, outer.type);
        named.set(name, { member: { ...member, type, offset: outer.offset + member.offset }, path: [index, ...path] });
      }
    }
  }
  if (record.complete) namedMembers.set(record, named);
  return named;
}
