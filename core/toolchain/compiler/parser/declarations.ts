import type { Token } from '../preprocessor/token';
import { declarator } from './declarators';
import { assignment, conditional, fullExpression, strings } from './expressions';
import { STATEMENT_KEYWORDS } from './keywords';
import type { Parser } from './parser';
import { attributes, hasType, specifiers, startsSpecifiers } from './specifiers';
import { asm, block } from './statements';
import type {
  Declaration,
  Declarator,
  DeclaredItem,
  Designator,
  ExternalItem,
  FunctionDefinition,
  Initialiser,
  InitialiserList,
  ParameterList,
  Specifiers,
  StaticAssertion,
} from './syntax';

/** translation-unit: { declaration | function-definition | static-assertion | asm | ';' } */
export function translationUnit(parser: Parser): ExternalItem[] {
  const items: ExternalItem[] = [];
  let faultsBeforeItem = 0;
  function externalItem(): void {
    faultsBeforeItem = parser.faults;
    parser.suspectBrace = undefined;
    if (parser.accept(';')) return;
    const at = parser.peek();
    if (at.text === '_Static_assert') items.push(staticAssertion(parser));
    else if (at.text === 'asm') items.push(asm(parser));
    else if (at.text === '{')
      parser.fail(at, "this '{' belongs to no function; is there a ';' after the function's name?");
    else if (lacksHash(parser)) {
      parser.complain(at, `a '#' is missing: write #${at.text}`);
      // What the line would have declared is missing too.
      parser.reporter.muted = true;
      while (!parser.atEnd && parser.peek().line === at.line) parser.take();
    } else if (startsStatement(parser))
      parser.fail(at, "a statement must be inside a function; is there a '}' too many above?");
    else items.push(declaration(parser), ...parser.strayFunctions.splice(0));
  }
  for (;;) {
    parser.itemsOfBlock(externalItem, true);
    if (parser.atEnd) return items;
    if (parser.faults === faultsBeforeItem) parser.complain(parser.peek(), "this '}' has no '{' to close");
    parser.take();
  }
}

function lacksHash(parser: Parser): boolean {
  const next = parser.peek(1);
  if (parser.isTypedef(parser.peek()) !== undefined) return false;
  return parser.sees('include')
    ? next.text === '<' || next.kind === 'string'
    : parser.sees('define') && next.kind === 'name';
}

/** Tells a misplaced statement from a declaration that leaves out its `int`, as old programs do. */
function startsStatement(parser: Parser): boolean {
  const first = parser.peek();
  if (first.macro && first.text === '(') return true;
  if (first.kind !== 'name' || startsSpecifiers(parser)) return STATEMENT_KEYWORDS.has(first.text);
  if (parser.sees('(', 1)) return ['string', 'number', 'character'].includes(parser.peek(2).kind);
  return parser.isTypedef(first) === false && !parser.sees(';', 1);
}

/** declaration: specifiers [ item { ',' item } ] ';' | function-definition */
export function declaration(parser: Parser): Declaration | FunctionDefinition {
  const { faults } = parser;
  const common = specifiers(parser);
  const items: DeclaredItem[] = [];
  const endsWithBrace = parser.previous.text === '}';
  if (
    !parser.sees(';') &&
    !(endsWithBrace && parser.peek().startsLine && startsSpecifiers(parser) && !parser.sees(';', 1))
  ) {
    const isTypedef = common.words.some(({ text }) => text === 'typedef');
    do {
      const declared = declarator(parser, true);
      parser.declare(declared.name, isTypedef);
      const list = declared.derivations.at(-1);
      const startsBody =
        list?.kind === 'function' && (parser.sees('{') || (list.names.length > 0 && startsSpecifiers(parser)));
      if (startsBody && items.length === 0) return functionDefinition(parser, common, declared, list, faults);
      items.push(declaredItem(parser, declared));
    } while (parser.accept(','));
  }
  parser.expectSemicolon(items.length === 0 && common.named ? `the ${common.named.at.text}` : 'the declaration');
  return { kind: 'declaration', at: common.at, specifiers: common, items, broken: parser.faults > faults };
}

