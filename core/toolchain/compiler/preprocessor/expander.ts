// Macro replacement (C11 6.10.3).

import { LIMITS } from '../limits';
import { counted, type Reporter } from '../reporter';
import { tokenise } from './lexer';
import type { Macro } from './macro';
import { isPunctuator, spell, type Token, tokenAt } from './token';

/** What all the expanders of one unit share. */
export interface MacroContext {
  reporter: Reporter;
  macros: ReadonlyMap<string, Macro>;
  /** The macros whose expansions are being read. */
  active: Set<Macro>;
  /** Told of each macro that the source names. */
  noteUse(use: Token, macro: Macro): void;
  /** Counts tokens against the limit. */
  spend(tokens: number, at: Token): void;
}

/** Reads tokens from a source, replacing macros as it goes. */
export class Expander {
  /** Tokens to be read before the source's, last first. A macro marks the end of its own expansion. */
  private readonly pending: (Token | Macro)[] = [];

  constructor(
    private readonly context: MacroContext,
    private readonly source: () => Token,
    private readonly depth = 0,
  ) {}

  static over(context: MacroContext, tokens: readonly Token[], near: Token, depth = 0): Expander {
    let index = 0;
    return new Expander(context, () => tokens[index++] ?? tokenAt(tokens.at(-1) ?? near, 'end', ''), depth);
  }

  /** The first token that comes of a macro, or after an empty one, takes over its place in the line. */
  next(): Token {
    let token = this.nextUnexpanded();
    for (;;) {
      const macro = token.kind === 'name' && !token.inert && this.context.macros.get(token.text);
      if (!macro || !this.replace(token, macro)) return token;
      const { spaced, startsLine } = token;
      token = this.nextUnexpanded();
      if (startsLine || (spaced && !token.spaced))
        token = { ...token, spaced, startsLine: startsLine || token.startsLine };
    }
  }

  rest(): Token[] {
    const tokens: Token[] = [];
    for (let token = this.next(); token.kind !== 'end'; token = this.next()) tokens.push(token);
    return tokens;
  }

  nextUnexpanded(): Token {
    const { active, macros } = this.context;
    for (;;) {
      const entry = this.pending.pop() ?? this.source();
      if (!('kind' in entry)) active.delete(entry);
      else {
        const macro = active.size > 0 && entry.kind === 'name' && macros.get(entry.text);
        return macro && active.has(macro) ? { ...entry, inert: true } : entry;
      }
    }
  }

  /** False if this is only the name of a macro that needs brackets. */
  private replace(use: Token, macro: Macro): boolean {
    let args: Token[][] | undefined = [];
    if (macro.parameters) {
      const following = this.nextUnexpanded();
      if (following.text !== '(') {
        this.pending.push(following);
        return false;
      }
      args = this.readArguments(use, macro, macro.parameters.length);
    }
    this.context.noteUse(use, macro);
    const site = tokenAt(use, use.kind, use.text);
    site.macro ??= use.text;
    // A faulty call leaves a value behind, so that the parser has nothing to add.
    const tokens = args ? this.substitute(site, macro, args) : [tokenAt(site, 'number', '1')];
    this.context.active.add(macro);
    this.pending.push(macro);
    for (let index = tokens.length - 1; index >= 0; index--) this.pending.push(tokens[index]);
    return true;
  }

  private readArguments(use: Token, macro: Macro, wanted: number): Token[][] | undefined {
    const { reporter } = this.context;
    const args: Token[][] = [[]];
    for (let open = 0, token = this.nextUnexpanded(); open > 0 || token.text !== ')'; token = this.nextUnexpanded()) {
      if (token.kind === 'end') {
        reporter.error(use, `the '(' after the macro '${use.text}' is never closed`);
        reporter.muted = true;
        return undefined;
      }
      this.context.spend(1, use);
      if (token.text === '(') open++;
      if (token.text === ')') open--;
      if (token.text === ',' && open === 0 && !(macro.variadic && args.length === wanted)) args.push([]);
      else args[args.length - 1].push(token.startsLine ? { ...token, startsLine: false } : token);
    }
    if (macro.variadic && args.length === wanted - 1) args.push([]);
    const given = args.length === 1 && args[0].length === 0 && wanted !== 1 ? 0 : args.length;
    if (given === wanted) return args;
    reporter.error(use, `the macro '${use.text}' takes ${counted(wanted, 'argument')}, but is given ${given}`);
    return undefined;
  }

  private substitute(site: Token, macro: Macro, args: Token[][]): Token[] {
    if (macro.compute) return this.relex(site, macro.compute(site));
    const { body, parameters } = macro;
    const result: Token[] = [];
    const expanded: Token[][] = [];
    /** Whether the operand before a `##` had any tokens. */
    let hasLeft = false;
    for (let at = 0; at < body.length; at++) {
      const pasting = isPunctuator(body[at], '##');
      if (pasting) at++;
      const spaced = at === 0 ? site.spaced : body[at].spaced;
      const quoting = isPunctuator(body[at], '#') && parameters?.includes(body[at + 1]?.text);
      if (quoting) at++;
      const index = parameters?.indexOf(body[at].text) ?? -1;
      let operand: Token[];
      if (index < 0) operand = [tokenAt(site, body[at].kind, body[at].text, spaced)];
      else if (quoting) operand = [tokenAt(site, 'string', quote(args[index]), spaced)];
      else if (pasting || isPunctuator(body[at + 1], '##')) operand = args[index];
      else operand = expanded[index] ??= this.expandArgument(site, args[index]);

      // GNU's `, ## __VA_ARGS__` drops the comma if there are no such arguments, and joins nothing.
      if (pasting && macro.variadic && index === args.length - 1 && body[at - 2].text === ',') {
        if (operand.length === 0) result.pop();
        hasLeft = false;
      }
      for (const [position, token] of operand.entries()) {
        this.context.spend(1 + (token.text.length >> 2), site);
        if (position === 0 && pasting && hasLeft) this.paste(site, result, token);
        else result.push(position > 0 || token.spaced === spaced ? token : { ...token, spaced });
      }
      hasLeft = operand.length > 0 || (pasting && hasLeft);
    }
    return result;
  }

  private expandArgument(site: Token, tokens: Token[]): Token[] {
    if (this.depth >= LIMITS.macroDepth) {
      this.context.reporter.abandon(site, `macro calls are nested more deeply than the limit of ${LIMITS.macroDepth}`);
    }
    return Expander.over(this.context, tokens, site, this.depth + 1).rest();
  }

  private paste(site: Token, result: Token[], right: Token): void {
    const left = result[result.length - 1];
    this.context.spend(left.text.length >> 2, site);
    const joined = this.relex({ ...site, spaced: left.spaced }, left.text + right.text);
    if (joined.length === 1) result[result.length - 1] = joined[0];
    else {
      this.context.reporter.error(site, `'##' cannot join '${left.text}' and '${right.text}' into one token`);
      result.push(right);
    }
  }

  private relex(site: Token, text: string): Token[] {
    return tokenise({ name: '', text }).map((token) => tokenAt(site, token.kind, token.text));
  }
}

export function escapeQuotes(text: string): string {
  return text.replace(/["\\]/g, '\\$&');
}

function quote(tokens: Token[]): string {
  const isLiteral = ({ kind }: Token): boolean => kind === 'string' || kind === 'character';
  return `"${spell(tokens.map((token) => (isLiteral(token) ? { ...token, text: escapeQuotes(token.text) } : token)))}"`;
}
