// A source in Windows-1252 is read as text, so a letter such as é becomes its two bytes of UTF-8. That is right for
// words, but would silently spoil a string that was typed as a table of bytes.

import { decodeText, isWindows1252, windows1252Byte } from './decode';
import { InputError } from './input-error';

/** Comments and character constants are matched only to be passed over. */
const LITERALS = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|'(?:\\.|[^'\\\n]){1,8}'|"([^"\\\n]*(?:\\.[^"\\\n]*)*)"?/g;
/** Escapes that no text needs: a zero before the end, or a byte above 127. */
const BYTE_ESCAPE = /\\((0{1,3}(?![0-7])|x0+(?![\da-f])).|[23][0-7]{2}|x[89a-f][\da-f])/i;

/** Throws InputError if a C string has both raw bytes above 127 and escapes that show it to be binary data. */
export function decodeSource(name: string, bytes: Uint8Array): string {
  const text = decodeText(bytes);
  if (/\.[ch]$/i.test(name) && isWindows1252(bytes)) refuseRawBytes(name, text);
  return text;
}

function refuseRawBytes(name: string, text: string): void {
  for (const { 1: string = '', index } of text.matchAll(LITERALS)) {
    const raw = /\P{ASCII}/u.exec(string)?.[0];
    if (!raw || !BYTE_ESCAPE.test(string.replaceAll('\\\\', '/'))) continue;
    const line = text.slice(0, index).split('\n').length;
    throw new InputError(
      `${name}:${line}: this string mixes byte escapes with a character that is one byte in this file, but more in ` +
        `the program, whose strings are UTF-8; write \\${windows1252Byte(raw).toString(8)} for the byte, or save the file as UTF-8`,
    );
  }
}
