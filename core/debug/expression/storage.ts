// Where values are kept, and how their bits become numbers.

import type { Board } from '../../board/board';
import type { BoardInput } from '../../board/inputs';
import type { DataType } from '../../image/dwarf/data-types';
import type { Piece } from '../../image/dwarf/location';
import { hex } from '../../text/numbers';
import type { Frame } from '../frames';
import { ExpressionError } from './problem';

/** A whole number or a pointer is a bigint; a floating one is a number. */
export type Scalar = bigint | number;

/** Big-endian bytes. Reading throws an ExpressionError where there is nothing to read. */
export interface Store {
  /** In memory, an offset is an address. */
  inMemory?: boolean;
  read(offset: number, size: number): bigint;
  /** The inputs that would change it. */
  write?(offset: number, size: number, bits: bigint): BoardInput[];
}

export interface Cell {
  store: Store;
  offset: number;
  size: number;
  /** For a bit-field. `cleared` are the neighbours that must be written back as 0, since a 1 would act. */
  field?: { shift: number; width: number; cleared: number };
}

export const OPTIMISED_OUT = 'optimised out';

function slice(bits: bigint, shift: number, width: number): bigint {
  return BigInt.asUintN(width, bits >> BigInt(shift));
}

function splice(bits: bigint, shift: number, width: number, value: bigint): bigint {
  return bits ^ ((slice(bits, shift, width) ^ BigInt.asUintN(width, value)) << BigInt(shift));
}

/** Splits a run of bytes into the widest accesses that the bus allows. */
function accesses(address: number, length: number): { address: number; size: 1 | 2 | 4; shift: number }[] {
  const list = [];
  for (let done = 0; done < length; ) {
    const at = (address + done) >>> 0;
    const size = ([4, 2] as const).find((size) => at % size === 0 && done + size <= length) ?? (1 as const);
    done += size;
    list.push({ address: at, size, shift: 8 * (length - done) });
  }
  return list;
}

export function memoryOf(board: Board): Store {
  return {
    inMemory: true,
    read: (start, length) =>
      accesses(start, length).reduce((bits, { address, size, shift }) => {
        const value = board.peek(address, size);
        if (value === undefined) throw new ExpressionError(`There is no memory at ${hex(address)}`);
        return bits | (BigInt(value >>> 0) << BigInt(shift));
      }, 0n),
    write: (start, length, bits) =>
      accesses(start, length).map(({ address, size, shift }) => {
        return { type: 'write-memory', address, size, value: Number(slice(bits, shift, 8 * size)) };
      }),
  };
}

/** The low `length` bytes of a number. Only one that is in a CPU register, named by `register`, can be changed. */
export function numberCell(value: bigint, length: number, register?: string): Cell {
  const shiftOf = (offset: number, size: number): number => {
    if (offset < 0 || offset + size > length || length > MAX_NUMBER_BYTES) throw new ExpressionError(OPTIMISED_OUT);
    return 8 * (length - offset - size);
  };
  const store: Store = { read: (offset, size) => slice(value, shiftOf(offset, size), 8 * size) };
  if (register !== undefined) {
    store.write = (offset, size, bits) => {
      // A short signed value fills its register, so a whole one is written with its sign.
      const changed = size === length ? bits : splice(value, shiftOf(offset, size), 8 * size, bits);
      return [{ type: 'write-cpu', register, value: Number(BigInt.asUintN(32, changed)) }];
    };
  }
  return { store, offset: 0, size: length };
}

const MAX_NUMBER_BYTES = 16;

/** Makes a store from a way to read each byte. */
function byteCell(size: number, byteAt: (offset: number) => bigint | undefined): Cell {
  const read = (offset: number, length: number): bigint => {
    let bits = 0n;
    for (let at = offset; at < offset + length; at++) {
      const byte = byteAt(at);
      if (byte === undefined) throw new ExpressionError(OPTIMISED_OUT);
      bits = (bits << 8n) | byte;
    }
    return bits;
  };
  return { store: { read }, offset: 0, size };
}

