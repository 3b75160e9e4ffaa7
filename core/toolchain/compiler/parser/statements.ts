import type { Token } from '../preprocessor/token';
import { didYouMean } from '../reporter';
import { declaration, staticAssertion } from './declarations';
import { conditional, expression, fullExpression, strings } from './expressions';
import { STATEMENT_KEYWORDS } from './keywords';
import type { Parser } from './parser';
import { attributes, startsSpecifiers, startsUnknownType } from './specifiers';
import type { Asm, AsmOperand, Block, Expression, Label, Statement, StatementOf } from './syntax';

/** block: '{' { block-item } '}' */
export function block(parser: Parser): Block {
  const at = parser.peek();
  const { indent } = parser;
  const items: Statement[] = [];
  parser.expect('{');
  parser.nested(() => parser.scoped(() => parser.itemsOfBlock(() => items.push(blockItem(parser)), false)));
  const end = parser.peek();
  if (parser.accept('}')) {
    if (end.startsLine && end.column < indent) parser.suspectBrace ??= at;
  } else if (!parser.lost && parser.strayFunctions.length === 0 && parser.faults++ === 0) {
    parser.reporter.error(parser.suspectBrace ?? at, "this '{' is never closed: a '}' is missing somewhere below");
  }
  return { kind: 'block', at, items, end };
}

function startsDeclaration(parser: Parser): boolean {
  if (startsSpecifiers(parser)) return !parser.sees(':', 1);
  return startsUnknownType(parser) && parser.peek(1).line === parser.peek().line;
}

/** block-item: declaration | static-assertion | statement */
function blockItem(parser: Parser): Statement {
  if (parser.sees('_Static_assert')) return staticAssertion(parser);
  if (!startsDeclaration(parser)) return statement(parser);
  const strays = parser.strayFunctions.length;
  const item = declaration(parser);
  if (item.kind === 'declaration') return item;
  const hint = "is a '}' missing above? (Nested functions are not supported.)";
  const { name } = item.declarator;
  if (strays === 0) {
    parser.reporter.error(item.declarator.at, `'${name?.text}' is defined inside another function; ${hint}`);
  }
  parser.faults++;
  parser.strayFunctions.splice(strays, 0, item);
  return { kind: 'empty', at: item.at };
}

/** statement: labelled | block | if | switch | while | do | for | jump | asm | [ expression ] ';' */
function statement(parser: Parser): Statement {
  const at = parser.peek();
  if (startsLabel(parser)) return labelled(parser);
  switch (at.text) {
    case '{':
      return block(parser);
    case 'if':
      return ifStatement(parser);
    case 'switch':
      return { kind: 'switch', at, value: header(parser), body: subStatement(parser) };
    case 'while':
      return { kind: 'loop', at, condition: header(parser), body: subStatement(parser), end: parser.previous };
    case 'do':
      return doStatement(parser);
    case 'for':
      return parser.scoped(() => forStatement(parser));
    case 'goto':
    case 'break':
    case 'continue':
    case 'return':
      return jump(parser);
    case 'asm':
      return asm(parser);
    case 'else':
      parser.complain(parser.take(), "this 'else' has no 'if'; look for a ';' after the condition, or missing braces");
      return subStatement(parser);
    case ';':
      return { kind: 'empty', at: parser.take() };
    default:
      return expressionStatement(parser);
  }
}

function subStatement(parser: Parser): Statement {
  if (!startsDeclaration(parser)) return parser.nested(() => statement(parser));
  parser.reporter.error(parser.peek(), 'a declaration cannot be the whole body of a statement; put braces around it');
  return parser.nested(() => blockItem(parser));
}

function expressionStatement(parser: Parser): Statement {
  const at = parser.peek();
  const { faults } = parser;
  const partial = expression(parser);
  // `whlie (x) {` and `retrun 0` read as expressions so far.
  if (at.kind === 'name' && !parser.sees(';') && parser.isTypedef(at) === undefined) {
    const hint = at.text === 'elif' ? "; write 'else if'" : didYouMean(at.text, STATEMENT_KEYWORDS);
    const actsAsKeyword = partial.kind === 'name' || parser.sees('{');
    if (hint && actsAsKeyword) parser.fail(at, `'${at.text}' is not a keyword of C${hint}`);
  }
  parser.expectSemicolon('the statement');
  return { kind: 'expression', at, expression: parser.faults > faults ? { kind: 'broken', at, partial } : partial };
}

/** header: keyword '(' expression ')' */
function header(parser: Parser): Expression {
  const keyword = parser.take();
  if (parser.sees('(')) return fullExpression(parser, () => parser.bracketed('(', () => expression(parser)));
  parser.complain(parser.peek(), `what follows '${keyword.text}' must be in round brackets`);
  return fullExpression(parser);
}

/** if: 'if' header statement [ 'else' statement ]. A chain of `else if` is read in a loop, to spare the stack. */
function ifStatement(parser: Parser): Statement {
  const branch = (): StatementOf<'if'> => {
    return { kind: 'if', at: parser.peek(), condition: header(parser), whenTrue: subStatement(parser) };
  };
  const first = branch();
  for (let last = first; parser.accept('else'); last = last.whenFalse) {
    if (!parser.sees('if')) {
      last.whenFalse = subStatement(parser);
      break;
    }
    last.whenFalse = branch();
  }
  return first;
}

