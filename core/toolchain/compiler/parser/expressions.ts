import { PRECEDENCE, type Token } from '../preprocessor/token';
import { initialiserList } from './declarations';
import { typeName } from './declarators';
import type { Parser } from './parser';
import { startsSpecifiers, startsUnknownType } from './specifiers';
import { block } from './statements';
import type { Expression, TypeName } from './syntax';

const ASSIGNMENT_OPERATORS = new Set(['=', '+=', '-=', '*=', '/=', '%=', '&=', '|=', '^=', '<<=', '>>=']);
const PREFIX_OPERATORS = new Set(['++', '--', '&', '*', '+', '-', '~', '!']);

/** A whole expression, marked as broken if it has a syntax error. */
export function fullExpression(parser: Parser, rule = expression): Expression {
  const { faults } = parser;
  const result = rule(parser);
  return parser.faults === faults ? result : { kind: 'broken', at: result.at, partial: result };
}

/** expression: assignment { ',' assignment } */
export function expression(parser: Parser): Expression {
  const items = parser.commaSeparated(() => assignment(parser));
  return items.length === 1 ? items[0] : { kind: 'comma', at: items[0].at, items };
}

/** assignment: conditional [ assignment-operator assignment ] */
export function assignment(parser: Parser): Expression {
  const left = conditional(parser);
  if (!ASSIGNMENT_OPERATORS.has(parser.peek().text)) return left;
  return { kind: 'assignment', at: parser.take(), left, right: parser.nested(() => assignment(parser)) };
}

/** conditional: binary [ '?' [ expression ] ':' conditional ] */
export function conditional(parser: Parser): Expression {
  const condition = binary(parser, 1);
  const at = parser.accept('?');
  if (!at) return condition;
  return parser.nested(() => {
    const whenTrue = parser.sees(':') ? undefined : expression(parser);
    parser.expect(':', "to go with the '?'");
    return { kind: 'conditional', at, condition, whenTrue, whenFalse: conditional(parser) };
  });
}

/** binary: unary { operator unary }, grouped by precedence */
function binary(parser: Parser, leastLevel: number): Expression {
  let left = unary(parser);
  for (;;) {
    const level = PRECEDENCE.get(parser.peek().text) ?? 0;
    if (level < leastLevel) return left;
    left = { kind: 'binary', at: parser.take(), left, right: binary(parser, level + 1) };
  }
}

/**
 * unary: prefix-operator unary | ( 'sizeof' | '_Alignof' ) ( '(' type-name ')' | unary )
 *      | '(' type-name ')' unary | postfix
 */
function unary(parser: Parser): Expression {
  const at = parser.peek();
  if (PREFIX_OPERATORS.has(at.text)) {
    return { kind: 'prefix', at: parser.take(), operand: parser.nested(() => unary(parser)) };
  }
  if (parser.accept('sizeof') || parser.accept('_Alignof')) {
    const type = bracketedTypeName(parser);
    const operand = parser.nested((): Expression => {
      if (!type) return unary(parser);
      return parser.sees('{') ? compoundLiteral(parser, at, type) : { kind: 'type', at, typeName: type };
    });
    return { kind: at.text === 'sizeof' ? 'sizeof' : 'alignof', at, operand };
  }
  const type = bracketedTypeName(parser);
  if (!type) return postfix(parser, primary(parser));
  if (parser.sees('{')) return compoundLiteral(parser, at, type);
  return { kind: 'cast', at, typeName: type, operand: parser.nested(() => unary(parser)) };
}

function bracketedTypeName(parser: Parser): TypeName | undefined {
  if (!parser.sees('(')) return undefined;
  const isCastToUnknownType =
    parser.peek(1).kind === 'name' &&
    parser.sees(')', 2) &&
    ['name', 'number'].includes(parser.peek(3).kind) &&
    parser.isTypedef(parser.peek(1)) === undefined;
  const isType =
    startsSpecifiers(parser, 1) || isCastToUnknownType || (parser.sees(')', 3) && startsUnknownType(parser, 1));
  return isType ? parser.bracketed('(', () => typeName(parser)) : undefined;
}

