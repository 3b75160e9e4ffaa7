// The first stage: obeys directives and replaces macros (C11 6.10), turning text into tokens.

import { grouped } from '../../../text/numbers';
import type { SourceFile, SourcePosition } from '../../diagnostic';
import { FOREIGN_HEADERS } from '../../foreign-names';
import type { FindInclude } from '../../includes';
import { STANDARD_HEADERS } from '../headers';
import { LIMITS } from '../limits';
import { didYouMean, type Reporter, whereIs } from '../reporter';
import { evaluateCondition } from './condition';
import { Expander, escapeQuotes, type MacroContext } from './expander';
import { FileStack } from './files';
import { tokenise } from './lexer';
import { readText } from './literals';
import { describeMacro, hasStrandedParameter, type Macro, readDefinition } from './macro';
import { Pragmas } from './pragmas';
import { PREDEFINED_FILE, predefinedMacros } from './predefined';
import { isPunctuator, spell, type Token, tokenAt } from './token';

export interface PreprocessorOptions {
  findInclude: FindInclude;
  /** As from `-D`. A name may have parameters. */
  defines?: Readonly<Record<string, string>>;
  /** Answers `__has_attribute` and `__has_builtin`, which only the checker can. */
  supports?(kind: 'attribute' | 'builtin', name: string): boolean;
}

const OPENERS = ['if', 'ifdef', 'ifndef'];
const BRANCHES = ['elif', 'else', 'endif'];
const QUERIES = ['__has_include', '__has_attribute', '__has_builtin'];
export const DIRECTIVES = [...OPENERS, ...BRANCHES, 'include', 'define', 'undef', 'line', 'error', 'warning', 'pragma'];

export class Preprocessor implements MacroContext {
  readonly macros = new Map(predefinedMacros());
  readonly active = new Set<Macro>();
  readonly files: FileStack;
  /** The bound that `#pragma pack` sets at a closing brace, by the brace's index in the output. */
  readonly packings = new Map<number, number>();
  /** For the editor: where the source names a macro or a header. */
  readonly macroUses: { at: Token; macro: Macro }[] = [];
  readonly includes: { at: SourcePosition; file: string }[] = [];
  private readonly pragmas: Pragmas;
  private spent = 0;

  constructor(
    private readonly options: PreprocessorOptions,
    readonly reporter: Reporter,
    private readonly assembly = false,
  ) {
    this.files = new FileStack(reporter, assembly);
    this.pragmas = new Pragmas(this.macros, reporter);
  }

  /** The last token is the `end`. */
  run(source: SourceFile): Token[] {
    this.predefine(source.name);
    this.files.open(source, { file: source.name, line: 1, column: 1 });
    const expander = new Expander(this, () => this.nextFromFiles());
    const output: Token[] = [];
    for (;;) {
      const token = expander.next();
      if (token.text === '_Pragma') {
        this.pragmaOperator(token, expander);
        continue;
      }
      if (this.pragmas.packing && isPunctuator(token, '}')) this.packings.set(output.length, this.pragmas.packing);
      if (output.push(token) > LIMITS.tokens) {
        this.reporter.abandon(token, `this file is longer than the limit of ${grouped(LIMITS.tokens)} tokens`);
      }
      if (token.kind === 'end') return output;
    }
  }

  noteUse(at: Token, macro: Macro): void {
    if (!at.macro) this.macroUses.push({ at, macro });
  }

  spend(tokens: number, at: Token): void {
    this.spent += tokens;
    if (this.spent <= LIMITS.preprocessorTokens) return;
    this.reporter.abandon(
      at,
      `macros and includes make more than the limit of ${grouped(LIMITS.preprocessorTokens)} tokens`,
    );
  }

  private predefine(baseFile: string): void {
    let counter = 0;
    const computed: Record<string, (use: Token) => string> = {
      __FILE__: (use) => `"${escapeQuotes(use.file)}"`,
      __BASE_FILE__: () => `"${escapeQuotes(baseFile)}"`,
      __LINE__: (use) => String(use.line),
      __COUNTER__: () => String(counter++),
      __INCLUDE_LEVEL__: () => String(this.files.depth),
    };
    for (const [text, compute] of Object.entries(computed)) {
      this.macros.set(text, { name: tokenise({ name: PREDEFINED_FILE, text })[0], variadic: false, body: [], compute });
    }
    for (const [name, value] of Object.entries(this.options.defines ?? {})) {
      const tokens = tokenise({ name: '<command line>', text: `${name} ${value}` });
      if (tokens.length > 0) this.define(tokens[0], tokens);
    }
  }