/** do: 'do' statement 'while' header ';' */
function doStatement(parser: Parser): Statement {
  const at = parser.take();
  const body = subStatement(parser);
  if (!parser.sees('while')) parser.expected("the 'while' that ends this 'do'");
  const condition = header(parser);
  parser.expectSemicolon("the 'do' loop");
  return { kind: 'loop', at, condition, body, end: parser.previous };
}

/** for: 'for' '(' ( declaration | [ expression ] ';' ) [ expression ] ';' [ expression ] ')' statement */
function forStatement(parser: Parser): Statement {
  const at = parser.take();
  const parts = parser.bracketed('(', () => {
    let start: Statement | undefined;
    if (closesWithoutSemicolon(parser))
      parser.fail(at, "'for' has three parts, with ';' between them, as in for (i = 0; i < n; i++)");
    if (startsDeclaration(parser)) start = blockItem(parser);
    else {
      if (!parser.sees(';')) start = { kind: 'expression', at: parser.peek(), expression: fullExpression(parser) };
      parser.expect(';', "between the three parts of 'for'");
    }
    const condition = parser.sees(';') ? undefined : fullExpression(parser);
    parser.expect(';', "between the three parts of 'for'");
    return { start, condition, step: parser.sees(')') ? undefined : fullExpression(parser) };
  });
  return { kind: 'loop', at, ...parts, body: subStatement(parser), end: parser.previous };
}

function closesWithoutSemicolon(parser: Parser): boolean {
  for (let ahead = 0, depth = 1; parser.peek(ahead).kind !== 'end' && !parser.sees(';', ahead); ahead++) {
    if (parser.sees('(', ahead)) depth++;
    else if (parser.sees(')', ahead) && --depth === 0) return true;
  }
  return false;
}

/** jump: ( 'goto' name | 'break' | 'continue' | 'return' [ expression ] ) ';' */
function jump(parser: Parser): Statement {
  const at = parser.take();
  let result: Statement = { kind: at.text === 'break' ? 'break' : 'continue', at };
  if (at.text === 'return') {
    result = { kind: 'return', at, value: parser.sees(';') || parser.sees('}') ? undefined : fullExpression(parser) };
  } else if (at.text === 'goto') {
    if (parser.sees('*')) parser.fail(at, 'computed goto is not supported');
    result = { kind: 'goto', at, label: parser.expectName("a label's name") };
  }
  parser.expectSemicolon('the statement');
  return result;
}

function startsLabel(parser: Parser): boolean {
  return parser.sees('case') || parser.sees('default') || (parser.peek().kind === 'name' && parser.sees(':', 1));
}

/** labelled: { ( name | 'case' conditional [ '...' conditional ] | 'default' ) ':' attributes } [ block-item ] */
function labelled(parser: Parser): Statement {
  const at = parser.peek();
  const labels: Label[] = [];
  while (startsLabel(parser)) {
    const label: Label = { at: parser.take() };
    if (label.at.text === 'case') {
      label.first = fullExpression(parser, conditional);
      label.last = parser.accept('...') && fullExpression(parser, conditional);
    }
    labels.push(label);
    parser.expect(':');
    attributes(parser);
  }
  const body: Statement = parser.sees('}') ? { kind: 'empty', at } : parser.nested(() => blockItem(parser));
  return { kind: 'labelled', at, labels, body };
}

/** asm: 'asm' { 'volatile' | 'inline' } '(' string+ [ ':' operands [ ':' operands [ ':' clobbers ] ] ] ')' ';' */
export function asm(parser: Parser): Asm {
  const at = parser.take();
  while (parser.sees('volatile') || parser.sees('inline')) parser.take();
  if (parser.sees('goto')) parser.fail(parser.peek(), "'asm goto' is not supported");
  if (parser.sees('{')) parser.fail(parser.peek(), 'assembly goes in a string, as in asm("wait");');
  const section = <T>(item: () => T): T[] =>
    parser.accept(':') && !parser.sees(':') && !parser.sees(')') ? parser.commaSeparated(item) : [];
  const parts = parser.bracketed('(', () => ({
    template: strings(parser),
    basic: !parser.sees(':'),
    outputs: section(() => asmOperand(parser)),
    inputs: section(() => asmOperand(parser)),
    clobbers: section(() => strings(parser)),
  }));
  parser.expectSemicolon('the statement');
  return { kind: 'asm', at, ...parts };
}

/** operand: [ '[' name ']' ] string+ '(' expression ')' */
function asmOperand(parser: Parser): AsmOperand {
  const operandName = (): Token | undefined => parser.expectName("an operand's name");
  const name = parser.sees('[') ? parser.bracketed('[', operandName) : undefined;
  return { name, constraint: strings(parser), value: parser.bracketed('(', () => fullExpression(parser)) };
}
