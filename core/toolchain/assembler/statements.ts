// Cuts a file into statements and drops its comments.

import type { SourceFile, SourcePosition } from '../diagnostic';
import { FatalFault } from './fault';

/** Its position is that of the first character of its text. */
export interface Statement extends SourcePosition {
  text: string;
  /** It comes after a semicolon, so it may have been meant as a comment. */
  afterSemicolon: boolean;
  /** For a macro's body: the macro, and the line in the user's sight that called it. */
  expansion: { macro: string; call: SourcePosition } | undefined;
}

/** Where each line of a preprocessed file came from. */
export type Origins = readonly { file: string; line: number }[];

const SPECIAL = /["'/#;]/g;
const CHARACTER = /'\\?.?'?/y;
/** Other assemblers mark a number with #. Only there does it not start a comment. */
const IMMEDIATE_MARK = /(?<=(?:,|\btrap)\s?\s?)#[\w(+~'-]/y;

function lengthAt(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0].length ?? 0;
}

/** With its quotes. One that is never closed runs to the end of the line. */
export function stringLength(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return Math.min(at + 1, text.length) - start;
}

export function* statementsOf({ name, text: whole }: SourceFile, origins?: Origins): Generator<Statement> {
  let openComment: SourcePosition | undefined;
  for (let index = 0, from = 0; from < whole.length; index++) {
    const newline = whole.indexOf('\n', from);
    const text = whole.slice(from, newline < 0 ? whole.length : newline);
    from += text.length + 1;
    const file = origins?.[index]?.file ?? name;
    const line = origins?.[index]?.line ?? index + 1;

    // `kept` is the statement as far as `start`. A comment within it becomes spaces, so that columns stay true.
    let kept = '';
    let start = 0;
    let column = 1;
    let afterSemicolon = false;
    for (let at = 0; ; ) {
      if (openComment) {
        const close = text.indexOf('*/', at);
        at = close < 0 ? text.length : close + 2;
        if (close >= 0) openComment = undefined;
        if (kept === '') column = at + 1;
        else kept += ' '.repeat(at - start);
        start = at;
      }
      SPECIAL.lastIndex = at;
      at = SPECIAL.test(text) ? SPECIAL.lastIndex - 1 : text.length;
      const character = text[at];
      if (character === '"' || character === "'") {
        at += character === '"' ? stringLength(text, at) : lengthAt(CHARACTER, text, at);
      } else if (text.startsWith('/*', at)) {
        openComment = { file, line, column: at + 1, endColumn: at + 3 };
        kept += text.slice(start, at);
        start = at;
        at += 2;
      } else if (isOperandCharacter(text, at, start, kept)) {
        at++;
      } else {
        kept = (kept + text.slice(start, at)).trimEnd();
        if (kept !== '') yield { file, line, column, text: kept, afterSemicolon, expansion: undefined };
        if (character !== ';') break;
        kept = '';
        start = ++at;
        column = start + 1;
        afterSemicolon = true;
      }
    }
  }
  if (openComment) throw new FatalFault('this comment is never closed with */', openComment);
}

/** A lone slash divides, unless it starts the statement. */
function isOperandCharacter(text: string, at: number, start: number, kept: string): boolean {
  if (text[at] === '#') return lengthAt(IMMEDIATE_MARK, text, at) > 0;
  if (text[at] !== '/' || text[at + 1] === '/') return false;
  let before = at;
  while (before > start && text[before - 1] <= ' ') before--;
  return kept !== '' || before > start;
}
