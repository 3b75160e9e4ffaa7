// The parser's place in the tokens, and how it gets over a syntax error.
//
// After an error the parser is `lost`, and sees only the end of the input. Every rule in progress then returns what it
// has so far, until one that knows a safe place to go on from (a closing bracket, the next statement) skips to it.
import { LIMITS } from '../limits';
import { type Token, tokenAt } from '../preprocessor/token';
import type { Reporter } from '../reporter';
import { SPECIFIER_KEYWORDS, STATEMENT_KEYWORDS } from './keywords';
import type { FunctionDefinition } from './syntax';
import { refine } from './tokens';

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
const OPERATOR_WORDS = new Map(Object.entries({ and: '&&', or: '||', xor: '^', mod: '%' }));

/** `#define N 10;` and `#define N = 10` go wrong only where the macro is used. */
function macroSlip({ macro, text }: Token): string | undefined {
  return macro && (text === ';' || text === '=')
    ? `the macro '${macro}' puts a '${text}' here; take it out of the #define`
    : undefined;
}

export class Parser {
  /** How many times the grammar has been broken, not counting a missing semicolon. */
  faults = 0;
  /** The `#pragma pack` in force at a closing brace. */
  readonly packings = new Map<Token, number>();
  /** Functions met inside a function, which most likely lacks its closing brace. */
  readonly strayFunctions: FunctionDefinition[] = [];
  /** The function's first `{` whose `}` is indented less than its line, and so may be meant for an outer one. */
  suspectBrace: Token | undefined;
  private readonly tokens: Token[] = [];
  private lineStart = 1;
  private index = 0;
  /** While lost, the end token that stands in for all others. */
  private lostAt: Token | undefined;
  private lastFault: Token | undefined;
  private depth = 0;
  /** Whether each name in scope is a typedef, which the grammar depends on. */
  private readonly scopes = [new Map([['__builtin_va_list', true]])];

  constructor(
    tokens: readonly Token[],
    packings: ReadonlyMap<number, number>,
    readonly reporter: Reporter,
  ) {
    for (const [index, raw] of tokens.entries()) {
      const token = refine(raw, reporter);
      const packing = packings.get(index);
      if (token) this.tokens.push(token);
      if (token && packing) this.packings.set(token, packing);
    }
  }

  get lost(): boolean {
    return this.lostAt !== undefined;
  }

  get atEnd(): boolean {
    return this.peek().kind === 'end';
  }

  /** The column at which the line of the next token starts. */
  get indent(): number {
    return this.peek().startsLine ? this.peek().column : this.lineStart;
  }

  get previous(): Token {
    return this.tokens[Math.max(this.index - 1, 0)];
  }

  peek(ahead = 0): Token {
    return this.lostAt ?? this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  sees(text: string, ahead = 0): boolean {
    return this.peek(ahead).text === text;
  }

  take(): Token {
    const token = this.peek();
    if (token.kind !== 'end') this.index++;
    if (token.startsLine) this.lineStart = token.column;
    return token;
  }

  accept(text: string): Token | undefined {
    return this.sees(text) ? this.take() : undefined;
  }

  expect(text: string, purpose = ''): void {
    if (!this.accept(text)) this.expected(`'${text}'${purpose && ` ${purpose}`}`);
  }

  expectName(what: string): Token | undefined {
    const token = this.peek();
    if (token.kind === 'name') return this.take();
    const isMisusedKeyword = token.kind === 'keyword' && token.line === this.previous.line;
    if (isMisusedKeyword) this.fail(token, `'${token.text}' is a keyword of C, so it cannot be ${what}`);
    else this.expected(what);
    return undefined;
  }

  /** A missing semicolon at the end of a line is reported there, and then taken as read. */
  expectSemicolon(after: string): void {
    if (this.accept(';') || this.lost) return;
    const next = this.peek();
    const endsHere = next.line !== this.previous.line || next.text === '}' || next.kind === 'end';
    if (endsHere && next.kind !== 'stray') this.reporter.error(this.gap(), `expected ';' at the end of ${after}`);
    else if (next.text === ')' || next.text === ']') this.fail(next, `this '${next.text}' has nothing to close`);
    else this.expected("';'");
  }

  expected(what: string): void {
    const next = this.peek();
    const found = next.kind === 'end' ? 'the end of the file' : `'${next.text.slice(0, 40)}'`;
    const symbol = OPERATOR_WORDS.get(next.text);
    const hint = next.macro ? ` (in the macro '${next.macro}')` : symbol ? `; in C that is written '${symbol}'` : '';
    const at = next.line === this.previous.line && next.kind !== 'end' ? next : this.gap();
    this.fail({ ...at, macro: undefined }, `expected ${what} before ${found}${hint}`);
  }

  /** Reports a fault, unless it is an echo: of a stray token's own message, or of a fault just before it. */
  complain(at: Token, message: string): void {
    if (this.lost) return;
    const next = this.peek();
    const isEcho = next.kind === 'stray' || (this.lastFault?.line === next.line && this.lastFault.file === next.file);
    const slip = macroSlip(next);
    if (!isEcho) this.reporter.error(slip ? { ...next, macro: undefined } : at, slip ?? message);
    this.faults++;
    this.lastFault = next;
  }

  /** Reports a fault that leaves the parser lost. */
  fail(at: Token, message: string): void {
    this.complain(at, message);
    this.lostAt ??= tokenAt(this.peek(), 'end', '');
  }

  /** Reads `open`, the contents and its partner. After an error among them, goes on from the partner if there is one. */
  bracketed<T>(open: string, contents: () => T): T {
    const start = this.index;
    const opened = this.sees(open);
    const close = CLOSERS[open];
    this.expect(open);
    const result = this.nested(contents);
    if (!opened || this.accept(close)) return result;

    const { text, kind } = this.peek();
    const opener = this.tokens[start];
    const onlyLacksCloser = !this.lost && (kind === 'end' || text === ';' || text === '{');
    const place = opener.line === this.previous.line ? '' : ` on line ${opener.line}`;
    if (onlyLacksCloser) this.fail(this.gap(), `expected '${close}' to close the '${open}'${place}`);
    else this.expected(`'${close}'`);
    const partner = this.partnerOf(start);
    if (partner !== undefined) this.index = partner + 1;
    if (partner !== undefined || onlyLacksCloser) this.lostAt = undefined;
    return result;
  }

  /** item { ',' item } */
  commaSeparated<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    return items;
  }