/** item: declarator [ 'asm' '(' string+ ')' attributes ] [ '=' initialiser ] */
function declaredItem(parser: Parser, declared: Declarator): DeclaredItem {
  const asmName = parser.accept('asm') && parser.bracketed('(', () => strings(parser));
  declared.attributes.push(...attributes(parser));
  return { declarator: declared, asmName, initialiser: parser.accept('=') && initialiser(parser) };
}

/** function-definition: specifiers declarator { declaration } block */
function functionDefinition(
  parser: Parser,
  common: Specifiers,
  declared: Declarator,
  list: ParameterList,
  faults: number,
): FunctionDefinition {
  return parser.scoped(() => {
    for (const name of list.parameters?.map((parameter) => parameter.declarator.name) ?? list.names)
      parser.declare(name);
    const oldStyleParameters: Declaration[] = [];
    while (startsSpecifiers(parser)) {
      const item = parser.nested(() => declaration(parser));
      if (item.kind === 'declaration') oldStyleParameters.push(item);
      else parser.fail(declared.at, "expected ';' or a body after this function's parameters");
    }
    const body = block(parser);
    const broken = parser.faults > faults;
    return {
      kind: 'function',
      at: common.at,
      specifiers: common,
      declarator: declared,
      oldStyleParameters,
      body,
      broken,
    };
  });
}

/** member-declaration: specifiers [ member { ',' member } ] ';', member: declarator | [ declarator ] ':' conditional */
export function memberDeclaration(parser: Parser): Declaration {
  const { faults } = parser;
  const common = specifiers(parser);
  if (!hasType(common) && common.words.length === 0) parser.expected("a member's type");
  function member(): DeclaredItem {
    const declared = declarator(parser, !parser.sees(':'));
    const width = parser.accept(':') && conditional(parser);
    declared.attributes.push(...attributes(parser));
    if (parser.sees('='))
      parser.fail(parser.peek(), 'a member cannot have an initial value; give one to each variable of this type');
    return { declarator: declared, width };
  }
  const items = parser.sees(';') ? [] : parser.commaSeparated(member);
  if (!parser.sees('}')) parser.expectSemicolon('the member');
  return { kind: 'declaration', at: common.at, specifiers: common, items, broken: parser.faults > faults };
}

/** static-assertion: '_Static_assert' '(' conditional [ ',' string+ ] ')' ';' */
export function staticAssertion(parser: Parser): StaticAssertion {
  const at = parser.take();
  const [condition, message] = parser.bracketed('(', () => {
    return [fullExpression(parser, conditional), parser.accept(',') ? strings(parser) : []] as const;
  });
  parser.expectSemicolon('the assertion');
  return { kind: 'staticAssertion', at, condition, message };
}

/** initialiser: assignment | initialiser-list */
function initialiser(parser: Parser): Initialiser {
  return parser.sees('{') ? initialiserList(parser) : assignment(parser);
}

/** initialiser-list: '{' [ entry { ',' entry } [ ',' ] ] '}', entry: [ designator+ '=' | name ':' ] initialiser */
export function initialiserList(parser: Parser): InitialiserList {
  const list: InitialiserList = { kind: 'list', at: parser.peek(), items: [] };
  parser.bracketed('{', () => {
    while (!parser.sees('}')) {
      list.items.push({ designators: designators(parser), value: initialiser(parser) });
      if (parser.accept(',')) continue;
      if (!parser.sees('}') && !parser.sees(';')) parser.expected("',' or '}'");
      break;
    }
  });
  return list;
}

/** designator: '.' name | '[' conditional [ '...' conditional ] ']' */
function designators(parser: Parser): Designator[] {
  if (parser.peek().kind === 'name' && parser.sees(':', 1))
    return [{ kind: 'member', name: parser.take(), at: parser.take() }];
  const list: Designator[] = [];
  const index = (at: Token): Designator => {
    return { kind: 'index', at, first: conditional(parser), last: parser.accept('...') && conditional(parser) };
  };
  for (let at = parser.peek(); at.text === '.' || at.text === '['; at = parser.peek()) {
    if (parser.accept('.')) list.push({ kind: 'member', at, name: parser.expectName("a member's name") });
    else list.push(parser.bracketed('[', () => index(at)));
  }
  if (list.length > 0) parser.expect('=');
  return list;
}
