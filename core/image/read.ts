import { decodeText } from '../text/decode';
import { isElf, readElf } from './elf/read';
import type { LoadedImage } from './image';
import { readIntelHex } from './intel-hex';
import { MAX_IMAGE_FILE_BYTES, MIB } from './limits';
import { Loader } from './loader';
import { readSRecords } from './s-record';

export interface ReadOptions {
  /** Where a raw .bin file loads; 0 by default. */
  at?: number;
}

/** How much of a file is looked at to tell its format. */
const OPENING_BYTES = 8192;

/** What people open by mistake, by how it starts. */
const FOREIGN_FILES: readonly (readonly [start: string, what: string])[] = [
  ['!<arch>', 'a library of object files, which must be linked into a program first'],
  ['PK\x03\x04', 'a ZIP archive; unpack it first'],
  ['\x1f\x8b', 'a gzip archive; unpack it first'],
  ['MZ', 'a Windows program'],
  ['%PDF', 'a PDF document'],
  ['\x89PNG', 'a picture'],
  ['\xff\xd8\xff', 'a picture'],
  ['UF2\n', 'a UF2 image, for another kind of board'],
  ['version https://git-lfs', 'a Git LFS pointer; fetch the real file with `git lfs pull`'],
];

/** One whole record among the opening lines decides, so that a damaged first line is reported as such. */
function formatOf(name: string, bytes: Uint8Array): 'elf' | 'srec' | 'hex' | 'bin' | undefined {
  if (isElf(bytes)) return 'elf';
  const opening = decodeText(bytes.subarray(0, OPENING_BYTES));
  const isRaw = /\.bin$/i.test(name);
  // A raw image or a source, such as a boot loader's, may quote a record further down.
  const mayQuote = isRaw || /\.(c|h|s|asm|inc)$/i.test(name);
  const lines = opening.trimStart().split('\n', mayQuote ? 1 : 32);
  for (const line of lines) {
    if (/^S\d[0-9a-f]{8,}$/i.test(line.trim())) return 'srec';
    if (/^:[0-9a-f]{10,}$/i.test(line.trim())) return 'hex';
  }
  if (mayQuote) return isRaw ? 'bin' : undefined;
  if (/^(S\d[0-9a-f]{2}|\$\$ )/i.test(lines[0])) return 'srec';
  return /^:[0-9a-f]{2}/i.test(lines[0]) ? 'hex' : undefined;
}

/** Whether this is firmware for `readImage`, sound or not, rather than a source or a project. */
export function looksLikeImage(name: string, bytes: Uint8Array): boolean {
  return formatOf(name, bytes) !== undefined;
}

/** Reads ELF, S-records or Intel HEX, told apart by content, or a raw file named .bin. Throws InputError. */
export function readImage(name: string, bytes: Uint8Array, { at }: ReadOptions = {}): LoadedImage {
  const loader: Loader = new Loader(name);
  if (bytes.length > MAX_IMAGE_FILE_BYTES)
    loader.fail(`the file is bigger than the limit of ${MAX_IMAGE_FILE_BYTES / MIB} MiB`);
  const format = bytes.length > 0 ? formatOf(name, bytes) : undefined;
  if (!format) loader.fail(describeForeign(bytes));
  if (format === 'bin') {
    loader.load(at ?? 0, bytes);
    return loader.finish();
  }
  if (at !== undefined) loader.warn('this file says where it loads, so the address given for it was not used');
  if (format === 'elf') return readElf(bytes, loader);
  return (format === 'srec' ? readSRecords : readIntelHex)(decodeText(bytes), loader);
}

function describeForeign(bytes: Uint8Array): string {
  const text = decodeText(bytes.subarray(0, OPENING_BYTES)).trim();
  if (text === '' && bytes.length <= OPENING_BYTES) return 'the file is empty';
  const start = String.fromCharCode(...bytes.subarray(0, 32));
  const known = FOREIGN_FILES.find(([signature]) => start.startsWith(signature))?.[1];
  if (known) return `this is not firmware but ${known}`;
  if (/^<(!doctype|html)/i.test(text)) return 'this is not firmware but a web page; download the file itself';
  return 'this is not an ELF, S-record or Intel HEX file. If it is a raw memory image, give it a name that ends in .bin';
}