  private get skipping(): boolean {
    return (this.files.current.conditionals.at(-1)?.state ?? 'taking') !== 'taking';
  }

  private nextFromFiles(): Token {
    for (;;) {
      const file = this.files.current;
      const token = this.read();
      if (token.kind === 'end') {
        if (this.files.close()) continue;
        return token;
      }
      if (file.conditionals.length === 0) file.outerItems++;
      if (token.startsLine && isPunctuator(token, '#')) this.directive();
      else if (!this.skipping) return token;
    }
  }

  private read(): Token {
    const token = this.files.current.lexer.next();
    this.spend(1, token);
    return token;
  }

  private directive(): void {
    const rest: Token[] = [];
    while (!this.files.current.lexer.atLineEnd()) rest.push(this.read());
    const name = rest.shift();
    if (!name) return;
    if (OPENERS.includes(name.text)) this.openConditional(name, rest);
    else if (BRANCHES.includes(name.text)) this.continueConditional(name, rest);
    else if (!this.skipping) this.obey(name, rest);
  }

  private obey(name: Token, rest: Token[]): void {
    const { text } = name;
    if (text === 'include') this.include(name, rest);
    else if (text === 'define') this.define(name, rest);
    else if (text === 'undef') this.macros.delete(this.macroName(name, rest[0]));
    else if (text === 'pragma') this.pragmas.obey(name, rest, this.files.current.name);
    else if (text === 'error' || text === 'warning') this.reporter[text](name, `#${text} ${spell(rest)}`);
    // In assembly, '#' also starts a comment.
    else if (this.assembly) return;
    else if (text === 'line') this.renumber(name, Expander.over(this, rest, name).rest(), rest.at(-1) ?? name);
    else if (name.kind === 'number') this.renumber(name, [name, ...rest], name);
    else
      this.reporter.error(name, `#${text} is not a directive that this compiler knows${didYouMean(text, DIRECTIVES)}`);
  }

  /** Empty, after an error, if `token` is not a name. */
  private macroName(directive: Token, token: Token | undefined): string {
    if (token?.kind !== 'name' || token.text === 'defined') {
      this.reporter.error(token ?? directive, 'expected the name of a macro');
      return '';
    }
    const macro = this.macros.get(token.text);
    if (macro) this.noteUse(token, macro);
    return token.text;
  }

  private define(directive: Token, [name, ...rest]: Token[]): void {
    const macro = this.macroName(directive, name) && readDefinition(name, rest, this.reporter, this.assembly);
    if (!macro) return;
    const earlier = this.macros.get(name.text);
    if (earlier && describeMacro(earlier) !== describeMacro(macro)) {
      const place = earlier.name.file.startsWith('<') ? 'before this file' : whereIs(earlier.name, name);
      this.reporter.warning(name, `the macro '${name.text}' was already defined differently ${place}`);
    }
    if (!this.assembly && hasStrandedParameter(macro))
      this.reporter.warning(macro.body[0], `to give '${name.text}' parameters, take out the space before this '('`);
    this.macros.set(name.text, macro);
    this.noteUse(name, macro);
  }

  private openConditional(at: Token, rest: Token[]): void {
    const file = this.files.current;
    if (file.conditionals.length === 0) file.guard = at.text === 'ifndef' ? rest[0]?.text : undefined;
    const state = this.skipping ? 'done' : this.branchState(at, rest);
    file.conditionals.push({ at, state, hasElse: false });
  }

  private continueConditional(at: Token, rest: Token[]): void {
    const file = this.files.current;
    const open = file.conditionals.at(-1);
    if (!open) this.reporter.error(at, `this #${at.text} has no #if before it`);
    else if (at.text === 'endif') file.conditionals.pop();
    else if (open.hasElse) this.reporter.error(at, `#${at.text} cannot come after the #else of the same #if`);
    else {
      if (file.conditionals.length === 1) file.guard = undefined;
      open.hasElse = at.text === 'else';
      if (open.hasElse && rest[0]?.text === 'if')
        this.reporter.warning(rest[0], "this is ignored; did you mean '#elif'?");
      open.state = open.state === 'waiting' ? this.branchState(at, rest) : 'done';
    }
  }

  private branchState(at: Token, rest: Token[]): 'taking' | 'waiting' {
    let holds = true;
    if (at.text.endsWith('def')) holds = this.isDefined(at, rest[0]) === (at.text === 'ifdef');
    else if (at.text !== 'else') holds = evaluateCondition(at, this.expandCondition(at, rest), this.reporter);
    return holds ? 'taking' : 'waiting';
  }

