import type { SourcePosition } from '../../diagnostic';

/** `stray` is text that is no part of C, which is a fault only if it reaches the parser. The parser marks keywords. */
export type TokenKind = 'name' | 'keyword' | 'number' | 'character' | 'string' | 'punctuator' | 'stray' | 'end';

/** A token from the body of a macro has the position of the macro's use. */
export interface Token extends SourcePosition {
  kind: TokenKind;
  text: string;
  endColumn: number;
  /** White space or a comment comes before it. */
  spaced: boolean;
  startsLine: boolean;
  /** The macro, as named in the source, whose expansion made it. */
  macro: string | undefined;
  /** It names a macro but was met inside that macro's own expansion, so it is never expanded (C11 6.10.3.4). */
  inert: boolean;
}

/** A new token that stands where `place` does. */
export function tokenAt(place: Token, kind: TokenKind, text: string, spaced = place.spaced): Token {
  const { file, line, column, endColumn, macro } = place;
  return { kind, text, file, line, column, endColumn, spaced, startsLine: false, macro, inert: false };
}

export function spell(tokens: readonly Token[]): string {
  return tokens.map((token, index) => (index > 0 && token.spaced ? ` ${token.text}` : token.text)).join('');
}

/** Digraphs, and trigraphs outside literals, by what they stand for. */
export const ALTERNATIVE_SPELLINGS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ...{ '<:': '[', ':>': ']', '<%': '{', '%>': '}', '%:': '#', '%:%:': '##' },
    ...{ '??(': '[', '??)': ']', '??<': '{', '??>': '}', '??=': '#', '??=??=': '##', '??-': '~' },
    ...{ '??!': '|', '??!??!': '||', '??!=': '|=', "??'": '^', "??'=": '^=' },
  }),
);

export function isPunctuator(token: Token | undefined, text: string): boolean {
  return token?.kind === 'punctuator' && (token.text === text || ALTERNATIVE_SPELLINGS.get(token.text) === text);
}

/** How tightly each binary operator binds, in `#if` and in the language alike. */
export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'].flatMap((operators, level) =>
    operators.split(' ').map((operator): [string, number] => [operator, level + 1]),
  ),
);
