// An expression is lowered for its value, for its place, or only for its effects.
import { alignmentOf, STACK_ALIGNMENT, slackOf } from '../convention';
import type { Value } from '../ir/ir';
import type { Expression, ExpressionOf, Local, Variable } from '../tree';
import { alignOf, hasVariableSize, isScalar, sizeOf, type Type } from '../types';
import type { Words } from './builder';
import { lowerCall, nextVariadic, startVariadic } from './calls';
import { comparesPairs, lowerComparison, lowerCondition } from './conditions';
import type { Context } from './context';
import { convertFloat, floatArithmetic, floatConstant, negateFloat } from './floats';
import { convertInteger, integerArithmetic, integerConstant } from './integers';
import { clearBytes, copyBytes, loadScalar, type Place, partOf, storeScalar, temporaryPlace } from './memory';
import { lowerStatement } from './statements';

/** A scalar is words; a structure, union or array stays in its place; and void is no words. */
export type Result = Words | Place;

export function lowerScalar(context: Context, expression: Expression): Words {
  return lower(context, expression) as Words;
}

export function lowerWord(context: Context, expression: Expression): Value {
  return lowerScalar(context, expression)[0];
}

export function lowerEffects(context: Context, expression: Expression): void {
  const result = lower(context, expression);
  // Naming a volatile structure reads it, as naming a scalar does.
  if (!Array.isArray(result) && result.volatile && result.type.kind === 'record' && isPlace(expression))
    storeResult(context, temporaryPlace(context, result.type), result);
}

function isPlace({ kind }: Expression): boolean {
  return kind === 'variable' || kind === 'dereference' || kind === 'member';
}

function isVolatile(type: Type): boolean {
  return type.volatile === true || (type.kind === 'array' && isVolatile(type.element));
}

export function placeAt(address: Value, type: Type): Place {
  return { address, type, align: alignOf(type), volatile: isVolatile(type) };
}

export function placeOfVariable(context: Context, variable: Variable, type = variable.type): Place {
  if (variable.storage === 'static') return placeAt(context.procedure.leaf(variable.symbol), type);
  const slot = context.slotOf(variable);
  const address = context.procedure.leaf(slot);
  if (hasVariableSize(variable.type)) return placeAt(context.load(address, 4), type);
  return { address: alignWithin(context, address, variable), type, align: slot.align, volatile: isVolatile(type) };
}

/** Where a variable starts in the space that it has been given. */
export function alignWithin(context: Context, space: Value, variable: Local): Value {
  const slack = slackOf(variable);
  return slack === 0 ? space : context.operation('and', context.operation('add', space, slack), -alignmentOf(variable));
}

export function lowerPlace(context: Context, expression: Expression): Place {
  const { type } = expression;
  switch (expression.kind) {
    case 'variable':
      return placeOfVariable(context, expression.variable, type);
    case 'dereference':
      return { ...placeAt(lowerWord(context, expression.pointer), type), mayBeMisaligned: expression.mayBeMisaligned };
    case 'member': {
      const member = partOf(context, lowerPlace(context, expression.object), expression.offset, type);
      return { ...member, volatile: member.volatile || isVolatile(type), bitField: expression.bitField };
    }
    case 'sequence':
      for (const effect of expression.effects) lowerEffects(context, effect);
      return lowerPlace(context, expression.value);
    default: {
      const result = lower(context, expression);
      if (!Array.isArray(result)) return result;
      const copy = temporaryPlace(context, type);
      storeScalar(context, copy, result);
      return copy;
    }
  }
}

export function readPlace(context: Context, place: Place): Result {
  if (isScalar(place.type)) return loadScalar(context, place);
  return place.type.kind === 'void' ? [] : place;
}

export function storeResult(context: Context, place: Place, result: Result): Result {
  if (Array.isArray(result)) return storeScalar(context, place, result);
  copyBytes(context, place, result, Math.min(sizeOf(place.type), sizeOf(result.type)));
  return place.volatile ? result : place;
}

