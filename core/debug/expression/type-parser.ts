import { arrayOf, type DataType, pointerTo } from '../../image/dwarf/data-types';
import { TYPE_WORDS, typeOfWords } from './basic-types';
import type { NameScope } from './names';
import { ExpressionError } from './problem';
import type { Token, Tokens } from './tokens';

const QUALIFIERS = new Set(['const', 'volatile']);
const TAGS = new Set(['struct', 'union', 'enum']);
const MAX_ELEMENTS = 2 ** 24;

export function startsType({ text }: Token, names: NameScope): boolean {
  return TYPE_WORDS.has(text) || QUALIFIERS.has(text) || TAGS.has(text) || names.type(text) !== undefined;
}

/** type = specifiers declarator */
export function parseType(tokens: Tokens, names: NameScope): DataType {
  const first = tokens.peek();
  const base = specifiers(tokens, names);
  const type = declarator(tokens)(base);
  if (type.size >= 2 ** 32) throw new ExpressionError('This type is larger than memory', tokens.since(first));
  return type;
}

export function parseCount(tokens: Tokens): number {
  const token = tokens.expectKind('number', 'a number of elements');
  const count = Number(token.text);
  if (Number.isInteger(count) && count >= 1 && count <= MAX_ELEMENTS) return count;
  throw new ExpressionError(`The number of elements must be from 1 to ${MAX_ELEMENTS}`, token);
}

function skipQualifiers(tokens: Tokens): void {
  while (QUALIFIERS.has(tokens.peek().text)) tokens.next();
}

/** specifiers = type-word+ | ("struct" | "union" | "enum") name | typedef-name */
function specifiers(tokens: Tokens, names: NameScope): DataType {
  skipQualifiers(tokens);
  const first = tokens.peek();
  const words: string[] = [];
  for (; TYPE_WORDS.has(tokens.peek().text); skipQualifiers(tokens)) words.push(tokens.next().text);
  const isBasic = words.length > 0;
  if (!isBasic && TAGS.has(first.text)) words.push(tokens.next().text);
  if (!isBasic) words.push(tokens.expectKind('name', 'the name of a type').text);
  const type = isBasic ? typeOfWords(words) : names.type(words.join(' '));
  if (!type) throw new ExpressionError(`There is no type "${words.join(' ')}" here`, tokens.since(first));
  skipQualifiers(tokens);
  return type;
}

/** declarator = "*" declarator | ("(" declarator ")")? ("[" count "]")* */
function declarator(tokens: Tokens): (base: DataType) => DataType {
  if (tokens.accept('*')) {
    skipQualifiers(tokens);
    const rest = declarator(tokens);
    return (base) => rest(pointerTo(base));
  }
  let inner = (base: DataType): DataType => base;
  if (tokens.accept('(')) {
    inner = declarator(tokens);
    tokens.expect(')');
  }
  const counts: number[] = [];
  for (; tokens.accept('['); tokens.expect(']')) counts.push(parseCount(tokens));
  return (base) => inner(counts.reduceRight((type, count) => arrayOf(type, count), base));
}
