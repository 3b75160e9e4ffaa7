import { LIMITS } from '../limits';
import { memberDeclaration, staticAssertion } from './declarations';
import { argumentList, conditional, expression, typeOrValue } from './expressions';
import { BASIC_TYPES, SPECIFIER_KEYWORDS, SPECIFIER_WORDS } from './keywords';
import type { Parser } from './parser';
import type { Attribute, EnumSpecifier, NamedType, RecordSpecifier, Specifiers } from './syntax';

export function startsSpecifiers(parser: Parser, ahead = 0): boolean {
  const token = parser.peek(ahead);
  return token.kind === 'name' ? parser.isTypedef(token) === true : SPECIFIER_KEYWORDS.has(token.text);
}

/** An undeclared name that can only be meant as a type, as in `uint8_t count`. The checker says what is missing. */
export function startsUnknownType(parser: Parser, ahead = 0): boolean {
  const token = parser.peek(ahead);
  const next = parser.peek(ahead + 1);
  const beforeDeclarator = next.kind === 'name' || next.text === '*' || SPECIFIER_WORDS.has(next.text);
  return token.kind === 'name' && beforeDeclarator && parser.isTypedef(token) === undefined;
}

export function hasType({ named, words }: Specifiers): boolean {
  return named !== undefined || words.some(({ text }) => BASIC_TYPES.has(text));
}

/**
 * specifiers: { word | record | enum | typedef-name | 'typeof' '(' type-or-value ')' | '_Alignas' arguments | attributes }
 *
 * With `needsType`, a first name is the type even if it is not known as one.
 */
export function specifiers(parser: Parser, needsType = false): Specifiers {
  const result: Specifiers = { at: parser.peek(), words: [], attributes: [] };
  for (;;) {
    const at = parser.peek();
    // What follows `struct {...}` on a new line, where the semicolon was forgotten, is the next declaration.
    const isNextDeclaration = result.named && at.startsLine && BASIC_TYPES.has(at.text);
    if (isNextDeclaration) return result;
    if (result.words.length + result.attributes.length > LIMITS.specifiers) {
      parser.reporter.abandon(at, `this declaration has more than the limit of ${LIMITS.specifiers} specifiers`);
    }
    if (SPECIFIER_WORDS.has(at.text)) result.words.push(parser.take());
    else if (at.text === '__attribute__') result.attributes.push(...attributes(parser));
    else if (parser.accept('_Alignas')) result.attributes.push({ name: at, args: argumentList(parser) });
    else {
      const named = hasType(result) ? undefined : namedType(parser, needsType);
      if (!named) return result;
      result.named = named;
    }
  }
}

function namedType(parser: Parser, needsType: boolean): NamedType | undefined {
  const at = parser.peek();
  if (at.text === 'struct' || at.text === 'union') return record(parser);
  if (at.text === 'enum') return enumeration(parser);
  if (parser.accept('typeof')) {
    return { kind: 'typeof', at, operand: parser.bracketed('(', () => typeOrValue(parser, expression)) };
  }
  const isType = at.kind === 'name' && (needsType || parser.isTypedef(at) || startsUnknownType(parser));
  return isType ? { kind: 'typedefName', at: parser.take() } : undefined;
}

/** tag: keyword attributes [ name ], where only a definition can do without the name */
function tagged(parser: Parser): Omit<EnumSpecifier, 'kind'> {
  const at = parser.take();
  const list = attributes(parser);
  return { at, attributes: list, tag: parser.sees('{') ? undefined : parser.expectName(`the name of the ${at.text}`) };
}

/** record: ( 'struct' | 'union' ) tag [ '{' { member-declaration | static-assertion } '}' attributes ] */
function record(parser: Parser): RecordSpecifier {
  const result: RecordSpecifier = { kind: 'record', ...tagged(parser) };
  if (!parser.sees('{')) return result;
  const members: RecordSpecifier['members'] = [];
  parser.bracketed('{', () =>
    parser.itemsOfBlock(() => {
      if (parser.accept(';')) return;
      members.push(parser.sees('_Static_assert') ? staticAssertion(parser) : memberDeclaration(parser));
    }, true),
  );
  const packing = parser.packings.get(parser.previous);
  return { ...result, members, packing, attributes: [...result.attributes, ...attributes(parser)] };
}

/** enum: 'enum' tag [ '{' enumerator { ',' enumerator } [ ',' ] '}' attributes ], enumerator: name [ '=' conditional ] */
function enumeration(parser: Parser): EnumSpecifier {
  const result: EnumSpecifier = { kind: 'enum', ...tagged(parser) };
  if (!parser.sees('{')) return result;
  const constants: EnumSpecifier['constants'] = [];
  parser.bracketed('{', () => {
    do {
      const name = parser.expectName('the name of a constant');
      attributes(parser);
      if (name) constants.push({ name, value: parser.accept('=') && conditional(parser) });
      parser.declare(name);
    } while (parser.accept(',') && !parser.sees('}'));
    if (parser.peek().kind === 'name') parser.expected("','");
  });
  return { ...result, constants, attributes: [...result.attributes, ...attributes(parser)] };
}

/** attributes: { '__attribute__' '(' '(' [ attribute ] { ',' [ attribute ] } ')' ')' }, attribute: word [ arguments ] */
export function attributes(parser: Parser): Attribute[] {
  const list: Attribute[] = [];
  function attribute(): void {
    const { kind } = parser.peek();
    if (kind === 'name' || kind === 'keyword')
      list.push({ name: parser.take(), args: parser.sees('(') ? argumentList(parser) : [] });
  }
  while (parser.accept('__attribute__')) {
    parser.bracketed('(', () => parser.bracketed('(', () => parser.commaSeparated(attribute)));
  }
  return list;
}
