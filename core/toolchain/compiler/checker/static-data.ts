// The bytes that an object of static storage starts with.
import { grouped } from '../../../text/numbers';
import type { SourcePosition } from '../../diagnostic';
import { LIMITS } from '../limits';
import type { Initialiser } from '../parser/syntax';
import type { Expression, Global, StaticData } from '../tree';
import { arrayOf, type IntegerType, isScalar, sizeOf, type Type } from '../types';
import { constantPlace, linkTimeValue } from './build';
import type { Checker } from './checker';
import { type Entry, flattenInitialiser } from './initialisers';
import { isFaulty, qualifiersOf } from './type-rules';

/** An object that only this unit can name. Its symbol is `stem` and a number. */
export function unlinkedObject(checker: Checker, type: Type, at: SourcePosition, stem = '.LC'): Global {
  const symbol = `${stem}${checker.unlinked.length}`;
  const global: Global = { storage: 'static', symbol, type, at, exported: false, attributes: {} };
  checker.unlinked.push(global);
  return global;
}

/** Equal strings share one object. */
export function stringObject(
  checker: Checker,
  units: readonly number[],
  unit: IntegerType,
  at: SourcePosition,
): Global {
  const key = `${unit.name} ${unit.const} ${units}`;
  const known = checker.strings.get(key);
  if (known) return known;
  const bytes = allocate(checker, (units.length + 1) * unit.size, at);
  if (unit.size === 1) bytes.set(units);
  else for (const [index, value] of units.entries()) writeNumber(bytes, index * unit.size, unit.size, BigInt(value));
  const global = unlinkedObject(checker, arrayOf(unit, units.length + 1), at);
  checker.strings.set(key, Object.assign(global, { readOnly: true, data: { bytes, addresses: [] } }));
  return global;
}

export function initialiseStatic(checker: Checker, global: Global, initialiser: Initialiser | undefined): void {
  let entries: Entry[] = [];
  if (initialiser) {
    const outer = checker.inStaticInitialiser;
    checker.inStaticInitialiser = true;
    ({ type: global.type, entries } = flattenInitialiser(
      checker,
      global.type,
      initialiser,
      global.name ? `'${global.name}'` : 'this',
    ));
    checker.inStaticInitialiser = outer;
  }
  for (const { value } of entries) {
    if (!value || isConstant(value) || isFaulty(value.type)) continue;
    checker.error(
      value.at,
      'a global or static variable gets its value before the program runs, so this must be a constant',
    );
  }
  global.data = staticData(checker, global.type, entries, global.at);
  const qualifiers = qualifiersOf(global.type);
  global.readOnly = qualifiers.const === true && !qualifiers.volatile;
  const value = entries[0]?.value;
  if (global.readOnly && !global.attributes.weak && isScalar(global.type) && value)
    checker.knownValues.set(global, value);
}

/** The data that an aggregate is copied from: that of a string, a compound literal or a `const` object. */
function dataBehind(value: Expression): { data: StaticData; offset: number } | undefined {
  const { target, addend = 0n } = constantPlace(value) ?? {};
  return target?.data && (target.readOnly || !target.name) ? { data: target.data, offset: Number(addend) } : undefined;
}

export function isConstant(value: Expression): boolean {
  if (!isScalar(value.type)) return dataBehind(value) !== undefined;
  return value.kind === 'float' || linkTimeValue(value) !== undefined;
}

function allocate(checker: Checker, size: number, at: SourcePosition): Uint8Array {
  checker.initialisedBytes += size;
  if (checker.initialisedBytes > LIMITS.initialisedBytes) {
    checker.reporter.abandon(
      at,
      `initial values take more than the limit of ${grouped(LIMITS.initialisedBytes)} bytes`,
    );
  }
  return new Uint8Array(size);
}

function sizeOfEntry({ bitField, type }: Entry): number {
  return bitField?.unitSize ?? sizeOf(type);
}

/** Passes over any entry that is not constant. */
export function staticData(checker: Checker, type: Type, entries: readonly Entry[], at: SourcePosition): StaticData {
  const size = sizeOf(type);
  let end = 0;
  for (const entry of entries) {
    const isZero = !entry.value || (entry.value.kind === 'integer' && entry.value.value === 0n);
    if (!isZero || entry.offset >= size) end = Math.max(end, entry.offset + sizeOfEntry(entry));
  }
  const bytes = allocate(checker, end, at);
  const addresses = new Map<number, StaticData['addresses'][number]>();
  for (const entry of entries) {
    const { offset, value } = entry;
    const stop = Math.min(offset + sizeOfEntry(entry), end);
    for (let byte = offset; addresses.size > 0 && byte < stop; byte++) addresses.delete(byte);
    if (!entry.bitField) bytes.fill(0, offset, stop);
    if (!value) continue;
    const source = isScalar(value.type) ? undefined : dataBehind(value);
    const { target, addend = 0n } = linkTimeValue(value) ?? {};
    if (source) {
      const shift = offset - source.offset;
      bytes.set(source.data.bytes.subarray(source.offset, stop - shift), offset);
      for (const address of source.data.addresses) {
        const moved = address.offset + shift;
        if (moved >= offset && moved < stop) addresses.set(moved, { ...address, offset: moved });
      }
    } else if (value.kind === 'float') writeFloat(bytes, entry, value.value);
    else if (!target) writeInteger(bytes, entry, addend);
    else if (entry.bitField) checker.error(value.at, 'an address cannot be the first value of a bit-field');
    else addresses.set(offset, { offset, target, addend: Number(BigInt.asIntN(32, addend)) });
  }
  return { bytes, addresses: [...addresses.values()].sort((a, b) => a.offset - b.offset) };
}

function writeNumber(bytes: Uint8Array, offset: number, size: number, value: bigint): void {
  for (let byte = size - 1, rest = value; byte >= 0; byte--, rest >>= 8n) bytes[offset + byte] = Number(rest & 0xffn);
}

function writeInteger(bytes: Uint8Array, entry: Entry, value: bigint): void {
  const { offset, bitField } = entry;
  const size = sizeOfEntry(entry);
  let unit = value;
  if (bitField) {
    const shift = BigInt(bitField.shift);
    const mask = ((1n << BigInt(bitField.width)) - 1n) << shift;
    unit = 0n;
    for (let byte = 0; byte < size; byte++) unit = (unit << 8n) | BigInt(bytes[offset + byte] ?? 0);
    unit = (unit & ~mask) | ((value << shift) & mask);
  }
  writeNumber(bytes, offset, size, unit);
}

function writeFloat(bytes: Uint8Array, { offset, type }: Entry, value: number): void {
  const view = new DataView(bytes.buffer);
  const isSingle = sizeOf(type) === 4;
  // Hosts differ in the bits of their NaN.
  if (Number.isNaN(value)) view.setUint32(offset, isSingle ? 0x7fc0_0000 : 0x7ff8_0000);
  else if (isSingle) view.setFloat32(offset, value);
  else view.setFloat64(offset, value);
}
