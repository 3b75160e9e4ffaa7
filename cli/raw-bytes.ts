// A source in Windows-1252 is read as text, so a letter such as é becomes its two bytes of UTF-8. That is right for
// words, but would silently spoil a string that was typed as a table of bytes.

import { isUtf8 } from 'node:buffer';
import { InputError } from '../core/text/input-error';

/** Comments and character constants are matched only to be passed over. */
const LITERALS = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|'(?:\\.|[^'\\\n]){1,8}'|"([^"\\\n]*(?:\\.[^"\\\n]*)*)"?/g;
/** Escapes that no text needs: a zero before the end, or a byte above 127. */
const BYTE_ESCAPE = /\\((0{1,3}(?![0-7])|x0+(?![\da-f])).|[23][0-7]{2}|x[89a-f][\da-f])/i;

/** Throws if a C string has both raw bytes above 127 and escapes that show it to be binary data. */
export function refuseRawBytes(name: string, bytes: Uint8Array): void {
  if (!/\.[ch]$/i.test(name) || isUtf8(bytes)) return;
  const text = Buffer.from(bytes).toString('latin1');
  for (const { 1: string = '', index } of text.matchAll(LITERALS)) {
    const raw = /[\x80-\xff]/.exec(string)?.[0].charCodeAt(0);
    if (!raw || !BYTE_ESCAPE.test(string.replaceAll('\\\\', '/'))) continue;
    const line = text.slice(0, index).split(/\r\n?|\n/).length;
    throw new InputError(
      `${name}:${line}: this string mixes byte escapes with a character that is one byte in this file, but more in ` +
        `the program, whose strings are UTF-8; write \\${raw.toString(8)} for the byte, or save the file as UTF-8`,
    );
  }
}
