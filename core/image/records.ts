// What S-records and Intel HEX share: lines of hexadecimal digits that end in a checksum.

import { hex } from '../text/numbers';
import type { Segment } from './image';
import type { Loader } from './loader';

const BYTES_PER_RECORD = 16;
/** Comments, and the symbols that Motorola's tools and objcopy can list between lines of $$. */
const COMMENT = /^(;|#|\/\/|\$\$|\S+ \$[0-9a-f]+$)/i;

/** Calls `read` with each record until it returns 'end'. Returns whether it did. */
export function readRecords(text: string, loader: Loader, read: (record: string) => 'end' | undefined): boolean {
  let ended = false;
  for (let start = 0; start < text.length; ) {
    const newline = text.indexOf('\n', start);
    const end = newline < 0 ? text.length : newline;
    const record = text.slice(start, end).trim();
    start = end + 1;
    loader.line++;
    if (record === '' || COMMENT.test(record)) continue;
    if (ended) {
      loader.warn('there is data after the end record; it was not loaded');
      break;
    }
    ended = read(record) === 'end';
  }
  return ended;
}

export interface RecordLayout {
  /** The characters before the digits. */
  prefix: number;
  /** How many more bytes a record has than its first byte says. */
  uncounted: number;
  /** What all its bytes add up to, in eight bits. */
  total: number;
}

/** A record's bytes between its count and its checksum, once both are found right. */
export function recordBody(record: string, layout: RecordLayout, loader: Loader): Uint8Array {
  const digits = record.slice(layout.prefix);
  const stray = /[^0-9a-f]/i.exec(digits);
  if (stray)
    loader.fail(`${JSON.stringify(stray[0])} in column ${layout.prefix + stray.index + 1} is not a hexadecimal digit`);
  const expected = 2 * ((Number.parseInt(digits.slice(0, 2), 16) || 0) + layout.uncounted);
  if (digits.length !== expected) {
    const fault = digits.length < expected ? 'is cut short' : 'is too long';
    loader.fail(`the record ${fault}: it has ${digits.length} digits, and its count calls for ${expected}`);
  }
  const bytes = new Uint8Array(expected / 2);
  for (let at = 0; at < bytes.length; at++) bytes[at] = 16 * digitAt(digits, 2 * at) + digitAt(digits, 2 * at + 1);
  const right = checksum(bytes.subarray(0, -1), layout);
  const given = bytes[bytes.length - 1];
  if (given !== right)
    loader.fail(`bad checksum: the record says ${hex(given, 2)}, but its bytes give ${hex(right, 2)}`);
  return bytes.subarray(1, -1);
}

function digitAt(digits: string, index: number): number {
  const code = digits.charCodeAt(index);
  return (code & 15) + (code > 0x39 ? 9 : 0);
}

function checksum(bytes: Iterable<number>, { total }: RecordLayout): number {
  let rest = total;
  for (const byte of bytes) rest -= byte;
  return rest & 255;
}

/** The inverse of `recordBody`, as a whole line. */
export function formatRecord(prefix: string, body: readonly number[], layout: RecordLayout): string {
  const bytes = [body.length + 2 - layout.uncounted, ...body];
  const digits = [...bytes, checksum(bytes, layout)].map((byte) => hex(byte, 2).slice(2));
  return `${prefix}${digits.join('')}\r\n`;
}

export function toBigEndian(value: number, size: number): number[] {
  return Array.from({ length: size }, (_, index) => (value >>> (8 * (size - 1 - index))) & 255);
}

/** Segments cut to the length of a record, on round addresses so that none crosses a 64 KiB boundary. */
export function* recordPieces(segments: readonly Segment[]): Generator<Segment> {
  for (const { address, bytes } of segments) {
    for (let start = 0; start < bytes.length; ) {
      const end = start + BYTES_PER_RECORD - ((address + start) % BYTES_PER_RECORD);
      yield { address: address + start, bytes: bytes.subarray(start, end) };
      start = end;
    }
  }
}
