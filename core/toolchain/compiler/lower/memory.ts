// Reading and writing objects: whole, misaligned, as bit-fields, and as blocks of bytes.
import { lowBytesOf } from '../ir/fold';
import type { Value } from '../ir/ir';
import { alignOf, type BitField, sizeOf, type Type } from '../types';
import type { Builder, Words } from './builder';
import { callHelper } from './helpers';
import { cutToWidth, extend } from './integers';

export interface Place {
  address: Value;
  type: Type;
  /** What the address is known to be a multiple of. */
  align: number;
  volatile: boolean;
  bitField?: BitField;
  /** `align` is only likely, and has to be tested as the program runs. */
  mayBeMisaligned?: boolean;
}

/** A longer copy or fill calls the library. */
const MOST_INLINE_ACCESSES = 8;

export function temporaryPlace(builder: Builder, type: Type): Place {
  const align = Math.max(4, alignOf(type));
  return { address: builder.temporary(sizeOf(type), align), type, align, volatile: false };
}

export function partOf(builder: Builder, whole: Place, offset: number, type = whole.type): Place {
  const align = offset === 0 ? whole.align : Math.min(whole.align, offset & -offset);
  return { address: builder.operation('add', whole.address, offset), type, align, volatile: whole.volatile };
}

/** The widest accesses that cover `size` bytes. */
function accessesFor(size: number, align: number): { offset: number; width: number }[] {
  const accesses = [];
  for (let offset = 0, width = Math.min(align, 4); offset < size; offset += width) {
    while (width > size - offset) width /= 2;
    accesses.push({ offset, width });
  }
  return accesses;
}

/** One to four bytes, as an unsigned number. */
export function loadBytes(builder: Builder, { address, align, volatile }: Place, size: number): Value {
  let word = builder.constant(0);
  for (const { offset, width } of accessesFor(size, align)) {
    const part = builder.load(builder.operation('add', address, offset), width, volatile);
    word = builder.operation('or', builder.operation('shl', word, 8 * width), part);
  }
  return word;
}

export function storeBytes(builder: Builder, { address, align, volatile }: Place, size: number, word: Value): void {
  for (const { offset, width } of accessesFor(size, align)) {
    const part = lowBytesOf(builder.operation('shr', word, 8 * (size - offset - width)), width);
    builder.store(builder.operation('add', address, offset), part, width, volatile);
  }
}

/** The pieces of a bit-field's unit that hold some of it, a word at most each. `shift` takes a piece to the field. */
function piecesOf(builder: Builder, place: Place, { unitSize, shift, width }: BitField) {
  const pieces = [];
  for (let offset = 0; offset < unitSize; offset += 4) {
    const size = Math.min(4, unitSize - offset);
    const lowestBit = 8 * (unitSize - offset - size) - shift;
    if (lowestBit >= width || lowestBit + 8 * size <= 0) continue;
    const field = ((1n << BigInt(width)) - 1n) >> BigInt(lowestBit);
    const mask = Number(BigInt.asUintN(8 * size, field));
    pieces.push({ place: partOf(builder, place, offset), size, shift: lowestBit, mask });
  }
  return pieces;
}

/** Shifts left, or right if the count is negative, by any amount. */
function shiftWord(builder: Builder, word: Value, left: number): Value {
  return Math.abs(left) >= 32 ? builder.constant(0) : builder.operation(left < 0 ? 'shr' : 'shl', word, Math.abs(left));
}

function loadBitField(builder: Builder, place: Place, bitField: BitField): Words {
  let words = (sizeOf(place.type) === 8 ? [0, 0] : [0]).map((zero) => builder.constant(zero));
  for (const piece of piecesOf(builder, place, bitField)) {
    const bits = loadBytes(builder, piece.place, piece.size);
    words = words.map((word, i) =>
      builder.operation('or', word, shiftWord(builder, bits, piece.shift - 32 * (words.length - 1 - i))),
    );
  }
  return cutToWidth(builder, words, bitField.width, place.type);
}

