/** Windows-1252's characters for bytes 0x80 to 0x9F. Some versions of Node decode it as Latin-1, which lacks them. */
const WINDOWS_1252_HIGH = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

/** The text of a file however an editor saved it: UTF-8, UTF-16 or Windows-1252, tidied by `normaliseText`. */
export function decodeText(bytes: Uint8Array): string {
  const utf16 = utf16Encoding(bytes);
  return normaliseText(utf16 ? new TextDecoder(utf16).decode(bytes) : decodeBytewise(bytes));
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

function decodeBytewise(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const hasUtf8Mark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return new TextDecoder('latin1')
      .decode(hasUtf8Mark ? bytes.subarray(3) : bytes)
      .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252_HIGH[character.charCodeAt(0) - 0x80]);
  }
}
