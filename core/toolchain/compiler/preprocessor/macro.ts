import type { Reporter } from '../reporter';
import { isPunctuator, spell, type Token } from './token';

export interface Macro {
  name: Token;
  /** Missing for a macro that takes no brackets. The last of a variadic one takes all remaining arguments. */
  parameters?: string[];
  variadic: boolean;
  body: Token[];
  /** Makes the text of `__LINE__` and its like. */
  compute?(use: Token): string;
}

/** define: name [ '(' parameters ')' ] token* */
export function readDefinition(name: Token, rest: Token[], reporter: Reporter, assembly = false): Macro | undefined {
  const macro: Macro = { name, variadic: false, body: rest };
  if (rest[0]?.text === '(' && !rest[0].spaced && !readParameters(macro, rest, reporter)) return undefined;
  const { body, parameters } = macro;
  for (const [index, token] of body.entries()) {
    let fault: string | undefined;
    if (isPunctuator(token, '##') && (index === 0 || index === body.length - 1)) {
      fault = "'##' joins two tokens, so it cannot start or end a macro";
    } else if (parameters && !assembly && isPunctuator(token, '#') && !parameters.includes(body[index + 1]?.text)) {
      fault = "in a macro, '#' must be followed by the name of a parameter";
    } else if (token.text === '__VA_OPT__') fault = "__VA_OPT__ is not supported; use ', ## __VA_ARGS__'";
    if (!fault) continue;
    reporter.error(token, fault);
    return undefined;
  }
  return macro;
}

/** parameters: [ name { ',' name } ] [ [ ',' ] '...' ] */
function readParameters(macro: Macro, tokens: Token[], reporter: Reporter): boolean {
  const names = new Set<string>();
  let at = 1;
  let wellFormed = tokens[at]?.text === ')';
  while (!wellFormed && at < tokens.length) {
    const { kind, text } = tokens[at];
    if (text === '...') names.add('__VA_ARGS__');
    else if (kind !== 'name' || names.has(text)) break;
    else names.add(tokens[at++].text);
    macro.variadic = tokens[at]?.text === '...';
    if (macro.variadic) at++;
    if (tokens[at]?.text === ')') wellFormed = true;
    else if (macro.variadic || tokens[at++]?.text !== ',') break;
  }
  if (!wellFormed) {
    const hint = `if '${macro.name.text}' takes none, put a space before the '('`;
    reporter.error(tokens[at] ?? tokens[0], `a macro's parameters are different names with commas between; ${hint}`);
  }
  macro.parameters = [...names];
  macro.body = tokens.slice(at + 1);
  return wellFormed;
}

export function describeMacro({ name, parameters, variadic, body }: Macro): string {
  const list = parameters && `(${parameters.join(', ')}${variadic ? '...' : ''})`.replace('__VA_ARGS__', '');
  return `#define ${name.text}${list ?? ''} ${spell(body)}`.trimEnd();
}

/** `#define SQUARE (x) x * x` or `(x) ((x) * (x))`. As a cast or a call, it would hardly go on with the same name. */
export function hasStrandedParameter({ parameters, body }: Macro): boolean {
  if (parameters || body[0]?.text !== '(') return false;
  return /^\((\w+)(, ?\w+)*\) ?\(*\1\b/.test(spell(body.slice(0, 32)));
}