export function lower(context: Context, expression: Expression): Result {
  const { type } = expression;
  switch (expression.kind) {
    case 'integer':
      return integerConstant(context, expression.value, sizeOf(type));
    case 'float':
      return floatConstant(context, expression.value, sizeOf(type));
    case 'variable':
    case 'dereference':
    case 'member':
      return readPlace(context, lowerPlace(context, expression));
    case 'address':
      return [lowerPlace(context, expression.place).address];
    case 'convert':
      return lowerConversion(context, expression.operand, type);
    case 'unary':
      return lowerUnary(context, expression);
    case 'arithmetic': {
      const { operator, left, right } = expression;
      const calculate = type.kind === 'float' ? floatArithmetic : integerArithmetic;
      return calculate(context, operator, lowerScalar(context, left), lowerScalar(context, right), type);
    }
    case 'compare':
      return comparesPairs(expression) ? lowerTruth(context, expression) : [lowerComparison(context, expression)];
    case 'logical':
      return lowerTruth(context, expression);
    case 'conditional': {
      const { condition, whenTrue, whenFalse } = expression;
      return lowerChoice(context, condition, type, (holds) => lower(context, holds ? whenTrue : whenFalse));
    }
    case 'sequence':
      for (const effect of expression.effects) lowerEffects(context, effect);
      return lower(context, expression.value);
    case 'assign': {
      const value = lower(context, expression.value);
      return storeResult(context, lowerPlace(context, expression.place), value);
    }
    case 'update':
      return lowerUpdate(context, expression);
    case 'previous':
      return context.previous;
    case 'clear':
      clearBytes(context, lowerPlace(context, expression.place), sizeOf(expression.place.type));
      return [];
    case 'call':
      return lowerCall(context, expression);
    case 'statements':
      return lowerStatementExpression(context, expression);
    case 'variadicStart':
      return [startVariadic(context)];
    case 'variadicNext':
      return readPlace(context, nextVariadic(context, lowerPlace(context, expression.list), type));
    case 'alloca':
      context.callsAlloca = true;
      return [allocateStack(context, expression.size)];
  }
}

export function allocateStack(context: Context, size: Expression, slack = 0): Value {
  const padded = context.operation('add', lowerWord(context, size), slack + STACK_ALIGNMENT - 1);
  context.procedure.hasDynamicStack = true;
  return context.emit('alloca', [context.operation('and', padded, -STACK_ALIGNMENT)]);
}

function lowerConversion(context: Context, operand: Expression, to: Type): Words {
  if (to.kind === 'void') {
    lowerEffects(context, operand);
    return [];
  }
  const convert = operand.type.kind === 'float' || to.kind === 'float' ? convertFloat : convertInteger;
  return convert(context, lowerScalar(context, operand), operand.type, to);
}

function lowerUnary(context: Context, { operator, operand, type }: ExpressionOf<'unary'>): Words {
  const words = lowerScalar(context, operand);
  if (operator === '~') return words.map((word) => context.operation('not', word));
  if (type.kind === 'float') return negateFloat(context, words);
  return integerArithmetic(context, '-', integerConstant(context, 0n, sizeOf(type)), words, type);
}

function lowerUpdate(context: Context, expression: ExpressionOf<'update'>): Words {
  const place = lowerPlace(context, expression.place);
  const outer = context.previous;
  const previous = loadScalar(context, place);
  context.previous = previous;
  const updated = lowerScalar(context, expression.value);
  context.previous = outer;
  const stored = storeScalar(context, place, updated);
  return expression.gives === 'previous' ? previous : stored;
}

function lowerStatementExpression(context: Context, { block, value }: ExpressionOf<'statements'>): Result {
  const outer = context.origin;
  const result = context.inScope(block.variables, () => {
    for (const statement of block.body) lowerStatement(context, statement);
    return value ? lower(context, value) : [];
  });
  context.origin = outer;
  return result;
}

/** The two ways meet in a temporary, which promotion later turns into a phi. */
function lowerChoice(
  context: Context,
  condition: Expression,
  type: Type,
  lowerWay: (holds: boolean) => Result,
): Result {
  const { procedure } = context;
  const [whenTrue, whenFalse, join] = [procedure.newBlock(), procedure.newBlock(), procedure.newBlock()];
  const meeting = temporaryPlace(context, type);
  lowerCondition(context, condition, { whenTrue, whenFalse });
  for (const way of [whenTrue, whenFalse]) {
    context.enter(way);
    const result = lowerWay(way === whenTrue);
    if (type.kind !== 'void') storeResult(context, meeting, result);
    context.jump(join);
  }
  context.enter(join);
  return readPlace(context, meeting);
}

function lowerTruth(context: Context, condition: Expression): Result {
  return lowerChoice(context, condition, condition.type, (holds) => [context.constant(Number(holds))]);
}