  /** Reads items up to a closing brace or the end, going on after any that is faulty. */
  itemsOfBlock(item: () => void, skipsBlocks: boolean): void {
    while (!this.atEnd && !this.sees('}')) {
      const start = this.index;
      item();
      if (this.lost) this.skipToNextItem(start, skipsBlocks);
    }
  }

  nested<T>(rule: () => T): T {
    if (++this.depth > LIMITS.nesting) {
      this.reporter.abandon(this.peek(), `this is nested more deeply than the limit of ${LIMITS.nesting} levels`);
    }
    const result = rule();
    this.depth--;
    return result;
  }

  scoped<T>(rule: () => T): T {
    this.scopes.push(new Map());
    const result = rule();
    this.scopes.pop();
    return result;
  }

  declare(name: Token | undefined, isTypedef = false): void {
    if (name) this.scopes[this.scopes.length - 1].set(name.text, isTypedef);
  }

  /** Undefined for a name that is not declared. */
  isTypedef({ text }: Token): boolean | undefined {
    return this.scopes.findLast((scope) => scope.has(text))?.get(text);
  }

  /** The place just after the last token read. */
  private gap(): Token {
    const { previous } = this;
    return { ...previous, column: previous.endColumn, endColumn: previous.endColumn + 1, macro: undefined };
  }

  /** Looks no further than the statement that the parser is in. */
  private partnerOf(start: number): number | undefined {
    const open = this.tokens[start].text;
    const stops = open === '{' ? [';'] : this.tokens[start - 1]?.text === 'for' ? ['{', '}'] : [';', '{', '}'];
    let depth = 0;
    for (let at = start; at < this.tokens.length; at++) {
      const { text, kind, macro } = this.tokens[at];
      if (at >= this.index && ((stops.includes(text) && !macro) || kind === 'stray')) break;
      if (text === open) depth++;
      else if (text === CLOSERS[open] && --depth <= 0 && at >= this.index) return at;
    }
    return undefined;
  }

  private skipToNextItem(start: number, skipsBlocks: boolean): void {
    this.lostAt = undefined;
    for (let depth = 0; !this.atEnd; ) {
      const { text, startsLine } = this.peek();
      const startsItem = startsLine && (STATEMENT_KEYWORDS.has(text) || SPECIFIER_KEYWORDS.has(text));
      if (
        depth === 0 &&
        (text === '}' ||
          (this.index > start && (startsItem || (text === '{' && !skipsBlocks && this.previous.text !== '='))))
      )
        return;
      if (text === '{') depth++;
      if (text === '}') depth--;
      // An unclosed string has swallowed the semicolon of its line.
      const { kind } = this.take();
      if (depth === 0 && (text === ';' || text === '}' || (kind === 'stray' && /;\s*$/.test(text)))) return;
    }
  }
}
