import { grouped } from '../../text/numbers';
import { ExpressionError, type Span } from './problem';

export const MAX_EXPRESSION_LENGTH = 1000;

export interface Token extends Span {
  kind: 'number' | 'name' | 'quoted' | 'symbol' | 'end';
  text: string;
}

const PATTERNS: [Token['kind'], RegExp][] = [
  ['number', /0[xX]\w*|\.?\d(?:[eE][+-]|[\w.])*/y],
  ['name', /\$?r\d+'|[\p{L}_$][\p{L}\p{N}_$]*/uy],
  ['quoted', /'(?:\\.|[^'\\])*'/y],
  ['symbol', /->|::|<<|>>|[<>=!]=|&&|\|\||\+\+|--|[-+*/%&|^~!<>?:.()[\]@=]/y],
];

function tokenAt(text: string, start: number): Token {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = start;
    const match = pattern.exec(text);
    if (match) return { kind, text: match[0], start, end: pattern.lastIndex };
  }
  const [character] = text.slice(start);
  const message =
    character === '"'
      ? "Strings cannot be used here; compare characters, as in text[0] == 'a'"
      : character === "'"
        ? 'This quote is not closed'
        : `"${character}" cannot be used in an expression`;
  throw new ExpressionError(message, { start, end: start + character.length });
}

/** The tokens of an expression, read one at a time. */
export class Tokens {
  private readonly tokens: Token[] = [];
  private index = 0;

  constructor(text: string) {
    if (text.length > MAX_EXPRESSION_LENGTH) {
      throw new ExpressionError(`An expression can have at most ${grouped(MAX_EXPRESSION_LENGTH)} characters`);
    }
    for (let at = 0; at < text.length; ) {
      const token = /\s/.test(text[at]) ? undefined : tokenAt(text, at);
      if (token) this.tokens.push(token);
      at = token?.end ?? at + 1;
    }
    this.tokens.push({ kind: 'end', text: '', start: text.length, end: text.length });
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== 'end') this.index++;
    return token;
  }

  accept(text: string): boolean {
    const found = this.peek().text === text;
    if (found) this.index++;
    return found;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.fail(`"${text}"`);
  }

  expectKind(kind: Token['kind'], what: string): Token {
    return this.peek().kind === kind ? this.next() : this.fail(what);
  }

  /** From the start of `first` to the end of the last token read. */
  since(first: Span): Span {
    return { start: first.start, end: this.tokens[this.index - 1]?.end ?? first.end };
  }

  fail(expected: string): never {
    const token = this.peek();
    if (token.text === '=') throw new ExpressionError('An expression cannot assign; use == to compare', token);
    if (token.text === '++' || token.text === '--')
      throw new ExpressionError('An expression cannot change anything', token);
    throw new ExpressionError(
      `Expected ${expected} ${token.kind === 'end' ? 'at the end' : `before "${token.text}"`}`,
      token,
    );
  }
}
