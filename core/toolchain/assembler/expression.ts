// Expressions are worked in 64 bits, with GNU's operators and precedence, which is not C's.

import { Fault, quoted } from './fault';
import { MAX_EXPRESSION_SIZE } from './limits';
import { ObjectSymbol } from './object';

export type Expression = bigint | ObjectSymbol | Operation;

export interface Operation {
  operator: string;
  left: Expression;
  right: Expression;
}

/** A number, or a number added to a symbol whose value is not known yet. */
export interface Reduced {
  base: ObjectSymbol | undefined;
  number: bigint;
}

const unsigned = (value: bigint): bigint => BigInt.asUintN(64, value);
const comparison = (holds: boolean): bigint => (holds ? -1n : 0n);

function divisor(value: bigint): bigint {
  if (value === 0n) throw new Fault('this divides by zero');
  return value;
}

type Operator = [precedence: number, apply: (left: bigint, right: bigint) => bigint];

export const OPERATORS: Readonly<Record<string, Operator>> = {
  '*': [6, (a, b) => a * b],
  '/': [6, (a, b) => a / divisor(b)],
  '%': [6, (a, b) => a % divisor(b)],
  '<<': [6, (a, b) => (unsigned(b) < 64n ? a << b : 0n)],
  '>>': [6, (a, b) => (unsigned(b) < 64n ? unsigned(a) >> b : 0n)],
  '|': [5, (a, b) => a | b],
  '&': [5, (a, b) => a & b],
  '^': [5, (a, b) => a ^ b],
  '!': [5, (a, b) => a | ~b],
  '+': [4, (a, b) => a + b],
  '-': [4, (a, b) => a - b],
  '==': [3, (a, b) => comparison(a === b)],
  '!=': [3, (a, b) => comparison(a !== b)],
  '<>': [3, (a, b) => comparison(a !== b)],
  '<': [3, (a, b) => comparison(a < b)],
  '<=': [3, (a, b) => comparison(a <= b)],
  '>': [3, (a, b) => comparison(a > b)],
  '>=': [3, (a, b) => comparison(a >= b)],
  '&&': [2, (a, b) => (a && b ? 1n : 0n)],
  '||': [1, (a, b) => (a || b ? 1n : 0n)],
};

function apply(operator: string, left: bigint, right: bigint): bigint {
  return BigInt.asIntN(64, OPERATORS[operator][1](left, right));
}

export function operation(operator: string, left: Expression, right: Expression): Expression {
  return typeof left === 'bigint' && typeof right === 'bigint'
    ? apply(operator, left, right)
    : { operator, left, right };
}

/** What a symbol stands for, so far as that is known. */
export type Meaning = (symbol: ObjectSymbol) => Expression | undefined;

/** Within one file: another file may yet replace a weak symbol. */
const ownMeaning: Meaning = (symbol) => (symbol.binding === 'weak' ? undefined : symbol.value);

/** How much of an expression has been walked, and the last symbol that was followed. */
interface Walk {
  meaning: Meaning;
  steps: number;
  through: string;
}

function step(walk: Walk): void {
  if (++walk.steps <= MAX_EXPRESSION_SIZE) return;
  const circular = walk.through && `${quoted(walk.through)} is defined in terms of itself, or `;
  throw new Fault(`${circular}this expression has more than the limit of ${MAX_EXPRESSION_SIZE} parts`);
}

/** Undefined if the expression is more than a symbol plus a number, as things stand. */
export function reduce(expression: Expression, meaning: Meaning = ownMeaning): Reduced | undefined {
  return reduceWithin(expression, { meaning, steps: 0, through: '' });
}

export function constantOf(expression: Expression, meaning?: Meaning): bigint | undefined {
  if (typeof expression === 'bigint') return expression;
  const reduced = reduce(expression, meaning);
  return reduced?.base ? undefined : reduced?.number;
}

function reduceWithin(expression: Expression, walk: Walk): Reduced | undefined {
  step(walk);
  if (typeof expression === 'bigint') return { base: undefined, number: expression };
  if (expression instanceof ObjectSymbol) {
    const meant = walk.meaning(expression);
    if (meant === undefined) return { base: expression, number: 0n };
    if (typeof meant !== 'bigint') walk.through = expression.name;
    return reduceWithin(meant, walk);
  }
  const { operator } = expression;
  const left = reduceWithin(expression.left, walk);
  const right = reduceWithin(expression.right, walk);
  if (!left || !right) return undefined;
  if (left.base && right.base) {
    const apart = operator === '-' || OPERATORS[operator][0] === 3 ? distance(left.base, right.base) : undefined;
    if (apart === undefined) return undefined;
    return { base: undefined, number: apply(operator, left.number + BigInt(apart), right.number) };
  }
  const base = left.base ?? right.base;
  if (base && operator !== '+' && (operator !== '-' || right.base)) return undefined;
  return { base, number: apply(operator, left.number, right.number) };
}

/** How far `to` is past `from`, if nothing that could still change lies between them. */
function distance({ location: to }: ObjectSymbol, { location: from }: ObjectSymbol): number | undefined {
  if (!to || !from || to.section !== from.section) return undefined;
  if (to.stretches === from.stretches) return to.offset - from.offset;
  return to.section.laidOut ? to.section.offsetOf(to) - to.section.offsetOf(from) : undefined;
}

/** Calls `visit` with each symbol that is written in the expression. */
export function forEachSymbol(expression: Expression, visit: (symbol: ObjectSymbol) => void): void {
  if (typeof expression === 'bigint') return;
  if (expression instanceof ObjectSymbol) visit(expression);
  else {
    forEachSymbol(expression.left, visit);
    forEachSymbol(expression.right, visit);
  }
}
