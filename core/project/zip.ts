import { zipSync } from 'fflate';
import { MIB } from '../image/limits';
import { decodeText } from '../text/decode';
import { InputError } from '../text/input-error';
import { grouped } from '../text/numbers';
import { inflateWithin } from './encoding/bytes';
import { crc32 } from './encoding/crc32';
import { MAX_DOCUMENT_BYTES, MAX_ZIP_ENTRIES } from './limits';

// fflate writes zips, but its reader neither checks their checksums nor stops at a size, so they are read here.

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

const END_SIGNATURE = 0x06054b50;
const ENTRY_SIGNATURE = 0x02014b50;
const END_BYTES = 22;
const STORED = 0;
const DEFLATED = 8;

export function looksLikeZip(name: string, bytes: Uint8Array): boolean {
  return (
    /\.zip$/i.test(name) || (!/\.bin$/i.test(name) && String.fromCharCode(...bytes.subarray(0, 4)) === 'PK\x03\x04')
  );
}

/** A path that stays inside the folder that it is unpacked into, and that every file system takes. */
export function safePath(path: string): string {
  const parts = path.split(/[\\/]/).filter((part) => !/^\.*$/.test(part));
  return parts.map((part) => part.replace(/[<>:"|?*\p{Cc}]/gu, '_')).join('/') || 'file';
}

/** Files whose names would clash are numbered. */
export function writeZip(files: readonly NamedBytes[]): Uint8Array {
  const taken = new Set<string>();
  const entries = files.map(({ name, bytes }) => {
    let path = safePath(name);
    for (let copy = 2; taken.has(path.toLowerCase()); copy++)
      path = safePath(name).replace(/(\.[^./]*)?$/, ` ${copy}$1`);
    taken.add(path.toLowerCase());
    return [path, bytes] as const;
  });
  return zipSync(Object.fromEntries(entries), { mtime: '2001-01-01T12:00:00' });
}

/** The files of a zip, without the clutter that archivers and version control add. Throws InputError. */
export function readZip({ name, bytes }: NamedBytes): NamedBytes[] {
  const fail = (problem: string) => new InputError(`${name} ${problem}.`);
  if (bytes.length === 0) throw fail('is empty');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const number = (at: number, size: 2 | 4) => {
    if (at + size > bytes.length) throw fail('is damaged: its list of files points outside it');
    return size === 2 ? view.getUint16(at, true) : view.getUint32(at, true);
  };

  let end = bytes.length - END_BYTES;
  while (end >= 0 && number(end, 4) !== END_SIGNATURE) end--;
  if (end < 0) throw fail('is cut short, or is not a zip file');
  const count = number(end + 10, 2);
  if (count > MAX_ZIP_ENTRIES) throw fail(`holds more than the limit of ${grouped(MAX_ZIP_ENTRIES)} files`);

  const files: NamedBytes[] = [];
  let room = MAX_DOCUMENT_BYTES;
  for (let index = 0, next = number(end + 16, 4); index < count; index++) {
    const entry = next;
    if (number(entry, 4) !== ENTRY_SIGNATURE) throw fail('is damaged: its list of files cannot be read');
    const nameEnd = entry + 46 + number(entry + 28, 2);
    next = nameEnd + number(entry + 30, 2) + number(entry + 32, 2);
    const path = decodeText(bytes.subarray(entry + 46, nameEnd))
      .normalize()
      .replaceAll('\\', '/');
    if (/\/$|(^|\/)(__MACOSX\/|\.[^./])/.test(path)) continue;

    const method = number(entry + 10, 2);
    if (number(entry + 8, 2) & 1) throw fail('is protected by a password. Unpack it first');
    if (method !== STORED && method !== DEFLATED) throw fail('is compressed in an unusual way. Unpack it first');
    const header = number(entry + 42, 4);
    const start = header + 30 + number(header + 26, 2) + number(header + 28, 2);
    const packed = bytes.subarray(start, start + number(entry + 20, 4));
    const size = number(entry + 24, 4);
    room -= Math.max(size, packed.length);
    if (room < 0) throw fail(`unpacks to more than the limit of ${MAX_DOCUMENT_BYTES / MIB} MiB`);
    const content = method === STORED ? packed.slice() : inflateWithin(packed, size);
    if (typeof content === 'string' || crc32(content) !== number(entry + 16, 4)) {
      throw fail(`is damaged: ${path} does not match its checksum`);
    }
    files.push({ name: safePath(path), bytes: content });
  }
  return files;
}
