import { InputError } from '../../core/text/input-error';

export const LINE_ENDINGS = { none: '', CR: '\r', LF: '\n', CRLF: '\r\n' };
export type LineEnding = keyof typeof LINE_ENDINGS;

/** The bytes for typed or pasted text, in which xterm has made every line end a CR. */
export function typedBytes(text: string, ending: LineEnding): Uint8Array {
  return new TextEncoder().encode(text.replaceAll('\r', LINE_ENDINGS[ending]));
}

/** Reads "48 69", "4869" or "0x48, 0x69". */
export function parseHexBytes(text: string): Uint8Array {
  const words = text.split(/[\s,]+/).filter(Boolean);
  const pairs = words.flatMap((word) => {
    const digits = /^(?:0x)?([\da-f]|(?:[\da-f]{2})+)$/i.exec(word)?.[1];
    if (!digits) throw new InputError(`"${word}" is not a byte in hexadecimal, such as 0D.`);
    return digits.match(/..?/g) ?? [];
  });
  return Uint8Array.from(pairs, (pair) => Number.parseInt(pair, 16));
}
