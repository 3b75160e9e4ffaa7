// Sections, symbols and the first values of objects. Each function and object has a section of its own, so that the
// linker can leave out those that nothing uses.
import type { Global, StaticData } from '../tree';
import { alignOf, sizeOf } from '../types';
import { addressText, isText, numberText, quoteBytes } from './text';

const BYTES_PER_LINE = 16;
const CHARACTERS_PER_LINE = 96;
const DIRECTIVES: Readonly<Record<number, string>> = { 1: '.byte', 2: '.short', 4: '.long' };

function isAllZero({ bytes, addresses }: StaticData): boolean {
  return addresses.length === 0 && bytes.every((byte) => byte === 0);
}

function sectionOf({ symbol, data, readOnly, attributes: { section } }: Global, retained: boolean): string {
  const usual = !data ? '.text' : readOnly ? '.rodata' : isAllZero(data) ? '.bss' : '.data';
  const flags = (!data ? 'ax' : readOnly ? 'a' : 'aw') + (retained && !section ? 'R' : '');
  return `${section ?? `${usual}.${symbol.replace(/^\./, '')}`}, "${flags}"`;
}

/** The linker keeps what is `retained`, even if nothing refers to it. */
export function printSymbol(global: Global, align: number, retained: boolean, lines: string[]): void {
  const { symbol, name, exported, inlineOnly, attributes, code } = global;
  lines.push('', `\t.section ${sectionOf(global, retained)}`);
  const boundary = Math.max(align, attributes.align ?? 1);
  if (boundary > 1) lines.push(`\t.balign\t${boundary}`);
  // An inline definition that is still called stands in for the external one, unless there is one.
  if (attributes.weak || inlineOnly) lines.push(`\t.weak\t${symbol}`);
  else if (exported) lines.push(`\t.globl\t${symbol}`);
  if (name) lines.push(`\t.type\t${symbol}, ${code ? '@function' : '@object'}`);
  lines.push(`${symbol}:`);
}

/** Numbers of `width` bytes, or a string if that is what the bytes look like. */
function printBytes(bytes: Uint8Array, width: number, lines: string[]): void {
  if (bytes.length % width !== 0) {
    printBytes(bytes, 1, lines);
  } else if (
    width === 1 &&
    bytes.length > 1 &&
    bytes.every((byte, i) => isText(byte) || (byte === 0 && i === bytes.length - 1))
  ) {
    for (let at = 0; at < bytes.length; at += CHARACTERS_PER_LINE) {
      const line = bytes.subarray(at, at + CHARACTERS_PER_LINE);
      lines.push(line.at(-1) === 0 ? `\t.asciz\t${quoteBytes(line.subarray(0, -1))}` : `\t.ascii\t${quoteBytes(line)}`);
    }
  } else {
    for (let at = 0; at < bytes.length; at += BYTES_PER_LINE) {
      const numbers: string[] = [];
      for (let i = at; i < Math.min(at + BYTES_PER_LINE, bytes.length); i += width)
        numbers.push(numberText(bytes.subarray(i, i + width).reduce((word, byte) => (word << 8) | byte, 0)));
      lines.push(`\t${DIRECTIVES[width]}\t${numbers.join(', ')}`);
    }
  }
}

/** A long stretch of zeros is one line, so that the listing of a large, sparse array stays short. */
function printStretch(bytes: Uint8Array, length: number, width: number, lines: string[]): void {
  let printed = 0;
  for (let at = 0; at < length; at += BYTES_PER_LINE) {
    let end = at;
    while (end < bytes.length && bytes[end] === 0) end++;
    end = end >= bytes.length ? length : end - (end % BYTES_PER_LINE);
    if (end - at < 2 * BYTES_PER_LINE && (at > 0 || end < length)) continue;
    printBytes(bytes.subarray(printed, at), width, lines);
    lines.push(`\t.zero\t${end - at}`);
    printed = end;
    at = end - BYTES_PER_LINE;
  }
  const rest = new Uint8Array(length - printed);
  rest.set(bytes.subarray(printed));
  printBytes(rest, width, lines);
}

export function printObject(
  global: Global,
  { bytes, addresses }: StaticData,
  retained: boolean,
  lines: string[],
): void {
  const { symbol, name, type, attributes } = global;
  const size = Math.max(sizeOf(type), bytes.length, (addresses.at(-1)?.offset ?? -4) + 4);
  const width = Math.min(alignOf(type), 4);
  // GCC puts arrays on word boundaries, and programs that cast a buffer of bytes have come to rely on it.
  printSymbol(global, Math.max(alignOf(type), size >= 4 && !attributes.section ? 4 : 1), retained, lines);
  let at = 0;
  for (const { offset, target, addend } of addresses) {
    printStretch(bytes.subarray(at, offset), offset - at, width, lines);
    lines.push(`\t.long\t${addressText(target.symbol, addend)}`);
    at = offset + 4;
  }
  printStretch(bytes.subarray(at), size - at, width, lines);
  if (name) lines.push(`\t.size\t${symbol}, ${size}`);
}
