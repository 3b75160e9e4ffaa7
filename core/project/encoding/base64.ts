const ALPHABET = new TextEncoder().encode('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_');

const VALUES = new Int8Array(128).fill(-1);
ALPHABET.forEach((character, value) => {
  VALUES[character] = value;
});

/** Base64 in the alphabet for URLs, with no padding. */
export function toBase64(bytes: Uint8Array): string {
  const text = new Uint8Array(Math.ceil((bytes.length * 4) / 3));
  for (let at = 0; at < text.length; at++) {
    const first = (at * 3) >> 2;
    const pair = (bytes[first] << 8) | (bytes[first + 1] ?? 0);
    text[at] = ALPHABET[(pair >> (10 - ((at * 6) & 7))) & 63];
  }
  return new TextDecoder().decode(text);
}

/** Undefined if the text is not what `toBase64` writes. */
export function fromBase64(text: string): Uint8Array | undefined {
  const bytes = new Uint8Array((text.length * 3) >> 2);
  let bits = 0;
  let count = 0;
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const value = VALUES[text.charCodeAt(at)] ?? -1;
    if (value < 0) return undefined;
    bits = (bits << 6) | value;
    count += 6;
    if (count >= 8) {
      count -= 8;
      bytes[length++] = bits >> count;
    }
  }
  return bytes;
}
