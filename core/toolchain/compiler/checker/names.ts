// Declaring names and looking them up, with advice for those that are missing.
import { FOREIGN_NAMES } from '../../foreign-names';
import { KEYWORDS } from '../parser/keywords';
import type { Token } from '../preprocessor/token';
import { didYouMean, whereIs } from '../reporter';
import type { Expression } from '../tree';
import { CHAR, type Type } from '../types';
import { faulty, integer, variable } from './build';
import type { Checker, Meaning } from './checker';
import { stringObject } from './static-data';
import { quoted } from './type-names';
import { compatible } from './type-rules';

const FUNCTION_NAMES = new Set(['__func__', '__FUNCTION__', '__PRETTY_FUNCTION__']);

const LARGEST_FAMILY = 16;

export function declareName<M extends Meaning>(checker: Checker, name: Token, meaning: M): M {
  const earlier = checker.scope.names.get(name.text);
  const repeatsTypedef =
    earlier?.kind === 'typedef' && meaning.kind === 'typedef' && compatible(earlier.type, meaning.type);
  if (earlier && earlier !== meaning && !repeatsTypedef) {
    checker.error(name, `'${name.text}' is already declared ${whereIs(earlier.at, name)}`);
  }
  checker.scope.names.set(name.text, meaning);
  checker.noteReference(name, meaning);
  return meaning;
}

export function checkName(checker: Checker, at: Token): Expression {
  const meaning = checker.find(at.text);
  if (meaning) return referTo(checker, at, meaning);
  if (FUNCTION_NAMES.has(at.text)) {
    const units = [...new TextEncoder().encode(checker.function?.global.name ?? '')];
    return variable(stringObject(checker, units, { ...CHAR, const: true }, at), at);
  }
  reportUnknownName(checker, at, 'value');
  return faulty(at);
}

export function referTo(checker: Checker, at: Token, meaning: Meaning): Expression {
  checker.noteReference(at, meaning);
  if (meaning.kind === 'constant') return integer(meaning.value, meaning.type, at);
  if (meaning.kind !== 'variable') return checker.error(at, `'${at.text}' is a type, and a value is needed here`);
  if (meaning.linkage) meaning.linkage.firstUse ??= at;
  return variable(meaning.variable, at);
}

/** Says so once in each function. */
export function reportUnknownName(checker: Checker, at: Token, wanted: 'type' | 'value'): void {
  if (checker.unknownNames.has(at.text)) return;
  const isShown = checker.reporter.shows('error');
  if (isShown) checker.unknownNames.add(at.text);
  const problem = wanted === 'type' ? 'is not a known type' : 'is not declared';
  checker.error(at, `'${at.text}' ${problem}${isShown ? adviceFor(checker, at) : ''}`);
}

/** The end of a message about a name that is not in scope. */
export function adviceFor(checker: Checker, at: Token): string {
  const name = at.text;
  const later = checker.outline.get(name);
  if (later) return ` yet: its declaration, ${whereIs(later, at)}, must come before this`;
  const tag = checker.scopes.findLast(({ tags }) => tags.has(name))?.tags.get(name);
  if (tag) return `; write ${quoted(tag.type)}`;
  if (checker.macros.has(name)) return '; it is a macro, which needs its #define above and any arguments in brackets';
  const header = checker.library(name)?.header;
  if (header) return `; add #include <${header}>`;
  const closed = checker.function?.closedScopes.findLast(({ names }) => names.has(name))?.names.get(name);
  if (closed) return ` here: the one ${whereIs(closed.at, at)} exists only inside its own block or loop`;
  if (FOREIGN_NAMES.has(name)) return `; ${FOREIGN_NAMES.get(name)}`;
  const inScope = checker.scopes.toReversed().flatMap(({ names }) => [...names.keys()]);
  return didYouMean(name, [...inScope, ...KEYWORDS, ...checker.macros.keys()]) || familyOf(checker, name);
}

/** For a guess such as `ITCSR_ENABLE`, the fields that the register does have. */
function familyOf({ macros }: Checker, name: string): string {
  const prefix = name.slice(0, name.indexOf('_') + 1);
  if (prefix.length < 3) return '';
  const family = [...macros.keys()].filter((macro) => macro.startsWith(prefix) && !/_(MASK|SHIFT)$/.test(macro));
  if (family.length < 2 || family.length > LARGEST_FAMILY) return '';
  return `; the names that start with ${prefix} end in ${family.map((macro) => macro.slice(prefix.length)).join(', ')}`;
}

/** Why something of this type cannot be made or used. */
export function incompleteText(checker: Checker, type: Type): string {
  if (type.kind === 'void') return "'void' has no values, so nothing can have that type";
  if (type.kind !== 'record') return 'this array has no size';
  const { keyword, tag = '' } = type.record;
  const defined = checker.scopes.flatMap(({ tags }) =>
    [...tags.values()].filter((each) => each.defined).map(({ name }) => name),
  );
  if (defined.includes(tag))
    return `'${keyword} ${tag}' is not complete here; a ${keyword} cannot hold itself, only a pointer to itself`;
  return `'${keyword} ${tag}' has not been defined, so its size and members are not known${didYouMean(tag, defined)}`;
}
