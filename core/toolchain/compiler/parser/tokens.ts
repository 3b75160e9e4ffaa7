// Turns the preprocessor's tokens into the parser's (translation phase 7).
import { hex } from '../../../text/numbers';
import { ALTERNATIVE_SPELLINGS, type Token, type TokenKind, tokenAt } from '../preprocessor/token';
import type { Reporter } from '../reporter';
import { KEYWORD_ALIASES, KEYWORDS, UNSUPPORTED_KEYWORDS } from './keywords';

/** What slides and word processors put in place of plain characters. */
const LOOKALIKES: readonly [characters: string, name: string, meant: string][] = [
  ['–—−‐‑', 'a typographic dash', '-'],
  ['×∗', 'a multiplication sign', '*'],
  ['÷', 'a division sign', '/'],
  ['≤', 'a mathematical sign', '<='],
  ['≥', 'a mathematical sign', '>='],
  ['≠', 'a mathematical sign', '!='],
  ['→', 'an arrow', '->'],
  ['…', 'an ellipsis', '...'],
];

interface Stray {
  message: string;
  /** What was most likely meant, so that parsing can go on. */
  meant?: [kind: TokenKind, text: string];
}

function explainStray(text: string): Stray {
  const [first] = text;
  const code = `U+${hex(first.codePointAt(0) ?? 0, 4).slice(2)}`;
  const pasted = 'as a slide or a word processor makes; retype it as';
  if ('“”„'.includes(first))
    return { message: `${first} is a curly quote, ${pasted} "`, meant: ['string', `"${text.slice(1, -1)}"`] };
  if ('‘’'.includes(first)) return { message: `${first} is a curly quote, ${pasted} '`, meant: ['character', "'?'"] };
  const quote = /['"]/.exec(text)?.[0];
  if (quote) {
    const curly = /[“”‘’]/.exec(text);
    const hint = curly ? `: ${curly[0]} is a curly quote, ${pasted} ${quote}` : '';
    return { message: `the closing ${quote} is missing from this line${hint}`, meant: ['stray', text] };
  }
  const [, name, meant] = LOOKALIKES.find(([characters]) => characters.includes(first)) ?? [];
  if (meant) return { message: `'${first}' is ${name}, ${pasted} '${meant}'`, meant: ['punctuator', meant] };
  if (/\p{Zs}/u.test(first))
    return { message: `this is a non-breaking or special space (${code}), ${pasted} a plain space` };
  if (/\p{C}/u.test(first)) return { message: `there is an invisible character (${code}) here; delete it` };
  const plain = first.normalize('NFKC');
  if (plain !== first && /^[(-/:-?[\]{}]$/.test(plain)) {
    return { message: `'${first}' (${code}) only looks like '${plain}'; retype it`, meant: ['punctuator', plain] };
  }
  return { message: `'${first}' has no meaning in C outside a string or a comment` };
}

/** Marks keywords and settles spellings. Undefined for a token that the parser is better off without. */
export function refine(token: Token, reporter: Reporter): Token | undefined {
  const { kind, text } = token;
  if (kind === 'punctuator') token.text = ALTERNATIVE_SPELLINGS.get(text) ?? text;
  else if (kind === 'stray') {
    const { message, meant } = explainStray(text);
    reporter.error(token, message);
    return meant && tokenAt(token, ...meant);
  } else if (kind === 'name') {
    const refusal = UNSUPPORTED_KEYWORDS.get(text);
    if (refusal) reporter.error(token, refusal);
    if (refusal || text === '__extension__') return undefined;
    token.text = KEYWORD_ALIASES.get(text) ?? (text.includes('\\') ? withoutEscapes(text) : text);
    if (KEYWORDS.has(token.text)) token.kind = 'keyword';
  }
  return token;
}

function withoutEscapes(name: string): string {
  return name.replace(/\\(u.{4}|U000.{5})/g, (code) => String.fromCodePoint(Number.parseInt(code.slice(2), 16)));
}
