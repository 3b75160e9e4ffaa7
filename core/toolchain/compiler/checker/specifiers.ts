// The type and the storage class that a declaration's specifiers give (C11 6.7.1 to 6.7.4).
import { BASIC_TYPES, STORAGE_CLASSES } from '../parser/keywords';
import type { NamedType, Specifiers } from '../parser/syntax';
import type { Token } from '../preprocessor/token';
import * as types from '../types';
import { bitFieldOf, promotedType } from './build';
import type { Checker } from './checker';
import { resolveTypeName } from './declarators';
import { checkExpression } from './expressions';
import { reportUnknownName } from './names';
import { resolveEnum, resolveRecord } from './tags';
import { FAULTY, qualified } from './type-rules';

export interface Specified {
  type: types.Type;
  storage?: 'typedef' | 'extern' | 'static' | 'auto' | 'register';
  syntax: Specifiers;
  explicitlySigned: boolean;
}

/** Each spelling with its words in alphabetical order. */
const BASIC = new Map<string, types.Type>([
  ['void', types.VOID],

  ['_Bool', types.BOOL],
  ['char', types.CHAR],
  ['char signed', types.SIGNED_CHAR],
  ['char unsigned', types.UNSIGNED_CHAR],
  ['float', types.FLOAT],
  ['double', types.DOUBLE],
  ['double long', types.LONG_DOUBLE],
]);
for (const [length, signed, unsigned] of [
  ['short', types.SHORT, types.UNSIGNED_SHORT],
  ['', types.INT, types.UNSIGNED],
  ['long', types.LONG, types.UNSIGNED_LONG],
  ['long long', types.LONG_LONG, types.UNSIGNED_LONG_LONG],
] as const) {
  for (const int of ['', 'int']) {
    const spelling = (sign: string): string => [int, length, sign].filter(Boolean).join(' ');
    BASIC.set(spelling(''), signed).set(spelling('signed'), signed).set(spelling('unsigned'), unsigned);
  }
}

export function hasWord(words: readonly Token[], word: string): boolean {
  return words.some(({ text }) => text === word);
}

export function qualifiersIn(words: readonly Token[]): types.Qualifiers {
  return { const: hasWord(words, 'const'), volatile: hasWord(words, 'volatile') };
}

/** `alone` says that nothing is declared but perhaps a tag, as in `struct node;`. */
export function resolveSpecifiers(checker: Checker, syntax: Specifiers, alone = false): Specified {
  const { words, named } = syntax;
  const [storage, extra] = words.filter(({ text }) => STORAGE_CLASSES.has(text));
  if (extra) checker.error(extra, `a declaration cannot be both '${storage.text}' and '${extra.text}'`);

  const basic = words.filter(({ text }) => BASIC_TYPES.has(text));
  const spelling = basic.map(({ text }) => text);
  let type = named ? resolveNamed(checker, named, alone) : BASIC.get(spelling.toSorted().join(' '));
  if (named && basic.length > 0 && type !== FAULTY) {
    checker.error(basic[0], `'${basic[0].text}' cannot be added to '${named.at.text}', which is a type already`);
  } else if (!type) checker.error(basic[0], `'${spelling.join(' ')}' is not a type`);
  else if (!named && basic.length === 0 && !alone)
    checker.warn(syntax.at, "no type is given here, so it is taken to be 'int'");
  type = qualified(type ?? FAULTY, qualifiersIn(words));

  const typedef = named?.kind === 'typedefName' ? checker.find(named.at.text) : undefined;
  const explicitlySigned = spelling.includes('signed') || (typedef?.kind === 'typedef' && typedef.explicitlySigned);
  return { type, storage: storage?.text as Specified['storage'], syntax, explicitlySigned };
}

function resolveNamed(checker: Checker, named: NamedType, alone: boolean): types.Type {
  if (named.kind === 'record') return resolveRecord(checker, named, alone);
  if (named.kind === 'enum') return resolveEnum(checker, named);
  if (named.kind === 'typeof') {
    const { operand } = named;
    if (operand.kind === 'type') return resolveTypeName(checker, operand.typeName);
    const value = checker.unevaluatedIf(true, () => checkExpression(checker, operand));
    if (bitFieldOf(value)) return promotedType(value);
    return value.kind === 'member' ? { ...value.type, align: undefined } : value.type;
  }
  const meaning = checker.find(named.at.text);
  if (meaning?.kind === 'typedef') {
    checker.noteReference(named.at, meaning);
    return meaning.type;
  }
  reportUnknownName(checker, named.at, 'type');
  return FAULTY;
}