function joined(parts: Cell[], size: number): Cell {
  let end = 0;
  const placed = parts.map((part) => {
    end += part.size;
    return { ...part, from: end - part.size };
  });
  const cell = byteCell(size, (offset) => {
    const part = placed.find(({ from, size }) => offset >= from && offset < from + size);
    return part?.store.read(part.offset + offset - part.from, 1);
  });
  if (parts.every(({ store }) => store.write)) {
    cell.store.write = (offset, length, bits) =>
      placed.flatMap(({ store, from, size, offset: base }) => {
        const [first, after] = [Math.max(offset, from), Math.min(offset + length, from + size)];
        if (first >= after) return [];
        const part = slice(bits, 8 * (offset + length - after), 8 * (after - first));
        return store.write?.(base + first - from, after - first, part) ?? [];
      });
  }
  return cell;
}

export function registerCell(frame: Frame, number: number, size: number): Cell {
  if (size === 8) return joined([registerCell(frame, number, 4), registerCell(frame, number + 1, 4)], size);
  const value = frame.register(number);
  if (value === undefined) return byteCell(size, () => undefined);
  return numberCell(BigInt(value >>> 0), size, frame.writableRegister(number));
}

/** The cell of a variable, from where the debug information says that it is. */
export function cellOfPieces(pieces: Piece[], wholeSize: number, frame: Frame): Cell {
  const cells = pieces.map((piece): Cell => {
    const size = piece.size ?? wholeSize;
    switch (piece.kind) {
      case 'memory':
        return { store: memoryOf(frame.board), offset: piece.address, size };
      case 'register':
        return registerCell(frame, piece.number, size);
      case 'number':
        return numberCell(BigInt(piece.value), size);
      case 'bytes':
        return byteCell(size, (offset) =>
          piece.bytes[offset] === undefined ? undefined : BigInt(piece.bytes[offset]),
        );
      default:
        return byteCell(size, () => undefined);
    }
  });
  return cells.length === 1 && cells[0].size === wholeSize ? cells[0] : joined(cells, wholeSize);
}

const scratch = new DataView(new ArrayBuffer(8));

/** What C makes of a value when it is converted to `type`. */
export function convert(value: Scalar, type: DataType): Scalar {
  if (type.kind === 'float') return type.size === 4 ? Math.fround(Number(value)) : Number(value);
  if (type.kind === 'integer' && type.style === 'boolean') return Number(value) === 0 ? 0n : 1n;
  const whole = typeof value === 'bigint' ? value : BigInt(Number.isFinite(value) ? Math.trunc(value) : 0);
  return wrap(whole, 8 * type.size, type);
}

function wrap(bits: bigint, width: number, type: DataType): bigint {
  return type.kind === 'integer' && type.signed ? BigInt.asIntN(width, bits) : BigInt.asUintN(width, bits);
}

export function load({ store, offset, size, field }: Cell, type: DataType): Scalar {
  const bits = store.read(offset, size);
  if (type.kind !== 'float') return wrap(bits >> BigInt(field?.shift ?? 0), field?.width ?? 8 * size, type);
  scratch.setBigUint64(0, BigInt.asUintN(64, bits));
  return type.size === 4 ? scratch.getFloat32(4) : scratch.getFloat64(0);
}

/** The inputs that put `value` in a cell. */
export function inputsToStore({ store, offset, size, field }: Cell, type: DataType, value: Scalar): BoardInput[] {
  if (!store.write) throw new ExpressionError('This value is not kept anywhere that can be changed');
  let bits = convert(value, type);
  if (typeof bits === 'number') {
    if (type.size === 4) scratch.setFloat32(4, bits);
    else scratch.setFloat64(0, bits);
    bits = BigInt.asUintN(8 * type.size, scratch.getBigUint64(0));
  }
  if (field) bits = splice(store.read(offset, size) & ~BigInt(field.cleared), field.shift, field.width, bits);
  return store.write(offset, size, bits);
}