/** compound-literal: '(' type-name ')' initialiser-list */
function compoundLiteral(parser: Parser, at: Token, type: TypeName): Expression {
  return postfix(parser, { kind: 'compoundLiteral', at, typeName: type, initialiser: initialiserList(parser) });
}

/** postfix: primary { '[' expression ']' | arguments | ( '.' | '->' ) name | '++' | '--' } */
function postfix(parser: Parser, first: Expression): Expression {
  for (let result = first; ; ) {
    const at = parser.peek();
    if (at.text === '[') {
      result = { kind: 'index', at, array: result, index: parser.bracketed('[', () => expression(parser)) };
    } else if (at.text === '(') {
      // The second argument of offsetof names a member, even if a typedef has that name too.
      const args = argumentList(parser, result.at.text === '__builtin_offsetof');
      result = { kind: 'call', at: result.at, callee: result, args };
    } else if (parser.accept('.') || parser.accept('->')) {
      result = { kind: 'member', at, object: result, name: parser.expectName("a member's name") };
    } else if (parser.accept('++') || parser.accept('--')) result = { kind: 'postfix', at, operand: result };
    else return result;
  }
}

/** arguments: '(' [ type-or-value { ',' type-or-value } ] ')' */
export function argumentList(parser: Parser, onlyFirstIsType = false): Expression[] {
  let count = 0;
  const argument = (): Expression =>
    count++ > 0 && onlyFirstIsType
      ? postfix(parser, { kind: 'name', at: parser.take() })
      : typeOrValue(parser, assignment);
  return parser.bracketed('(', () => (parser.sees(')') ? [] : parser.commaSeparated(argument)));
}

/** type-or-value: type-name | expression */
export function typeOrValue(parser: Parser, value: (parser: Parser) => Expression): Expression {
  return startsSpecifiers(parser) ? { kind: 'type', at: parser.peek(), typeName: typeName(parser) } : value(parser);
}

/** primary: name | number | character | string+ | '(' expression ')' | '(' block ')' | generic-selection */
function primary(parser: Parser): Expression {
  const at = parser.peek();
  if (at.kind === 'name' || at.kind === 'number' || at.kind === 'character')
    return { kind: at.kind, at: parser.take() };
  if (at.kind === 'string') return { kind: 'string', at, parts: strings(parser) };
  if (at.text === '(') {
    return parser.bracketed('(', () =>
      parser.sees('{')
        ? { kind: 'statements', at, block: block(parser) }
        : Object.assign(expression(parser), { parenthesised: true }),
    );
  }
  if (parser.accept('_Generic')) return parser.bracketed('(', () => genericSelection(parser, at));
  if (at.text === '&&' && parser.peek(1).kind === 'name') parser.fail(at, 'the address of a label is not supported');
  else if (parser.previous.text === '=' && (at.text === '<' || at.text === '>'))
    parser.fail(at, `write '${at.text}=' to compare`);
  else if (parser.previous.text === '==' && at.text === '=') parser.fail(at, "C compares with '==', not '==='");
  else if (at.text === '#') parser.fail(at, "a directive's '#' must be the first thing on its line");
  else if (parser.previous.text === '=' && at.text === '{')
    parser.fail(at, 'a list in braces can be given only where a variable is declared; set the elements one by one');
  else parser.expected('a value');
  return { kind: 'broken', at };
}

/** generic-selection: '_Generic' '(' assignment { ',' ( type-name | 'default' ) ':' assignment } ')' */
function genericSelection(parser: Parser, at: Token): Expression {
  const control = assignment(parser);
  parser.expect(',');
  const choices = parser.commaSeparated(() => {
    const type = parser.accept('default') ? undefined : typeName(parser);
    parser.expect(':');
    return { typeName: type, value: assignment(parser) };
  });
  return { kind: 'generic', at, control, choices };
}

/** string+ */
export function strings(parser: Parser): Token[] {
  const parts: Token[] = [];
  while (parser.peek().kind === 'string') parts.push(parser.take());
  if (parts.length === 0) parser.expected('a string');
  return parts;
}