function storeBitField(builder: Builder, place: Place, bitField: BitField, words: Words): void {
  for (const piece of piecesOf(builder, place, bitField)) {
    const bits = words
      .map((word, i) => shiftWord(builder, word, 32 * (words.length - 1 - i) - piece.shift))
      .reduce((high, low) => builder.operation('or', high, low));
    let merged = builder.operation('and', bits, piece.mask);
    if (piece.mask !== 2 ** (8 * piece.size) - 1) {
      const others = builder.operation('and', loadBytes(builder, piece.place, piece.size), ~piece.mask);
      merged = builder.operation('or', others, merged);
    }
    storeBytes(builder, piece.place, piece.size, merged);
  }
}

/** Moves a scalar between a doubtful place and an aligned copy: by ordinary accesses if it can, or else by `memcpy`. */
function copyDoubtful(builder: Builder, to: Place, from: Place): void {
  const { address, align, type } = to.mayBeMisaligned ? to : from;
  const [misaligned, join] = [builder.procedure.newBlock(), builder.procedure.newBlock()];
  builder.branchIf(builder.operation('and', address, Math.min(align, 4) - 1), misaligned);
  copyBytes(builder, to, from, sizeOf(type));
  builder.jump(join);
  builder.enter(misaligned);
  callHelper(builder, 'memcpy', [to.address, from.address, builder.constant(sizeOf(type))], 0);
  builder.enter(join);
}

export function loadScalar(builder: Builder, place: Place): Words {
  if (place.mayBeMisaligned) {
    const copy = temporaryPlace(builder, place.type);
    copyDoubtful(builder, copy, place);
    return loadScalar(builder, copy);
  }
  if (place.bitField) return loadBitField(builder, place, place.bitField);
  const size = sizeOf(place.type);
  if (size === 8) return [0, 4].map((offset) => loadBytes(builder, partOf(builder, place, offset), 4));
  return [extend(builder, loadBytes(builder, place, size), place.type)];
}

/** Gives the value that the place now has. */
export function storeScalar(builder: Builder, place: Place, words: Words): Words {
  if (place.mayBeMisaligned) {
    const copy = temporaryPlace(builder, place.type);
    storeScalar(builder, copy, words);
    copyDoubtful(builder, place, copy);
    return words;
  }
  if (place.bitField) {
    storeBitField(builder, place, place.bitField, words);
    return cutToWidth(builder, words, place.bitField.width, place.type);
  }
  const size = Math.min(4, sizeOf(place.type));
  for (let i = 0; i < words.length; i++) storeBytes(builder, partOf(builder, place, 4 * i), size, words[i]);
  return words;
}

export function copyBytes(builder: Builder, to: Place, from: Place, size: number): void {
  const align = Math.min(to.align, from.align, 4);
  if (size > MOST_INLINE_ACCESSES * align) {
    if (to.volatile || from.volatile) copyInLoop(builder, to, from, size);
    else callHelper(builder, 'memcpy', [to.address, from.address, builder.constant(size)], 0);
    return;
  }
  for (const { offset, width } of accessesFor(size, align)) {
    const part = loadBytes(builder, partOf(builder, from, offset), width);
    storeBytes(builder, partOf(builder, to, offset), width, part);
  }
}

/** `memcpy` picks its own widths, which a block of registers may not allow. */
function copyInLoop(builder: Builder, to: Place, from: Place, size: number): void {
  const width = Math.min(to.align, from.align, 4, size & -size);
  const counter = builder.temporary(4);
  builder.store(counter, builder.constant(0), 4);
  const loop = builder.enter(builder.procedure.newBlock());
  const offset = builder.load(counter, 4);
  const part = builder.load(builder.operation('add', from.address, offset), width, from.volatile);
  builder.store(builder.operation('add', to.address, offset), part, width, to.volatile);
  const next = builder.operation('add', offset, width);
  builder.store(counter, next, 4);
  builder.branchIf(builder.operation('ne', next, size), loop);
}

export function clearBytes(builder: Builder, place: Place, size: number): void {
  const zero = builder.constant(0);
  if (size > MOST_INLINE_ACCESSES * Math.min(place.align, 4)) {
    callHelper(builder, 'memset', [place.address, zero, builder.constant(size)], 0);
    return;
  }
  for (const { offset, width } of accessesFor(size, place.align))
    storeBytes(builder, partOf(builder, place, offset), width, zero);
}
