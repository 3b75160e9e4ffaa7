import type { Piece } from './log';

/** Turns pieces, given in order, into what is written to xterm. */
export type Painter = (piece: Piece) => string;

const ESCAPE = '\x1b';
const DIM = `${ESCAPE}[2m`;
const NORMAL = `${ESCAPE}[22m`;

/**
 * Escapes other than those for colour and the cursor, and the C1 controls. Some begin a string that would swallow all
 * that follows, or switch the alphabet, and line noise is full of them.
 */
const UNSAFE = new RegExp(`${ESCAPE}(?![[78cDEM])|[\x80-\x9f]`, 'g');

export function textPainter(): Painter {
  const decoder = new TextDecoder();
  let held = '';
  return ({ bytes, echo }) => {
    if (echo)
      return new TextDecoder().decode(bytes).replace(/\r\n?/g, '\n').replaceAll('\x7f', '\b \b').replace(UNSAFE, '');
    const text = held + decoder.decode(bytes, { stream: true });
    // What an escape means depends on the character after it.
    held = text.endsWith(ESCAPE) ? ESCAPE : '';
    return text.slice(0, text.length - held.length).replace(UNSAFE, '\ufffd');
  };
}

const DIGITS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).toUpperCase().padStart(2, '0'));

/** Rows of bytes in hexadecimal, as many as fit in the columns. What was typed is dim. */
export function hexPainter(columns: number): Painter {
  const perRow = [32, 16, 8].find((count) => 3 * count <= columns) ?? 4;
  let painted = 0;
  return ({ bytes, echo }) => {
    let text = '';
    for (const byte of bytes) text += DIGITS[byte] + (++painted % perRow === 0 ? ' \n' : ' ');
    return echo ? DIM + text + NORMAL : text;
  };
}
