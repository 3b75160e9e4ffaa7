/** Windows-1252's characters for bytes 0x80 to 0x9F. Some versions of Node decode it as Latin-1, which lacks them. */
const WINDOWS_1252_HIGH = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

/** More bytes than this that are not UTF-8 are no accident. */
const MOST_STRAYS = 1000;

/** The text of a file however an editor saved it: UTF-8, UTF-16 or Windows-1252, tidied by `normaliseText`. */
export function decodeText(bytes: Uint8Array): string {
  const utf16 = utf16Encoding(bytes);
  return normaliseText(utf16 ? new TextDecoder(utf16).decode(bytes) : (decodeUtf8(bytes) ?? decodeMixed(bytes)));
}

/** Drops a byte-order mark and a final Ctrl-Z, and ends every line with a plain newline. */
export function normaliseText(text: string): string {
  const lines = text.replace(/^\ufeff+/, '').replace(/\r\r\n|\r\n?/g, '\n');
  let end = lines.length;
  while (end > 0 && '\x1a\n\0'.includes(lines[end - 1])) end--;
  const endOfFile = lines.indexOf('\x1a', end);
  return endOfFile < 0 ? lines : lines.slice(0, endOfFile);
}

/** Goes by the byte-order mark or, with none, by the zero byte that UTF-16 gives each ASCII character. */
function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const pairs = Math.min(bytes.length >> 1, 256);
  let littleEndian = 0;
  let bigEndian = 0;
  for (let at = 0; at < 2 * pairs; at += 2) {
    if (bytes[at] !== 0 && bytes[at + 1] === 0) littleEndian++;
    if (bytes[at] === 0 && bytes[at + 1] !== 0) bigEndian++;
  }
  if (littleEndian > pairs * 0.6) return 'utf-16le';
  return bigEndian > pairs * 0.6 ? 'utf-16be' : undefined;
}

function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeWindows1252(bytes: Uint8Array): string {
  return new TextDecoder('latin1')
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252_HIGH[character.charCodeAt(0) - 0x80]);
}

/** Whether `decodeText` reads some of these bytes as Windows-1252. */
export function isWindows1252(bytes: Uint8Array): boolean {
  return !utf16Encoding(bytes) && decodeUtf8(bytes) === undefined;
}

export function windows1252Byte(character: string): number {
  const high = WINDOWS_1252_HIGH.indexOf(character);
  return high < 0 ? character.charCodeAt(0) : 0x80 + high;
}

/**
 * A file that has been through two editors can be UTF-8 with some stray bytes. Windows-1252 text holds a UTF-8 sequence
 * only by rare chance, so it is the commoner of the two that says which this is.
 */
function decodeMixed(bytes: Uint8Array): string {
  const text = decodeWindows1252(bytes);
  const strays: number[] = [];
  let sequences = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    const length = utf8Length(bytes, at);
    if (length === 0) strays.push(at);
    else [sequences, at] = [sequences + 1, at + length - 1];
    if (strays.length > MOST_STRAYS) break;
  }
  if (strays.length > Math.min(sequences, MOST_STRAYS)) return text.replace(/^ï»¿/, '');
  const utf8 = new TextDecoder();
  const ends = [...strays, bytes.length];
  return ends
    .map((end, index) => utf8.decode(bytes.subarray((ends[index - 1] ?? -1) + 1, end)) + text.charAt(end))
    .join('');
}

/** The length of the UTF-8 sequence that starts here, or 0 if none does. */
function utf8Length(bytes: Uint8Array, at: number): number {
  const length = Math.clz32(~bytes[at] << 24);
  if (length < 2 || length > 4) return 0;
  for (let next = 1; next < length; next++) if (bytes[at + next] >> 6 !== 0b10) return 0;
  return length;
}
