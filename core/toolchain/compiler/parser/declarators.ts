import type { Token } from '../preprocessor/token';
import { assignment } from './expressions';
import { QUALIFIERS } from './keywords';
import type { Parser } from './parser';
import { attributes, specifiers, startsSpecifiers, startsUnknownType } from './specifiers';
import type { Attribute, Declarator, Derivation, ParameterList, TypeName } from './syntax';

/** type-name: specifiers declarator, where only a parameter has a name */
export function typeName(parser: Parser): TypeName {
  if (!startsSpecifiers(parser) && parser.peek().kind !== 'name') parser.expected('a type');
  return { specifiers: specifiers(parser, !startsSpecifiers(parser)), declarator: declarator(parser, false) };
}

/** declarator: attributes { '*' qualifiers } [ name | '(' declarator ')' ] { array | parameters } attributes */
export function declarator(parser: Parser, needsName: boolean): Declarator {
  const at = parser.peek();
  const list = attributes(parser);
  const pointers: Derivation[] = [];
  while (parser.sees('*')) pointers.push({ kind: 'pointer', at: parser.take(), qualifiers: qualifiers(parser, list) });

  if (parser.sees('&') && parser.peek(1).kind === 'name') {
    parser.complain(parser.peek(), "a reference is C++; in C, declare a pointer with '*'");
    parser.take();
  }

  const suffixes: Derivation[] = [];
  let inner: Declarator | undefined;
  let name: Token | undefined;
  if (parser.sees('(') && (needsName || !startsParameters(parser))) {
    inner = parser.bracketed('(', () => declarator(parser, needsName));
    name = inner.name;
  } else if (needsName || parser.peek().kind === 'name') {
    if (parser.sees('[')) parser.complain(parser.peek(), "in C the brackets go after the name, as in 'int values[10]'");
    while (parser.sees('[')) suffixes.push(array(parser));
    name = parser.expectName('a name');
  }

  while (parser.sees('[') || parser.sees('(')) suffixes.push(parser.sees('[') ? array(parser) : parameters(parser));
  return {
    at: name ?? at,
    name,
    derivations: [...pointers, ...suffixes.reverse(), ...(inner?.derivations ?? [])],
    attributes: [...list, ...(inner?.attributes ?? []), ...attributes(parser)],
  };
}

function startsParameters(parser: Parser): boolean {
  return parser.sees(')', 1) || (startsSpecifiers(parser, 1) && !parser.sees('__attribute__', 1));
}

/** qualifiers: { 'const' | 'volatile' | 'restrict' | attributes } */
function qualifiers(parser: Parser, attributeList: Attribute[]): Token[] {
  const words: Token[] = [];
  for (;;) {
    attributeList.push(...attributes(parser));
    if (!QUALIFIERS.has(parser.peek().text)) return words;
    words.push(parser.take());
  }
}

/** array: '[' [ 'static' ] qualifiers [ 'static' ] [ assignment | '*' ] ']' */
function array(parser: Parser): Derivation {
  const at = parser.peek();
  return parser.bracketed('[', () => {
    parser.accept('static');
    const words = qualifiers(parser, []);
    parser.accept('static');
    if (parser.sees(']', 1) && parser.accept('*')) return { kind: 'array', at, qualifiers: words, length: '*' };
    return { kind: 'array', at, qualifiers: words, length: parser.sees(']') ? undefined : assignment(parser) };
  });
}

/** parameters: '(' [ name { ',' name } | type-name { ',' type-name } [ ',' '...' ] ] ')' */
function parameters(parser: Parser): ParameterList {
  const list: ParameterList = { kind: 'function', at: parser.peek(), names: [], variadic: false };
  function oldStyleName(): void {
    const name = parser.expectName("a parameter's name");
    if (name) list.names.push(name);
  }
  function prototype(): TypeName[] {
    const declared: TypeName[] = [];
    do {
      list.variadic = declared.length > 0 && parser.accept('...') !== undefined;
      if (list.variadic) break;
      const name = parser.peek();
      const lacksType = name.kind === 'name' && !startsSpecifiers(parser) && !startsUnknownType(parser);
      if (lacksType) parser.complain(name, `each parameter needs a type of its own, as in 'int ${name.text}'`);
      declared.push(
        lacksType ? { ...declared[declared.length - 1], declarator: declarator(parser, true) } : typeName(parser),
      );
      parser.declare(declared[declared.length - 1].declarator.name);
    } while (parser.accept(','));
    return declared;
  }
  parser.bracketed('(', () => {
    if (startsSpecifiers(parser) || startsUnknownType(parser)) list.parameters = parser.scoped(prototype);
    else if (parser.peek().kind === 'name') parser.commaSeparated(oldStyleName);
    else if (!parser.sees(')')) parser.expected("a parameter's type");
  });
  return list;
}