  private isDefined(at: Token, name: Token | undefined): boolean {
    return this.macros.has(this.macroName(at, name)) || QUERIES.includes(name?.text ?? '');
  }

  private expandCondition(at: Token, rest: Token[]): Token[] {
    const expander = Expander.over(this, rest, at);
    const tokens: Token[] = [];
    for (let token = expander.next(); token.kind !== 'end'; token = expander.next()) {
      if (token.text === 'defined' || QUERIES.includes(token.text))
        token = tokenAt(token, 'number', this.answer(token, this.readOperand(expander)) ? '1' : '0');
      tokens.push(token);
    }
    return tokens;
  }

  private answer(query: Token, operand: Token[]): boolean {
    if (query.text === 'defined') return this.isDefined(query, operand[0]);
    if (query.text === '__has_include') return this.findHeader(query, operand)?.found !== undefined;
    return this.options.supports?.(query.text === '__has_builtin' ? 'builtin' : 'attribute', spell(operand)) ?? false;
  }

  /** operand: token | '(' token* ')' */
  private readOperand(expander: Expander): Token[] {
    const first = expander.nextUnexpanded();
    if (first.text !== '(') return [first];
    const tokens: Token[] = [];
    for (let token = expander.nextUnexpanded(); token.text !== ')'; token = expander.nextUnexpanded()) {
      if (token.kind === 'end') {
        this.reporter.error(first, "this '(' is never closed");
        break;
      }
      tokens.push(token);
    }
    return tokens;
  }

  /** header: string | '<' token* '>' | macros that give one of those */
  private findHeader(
    directive: Token,
    written: Token[],
  ): { name: string; at: SourcePosition; found: ReturnType<FindInclude> } | undefined {
    const tokens = written[0]?.kind === 'name' ? Expander.over(this, written, directive).rest() : written;
    const [whole, quoted, bracketed] = /^"([^"]+)"|^<([^>]+)>/.exec(spell(tokens)) ?? [];
    const { file, line, column } = written[0] ?? directive;
    if (whole) {
      const name = (quoted ?? bracketed).trim();
      const at = { file, line, column, endColumn: written[written.length - 1].endColumn };
      return { name, at, found: this.options.findInclude(name, this.files.current.name, !quoted) };
    }
    const hint = /^[“”„]/.test(spell(tokens)) ? '; these are curly quotes, so retype them as plain ones' : '';
    this.reporter.error(written[0] ?? directive, `write the file's name as <name.h> or "name.h"${hint}`);
    return undefined;
  }

  private include(directive: Token, rest: Token[]): void {
    const header = this.findHeader(directive, rest);
    if (!header?.found) {
      if (header) {
        const advice = FOREIGN_HEADERS.get(header.name);
        const hint = advice ? `; ${advice}` : didYouMean(header.name, STANDARD_HEADERS);
        this.reporter.error(header.at, `cannot find the file '${header.name}'${hint}`);
      }
      // All that the header would have declared is missing too.
      this.reporter.muted = true;
      return;
    }
    const { file, warning } = header.found;
    if (warning) this.reporter.warning(header.at, warning);
    this.includes.push({ at: header.at, file: file.name });
    if (this.pragmas.includedOnce.has(file.name) || this.macros.has(this.files.guards.get(file.name) ?? '')) return;
    this.files.open(file, header.at);
  }

  /** line: digits [ string ] */
  private renumber(directive: Token, [number, name]: Token[], last: Token): void {
    if (!/^\d{1,10}$/.test(number?.text ?? '') || (name && name.kind !== 'string')) {
      this.reporter.error(directive, 'write #line NUMBER or #line NUMBER "file"');
      return;
    }
    const { lexer } = this.files.current;
    lexer.lineOffset += Number(number.text) - (last.line + 1);
    if (name) lexer.file = readText([name], this.reporter);
  }

  /** '_Pragma' '(' string ')' */
  private pragmaOperator(at: Token, expander: Expander): void {
    const [open, string, close] = [expander.next(), expander.next(), expander.next()];
    if (open.text !== '(' || string.kind !== 'string' || close.text !== ')') {
      this.reporter.error(at, '_Pragma takes one string in brackets');
      return;
    }
    const text = string.text.slice(string.text.indexOf('"') + 1, -1).replace(/\\(["\\])/g, '$1');
    this.pragmas.obey(at, tokenise({ name: at.file, text }), this.files.current.name);
  }
}
