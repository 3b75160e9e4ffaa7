import { deflateSync } from 'fflate';
import { MIB } from '../image/limits';
import { InputError } from '../text/input-error';
import { grouped } from '../text/numbers';
import { FORMAT_VERSION, fromStored, type ProjectDocument, reading, refuseNewer, toStored } from './document';
import { fromBase64, toBase64 } from './encoding/base64';
import { inflateWithin, joinBytes } from './encoding/bytes';
import { crc32 } from './encoding/crc32';
import { readJson, writeJson } from './encoding/json';
import { MAX_DOCUMENT_BYTES, MAX_LINK_CHARACTERS } from './limits';

// A link's fragment is v<version>.<length of data>.<data>.<CRC-32 of data>. The length tells a cut link from an altered
// one. The checksum goes last because chat programs leave a final "-" or "_" out of a link, but never a digit.
// The data is base64 of deflated JSON, a zero byte, and then each run of bytes whose length the JSON gives.

const FRAGMENT = /^v(\d+)\.(\d+)\.([\w-]*)(?:\.([\da-f]{0,8}))?/;
const CUT_BEFORE_DATA = /^(v(\d+(\.\d*)?)?)?$/;
const CHECKSUM_DIGITS = 8;

function checksumOf(data: string): string {
  return crc32(new TextEncoder().encode(data)).toString(16).padStart(CHECKSUM_DIGITS, '0');
}

/** `base` is the address of the site. The result may be longer than MAX_LINK_CHARACTERS. */
export function writeLink(document: ProjectDocument, base: string): string {
  const runs: Uint8Array[] = [];
  const json = writeJson(toStored(document), (bytes) => {
    runs.push(bytes);
    return bytes.length;
  });
  const data = toBase64(deflateSync(joinBytes([new TextEncoder().encode(`${json}\0`), ...runs]), { level: 9 }));
  return `${base.split('#')[0]}#v${FORMAT_VERSION}.${data.length}.${data}.${checksumOf(data)}`;
}

/** Takes a whole address or only its fragment. Throws InputError. */
export function readLink(link: string): ProjectDocument {
  return reading('This link', () => {
    const packed = fromBase64(checkedData(link));
    const unpacked = packed ? inflateWithin(packed, MAX_DOCUMENT_BYTES) : 'damaged';
    if (unpacked === 'too big')
      throw new InputError(`is too big: it unpacks to more than ${MAX_DOCUMENT_BYTES / MIB} MiB`);
    if (unpacked === 'damaged' || !unpacked.includes(0)) throw new InputError('is damaged: it does not unpack');
    const jsonEnd = unpacked.indexOf(0);
    let next = jsonEnd + 1;
    const nextRun = (length: unknown) => {
      if (typeof length !== 'number' || length !== length >>> 0 || next + length > unpacked.length) return undefined;
      next += length;
      return unpacked.slice(next - length, next);
    };
    return fromStored(readJson(new TextDecoder().decode(unpacked.subarray(0, jsonEnd)), nextRun));
  });
}

function checkedData(link: string): string {
  if (link.length > MAX_LINK_CHARACTERS) {
    throw new InputError(
      `is too long: ${grouped(link.length)} characters, where the limit is ${grouped(MAX_LINK_CHARACTERS)}. Ask for the project as a file`,
    );
  }
  // Mail programs fold long lines.
  const fragment = link.slice(link.indexOf('#') + 1).replace(/\s|%20|%0[ad]/gi, '');
  const askAgain = 'Ask for it again, or for the project as a file';
  const cut = (detail: string) => new InputError(`was cut short${detail}, as chat programs often do. ${askAgain}`);
  const altered = new InputError(`has been altered: it does not match its checksum. ${askAgain}`);
  if (CUT_BEFORE_DATA.test(fragment)) throw cut('');
  refuseNewer(Number(/^v(\d+)\./.exec(fragment)?.[1] ?? 0));
  const [matched, version, length, data, checksum = ''] = FRAGMENT.exec(fragment) ?? [];
  if (matched === undefined) throw altered;
  // What follows may be a bracket, a full stop or an ellipsis that was taken for part of the link.
  const endsThere = !new RegExp(`[\\w-]\\.[\\da-f]{${CHECKSUM_DIGITS}}\\W*$`).test(fragment);
  if (checksum.length < CHECKSUM_DIGITS && endsThere && data.length <= Number(length)) {
    throw cut(
      data.length < Number(length) ? ` after ${grouped(data.length)} of its ${grouped(Number(length))} characters` : '',
    );
  }
  if (Number(version) !== FORMAT_VERSION || data.length !== Number(length) || checksum !== checksumOf(data))
    throw altered;
  return data;
}
