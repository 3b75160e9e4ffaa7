import { ByteWriter } from '../../image/byte-writer';
import { hex } from '../../text/numbers';
import type { SourcePosition } from '../diagnostic';
import { Fault, quoted } from './fault';
import type { Statement } from './statements';

const LETTER = /[\p{L}\p{M}\p{N}]/u;
const UTF8 = new TextEncoder();
const SPACE = /\s/;
const PLAIN_TEXT = /[^"\\]+/y;
const ESCAPE = /\\(?:([0-7]{1,3})|[xX]([0-9a-fA-F]+)|(.))/uy;
const ESCAPED: Readonly<Record<string, number>> = { b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

/** 1 for each ASCII character that a name may hold. */
const IN_NAME = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\w.$]/.test(String.fromCharCode(code))));

/** Reads one statement from left to right. It always rests on a character that is not a space. */
export class Scanner {
  readonly text: string;
  at = 0;
  /** Just after the last thing read. */
  private end = 0;

  /** Everything is blamed on `blame`, if given, because the text is not what the user typed. */
  constructor(
    readonly statement: Statement,
    private readonly blame?: SourcePosition,
  ) {
    this.text = statement.text;
    this.moveTo(0);
  }

  get done(): boolean {
    return this.at >= this.text.length;
  }

  peek(): string {
    return this.done ? '' : this.text[this.at];
  }

  moveTo(at: number): void {
    const { text } = this;
    this.end = at;
    for (this.at = at; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code !== 32 && code !== 9 && ((code > 32 && code < 128) || !SPACE.test(text[this.at]))) break;
    }
  }

  accept(token: string): boolean {
    if (!this.text.startsWith(token, this.at)) return false;
    this.moveTo(this.at + token.length);
    return true;
  }

  expect(token: string): void {
    if (!this.accept(token)) this.expected(token === ',' ? 'a comma' : `'${token}'`);
  }

  expectEnd(): void {
    if (!this.done) this.expected('the end of the line');
  }

  /** What a sticky pattern matches here. */
  match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    if (found !== undefined) this.moveTo(this.at + found.length);
    return found;
  }

  /** A name or a number, or '' if neither is next. */
  word(): string {
    const { text, at: start } = this;
    let at = start;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code < 128 ? !IN_NAME[code] : !LETTER.test(text[at])) break;
    }
    if (at > start) this.moveTo(at);
    return text.slice(start, at);
  }

  name(): string {
    const start = this.at;
    if (this.peek() === '"') return this.string();
    const name = this.word();
    return name === '' || isDigit(name[0]) ? this.expected('a name', start) : name;
  }

  rest(): string {
    const rest = this.text.slice(this.at);
    this.moveTo(this.text.length);
    return rest;
  }

  /** Calls `read` for each item of a list with commas, which may be empty. */
  list(read: () => void): void {
    if (this.done) return;
    do read();
    while (this.accept(','));
  }

  string(): string {
    return new TextDecoder().decode(this.stringBytes());
  }

  /** A string in double quotes, as UTF-8. */
  stringBytes(): Uint8Array {
    const start = this.at;
    if (this.peek() !== '"') this.expected('a string in double quotes');
    const bytes = new ByteWriter();
    for (this.at++; this.peek() !== '"'; ) {
      this.end = this.at;
      if (this.done) this.fail('this string has no closing quote', start);
      PLAIN_TEXT.lastIndex = this.at;
      const plain = PLAIN_TEXT.exec(this.text)?.[0];
      if (plain === undefined) this.character(bytes);
      else bytes.append(UTF8.encode(plain));
      this.at += plain?.length ?? 0;
    }
    this.moveTo(this.at + 1);
    return bytes.bytes();
  }

  /** Adds the bytes of the next character or escape, and skips no space. */
  character(bytes: ByteWriter): void {
    const code = this.text.codePointAt(this.at) ?? 0;
    ESCAPE.lastIndex = this.at;
    const escaped = code === 0x5c ? ESCAPE.exec(this.text) : null;
    if (escaped) {
      const [whole, octal, hexadecimal, letter] = escaped;
      if (octal) bytes.u8(Number.parseInt(octal, 8) & 255);
      else if (hexadecimal) bytes.u8(Number.parseInt(hexadecimal.slice(-2), 16));
      else bytes.append(letter in ESCAPED ? [ESCAPED[letter]] : UTF8.encode(letter));
      this.at += whole.length;
    } else {
      if (code < 128) bytes.u8(code);
      else bytes.append(UTF8.encode(String.fromCodePoint(code)));
      this.at += code > 0xffff ? 2 : 1;
    }
  }

  /** From `start` to the last thing read. */
  place(start: number): SourcePosition {
    const { file, line, column } = this.statement;
    return this.blame ?? { file, line, column: column + start, endColumn: column + Math.max(this.end, start + 1) };
  }

  fail(message: string, start: number): never {
    throw new Fault(message, this.place(start));
  }

  expected(what: string, start = this.at): never {
    this.moveTo(start);
    if (this.done) throw new FormFault(`expected ${what}, but the line ends`, this.place(Math.max(start - 1, 0)));
    const code = this.text.codePointAt(start) ?? 0;
    const found = this.word() || String.fromCodePoint(code);
    if (/^[‘’“”„]/.test(found))
      this.fail(`${found} is a curly quote, from a word processor; type a straight one`, start);
    if (/^[–—−]/.test(found)) this.fail(`${found} is a dash, from a word processor; type a plain minus sign`, start);
    const shown = /^\p{C}/u.test(found) ? `the invisible character U+${hex(code, 4).slice(2)}` : quoted(found);
    throw new FormFault(`expected ${what}, but found ${shown}`, this.place(start));
  }
}

/** Operands of the wrong shape. The message goes on to show the right one. */
export class FormFault extends Fault {}

export function isDigit(character: string): boolean {
  return character >= '0' && character <= '9';
}
