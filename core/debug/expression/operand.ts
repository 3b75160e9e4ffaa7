// An expression is checked once and becomes an Operand, which can then be worked out in any frame at the same place.

import { arrayOf, type DataType, type Member, pointerTo, typeName } from '../../image/dwarf/data-types';
import type { Frame } from '../frames';
import { ExpressionError } from './problem';
import { type Cell, load, memoryOf, type Scalar } from './storage';

export interface Operand {
  type: DataType;
  /** Its value. An array or a function gives its address. */
  scalar(frame: Frame): Scalar;
  /** Where it is kept, unless it is only the result of a sum. */
  cell?(frame: Frame): Cell;
  /** A bit-field's width. */
  bitSize?: number;
  /** Whether it names a local variable, which exists only while its function runs. */
  local?: boolean;
  /** On a whole expression: whether any part of it does. */
  usesLocals?: boolean;
}

const MAX_ANONYMOUS_NESTING = 8;
const MAX_MEMBERS = 4096;

export function constant(type: DataType, value: Scalar): Operand {
  return { type, scalar: () => value };
}

export function addressIn({ store, offset, field }: Cell): number {
  if (field) throw new ExpressionError('A bit-field has no address');
  if (!store.inMemory) throw new ExpressionError('This is not kept in memory, so it has no address');
  return offset >>> 0;
}

export function stored(type: DataType, cell: (frame: Frame) => Cell): Operand {
  const decays = type.kind === 'array' || type.kind === 'function';
  return { type, cell, scalar: (frame) => (decays ? BigInt(addressIn(cell(frame))) : load(cell(frame), type)) };
}

export function inMemory(type: DataType, address: (frame: Frame) => Scalar): Operand {
  return stored(type, (frame) => ({ store: memoryOf(frame.board), offset: Number(address(frame)), size: type.size }));
}

/** The type that an operand has as a value. */
export function scalarType({ type }: Operand): DataType {
  if (type.kind === 'array') return pointerTo(type.element);
  if (type.kind === 'function') return pointerTo(type);
  if (type.kind === 'struct' || type.kind === 'void') throw new ExpressionError(`A ${typeName(type)} is not a number`);
  return type;
}

export function dereference(pointer: Operand): Operand {
  if (pointer.type.kind === 'array') return element(pointer, () => 0);
  const type = scalarType(pointer);
  if (type.kind !== 'pointer') {
    throw new ExpressionError('This is not a pointer; cast it to one, as in *(int *)0x30000000');
  }
  if (type.target.kind === 'void') throw new ExpressionError('Cast a void pointer to say what it points at');
  return inMemory(type.target, pointer.scalar);
}

function cellOf(operand: Operand): (frame: Frame) => Cell {
  if (!operand.cell) throw new ExpressionError('This is not kept anywhere, so it has no address');
  return operand.cell;
}

export function addressOf(operand: Operand): Operand {
  const cell = cellOf(operand);
  return { type: pointerTo(operand.type), scalar: (frame) => BigInt(addressIn(cell(frame))) };
}

/** A part of `whole`, `offset` bytes in. */
function part(whole: Operand, type: DataType, offset: (frame: Frame) => number, shape?: Partial<Cell>): Operand {
  const cell = cellOf(whole);
  const operand = stored(type, (frame) => {
    const outer = cell(frame);
    return { store: outer.store, offset: outer.offset + offset(frame), size: type.size, ...shape };
  });
  return { ...operand, bitSize: shape?.field?.width, local: whole.local };
}

export function element(array: Operand, index: (frame: Frame) => Scalar): Operand {
  const first = array.type.kind === 'array' ? part(array, array.type.element, () => 0) : dereference(array);
  if (first.type.kind === 'array' && first.type.size === 0)
    throw new ExpressionError('The length of a row is not known here');
  return part(first, first.type, (frame) => Number(index(frame)) * first.type.size);
}

/** `first@count`: an array that starts at `first`. */
export function repeated(first: Operand, count: number): Operand {
  return part(first, arrayOf(first.type, count), () => 0);
}

/** The members of a structure, with those of its anonymous members, or the fields of a register. */
export function membersOf(type: DataType): Member[] {
  if (type.kind === 'integer') return type.fields ?? [];
  const found: Member[] = [];
  let allowance = MAX_MEMBERS;
  const collect = (outer: DataType, base: number, nesting: number): void => {
    if (outer.kind !== 'struct' || nesting > MAX_ANONYMOUS_NESTING) return;
    for (const each of outer.members()) {
      if (allowance-- <= 0) return;
      if (each.name) found.push({ ...each, bitOffset: base + each.bitOffset });
      else collect(each.type, base + each.bitOffset, nesting + 1);
    }
  };
  collect(type, 0, 0);
  return found;
}

export function member(whole: Operand, { type, bitOffset, bitSize }: Member): Operand {
  const register = whole.type.kind === 'integer' ? whole.type : undefined;
  const first = register ? 0 : Math.floor(bitOffset / 8);
  if (bitSize === undefined || type.kind !== 'integer') return part(whole, type, () => first);
  // Hardware registers must be read and written whole.
  const size = register?.size ?? Math.ceil((bitOffset + bitSize) / 8) - first;
  const field = {
    shift: 8 * (first + size) - bitOffset - bitSize,
    width: bitSize,
    cleared: register?.clearedByOne ?? 0,
  };
  return part(whole, type, () => first, { size, field });
}
