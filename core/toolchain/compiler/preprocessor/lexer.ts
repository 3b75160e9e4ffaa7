// Cuts text into preprocessing tokens (C11 6.4), one at a time.
import type { SourceFile, SourcePosition } from '../../diagnostic';
import type { Token, TokenKind } from './token';

export interface Comment extends SourcePosition {
  text: string;
  lastLine: number;
  /** No token comes before it on its line. */
  startsLine: boolean;
  closed: boolean;
}

export interface LexerOptions {
  /** In assembly, a quote with no partner is an ordinary character. */
  assembly?: boolean;
  onComment?(comment: Comment): void;
}

const NAME = /(?:[\p{ID_Continue}$]|\\u[\da-fA-F]{4}|\\U[\da-fA-F]{8})+/uy;
const NUMBER = /\.?\d(?:[eEpP][+-]|[\w.])*/y;
const PUNCTUATOR =
  /\.\.\.|<<=?|>>=?|->|\+\+|--|&&|\|\||##|%:%:|<[:%]|[:%]>|%:|\?\?(?:=\?\?=|!\?\?!|[!']=?|[=()<>-])|[-+*/%&|^<>=!]=?|[~?:.#]/y;
const CURLY_QUOTED = /[“”„][^“”"\n]{0,500}[“”"]|[‘’][^‘’'\n]{0,4}[‘’']/y;
/** Like GCC, this lets blanks come between the backslash and the end of the line. */
const LINE_SPLICE_OR_END = /\\[ \t]*\n|\n/g;
const LITERAL_PREFIXES = new Set(['L', 'u', 'U', 'u8']);

const NEWLINE = 10;
const BACKSLASH = 92;

function isAsciiNamePart(code: number): boolean {
  const lower = code | 32;
  return (lower >= 97 && lower <= 122) || (code >= 48 && code <= 57) || code === 95 || code === 36;
}

export class Lexer {
  /** `#line` changes these two. */
  file: string;
  lineOffset = 0;
  /** The source with its continued lines joined, and where each of its original lines starts. */
  private readonly text: string;
  private readonly lineStarts = [0];
  private line = 0;
  private at = 0;
  private startsLine = true;
  private spaced = false;

  constructor(
    source: SourceFile,
    private readonly options: LexerOptions = {},
  ) {
    this.file = source.name;
    let removed = 0;
    this.text = source.text.replace(LINE_SPLICE_OR_END, (match: string, offset: number) => {
      if (match !== '\n') removed += match.length;
      this.lineStarts.push(offset + match.length - removed);
      return match === '\n' ? match : '';
    });
  }

  next(): Token {
    while (this.atLineEnd() && this.at < this.text.length) {
      this.at++;
      this.startsLine = this.spaced = true;
    }
    const start = this.at;
    const kind = this.scan();
    const column = this.columnOf(start);
    const token: Token = {
      kind,
      text: this.text.slice(start, this.at),
      file: this.file,
      line: this.lineNumber,
      column,
      endColumn: column + this.at - start,
      spaced: this.spaced,
      startsLine: this.startsLine,
      macro: undefined,
      inert: false,
    };
    this.startsLine = this.spaced = false;
    return token;
  }

  /** Skips blanks and comments, and says whether the line has nothing more. */
  atLineEnd(): boolean {
    const { text } = this;
    while (this.at < text.length) {
      const code = text.charCodeAt(this.at);
      if (code === NEWLINE) return true;
      if (code === 32 || (code >= 9 && code <= 13)) this.at++;
      else if (code === 47 && (text[this.at + 1] === '*' || text[this.at + 1] === '/')) this.skipComment();
      else return false;
      this.spaced = true;
    }
    return true;
  }

  private get lineNumber(): number {
    return this.line + 1 + this.lineOffset;
  }

  /** Also moves on to the line of `offset`. */
  private columnOf(offset: number): number {
    const { lineStarts } = this;
    while (this.line + 1 < lineStarts.length && lineStarts[this.line + 1] <= offset) this.line++;
    return offset - lineStarts[this.line] + 1;
  }

  private skipComment(): void {
    const start = this.at;
    const isBlock = this.text[start + 1] === '*';
    const end = this.text.indexOf(isBlock ? '*/' : '\n', start + 2);
    this.at = end < 0 ? this.text.length : end + (isBlock ? 2 : 0);
    const column = this.columnOf(start);
    const line = this.lineNumber;
    this.columnOf(this.at);
    this.options.onComment?.({
      file: this.file,
      line,
      column,
      lastLine: this.lineNumber,
      text: this.text.slice(start, this.at),
      startsLine: this.startsLine,
      closed: end >= 0 || !isBlock,
    });
  }

  private scan(): TokenKind {
    if (this.at >= this.text.length) return 'end';
    const first = this.text[this.at];
    if ('(),;{}[]'.includes(first)) {
      this.at++;
      return 'punctuator';
    }
    if (first <= '9' && this.skip(NUMBER)) return 'number';
    if (first === '"' || first === "'") return this.scanQuoted();
    const name = this.scanName();
    if (name) return name;
    if (this.skip(PUNCTUATOR)) return 'punctuator';
    if (!this.skip(CURLY_QUOTED)) this.at += (this.text.codePointAt(this.at) ?? 0) > 0xffff ? 2 : 1;
    return 'stray';
  }

  private scanName(): TokenKind | undefined {
    const { text } = this;
    const start = this.at;
    while (isAsciiNamePart(text.charCodeAt(this.at))) this.at++;
    const following = text.charCodeAt(this.at);
    if (following > 127 || following === BACKSLASH) this.skip(NAME);
    if (this.at === start) return undefined;
    const beforeQuote = following === 34 || following === 39;
    return beforeQuote && LITERAL_PREFIXES.has(text.slice(start, this.at)) ? this.scanQuoted() : 'name';
  }

  private scanQuoted(): TokenKind {
    const { text } = this;
    const quote = text[this.at];
    let end = this.at + 1;
    while (end < text.length && text[end] !== quote && text[end] !== '\n') {
      end += text[end] === '\\' && text[end + 1] !== '\n' ? 2 : 1;
    }
    if (text[end] !== quote) {
      this.at = this.options.assembly ? this.at + 1 : Math.min(end, text.length);
      return 'stray';
    }
    this.at = end + 1;
    return quote === '"' ? 'string' : 'character';
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const found = pattern.test(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }
}

export function tokenise(source: SourceFile, options?: LexerOptions): Token[] {
  const lexer = new Lexer(source, options);
  const tokens: Token[] = [];
  for (let token = lexer.next(); token.kind !== 'end'; token = lexer.next()) tokens.push(token);
  return tokens;
}
