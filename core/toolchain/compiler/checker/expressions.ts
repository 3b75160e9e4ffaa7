// Gives each kind of expression to its rule (C11 6.5).
import type * as syntax from '../parser/syntax';
import {
  type FloatLiteral,
  type IntegerLiteral,
  readCharacter,
  readNumber,
  readString,
} from '../preprocessor/literals';
import type { Token } from '../preprocessor/token';
import type { Expression } from '../tree';
import { alignOf, hasVariableSize, isScalar, UNSIGNED } from '../types';
import * as build from './build';
import { checkCall } from './calls';
import type { Checker } from './checker';
import { cast, NO_VALUE } from './conversions';
import { defineObject } from './declarations';
import { resolveTypeName } from './declarators';
import { initialiseLocal } from './initial-values';
import { checkName, incompleteText } from './names';
import { checkBinary, checkConditional, checkUnary } from './operators';
import { checkAddress, checkAssignment, checkDereference, checkIndex, checkMember, checkStep } from './places';
import { checkStatementExpression } from './statements';
import { stringObject, unlinkedObject } from './static-data';
import { quoted } from './type-names';
import { compatible, isComplete, isFaulty, unqualified } from './type-rules';

/** The expression as it stands: it may be a place, an array or a function. */
export function checkExpression(checker: Checker, node: syntax.Expression): Expression {
  checker.descend(node.at);
  const result = applyRule(checker, node);
  checker.ascend();
  return result;
}

export function checkValue(checker: Checker, node: syntax.Expression): Expression {
  return readValue(checker, build.decay(checkExpression(checker, node)));
}

export function readValue(checker: Checker, node: Expression): Expression {
  if (node.type.kind === 'record' && !isComplete(node.type))
    return checker.error(node.at, incompleteText(checker, node.type));
  if (!checker.inStaticInitialiser || node.kind !== 'variable') return node;
  return checker.knownValues.get(node.variable) ?? node;
}

export function checkCondition(checker: Checker, node: syntax.Expression): Expression {
  const value = checkValue(checker, node);
  const { type } = value;
  if (isFaulty(type)) return build.faulty(node.at);
  if (!isScalar(type))
    return checker.error(
      node.at,
      type.kind === 'void' ? NO_VALUE : `a condition must be a number or a pointer, not ${quoted(type)}`,
    );
  const named =
    value.kind === 'address' && node.kind === 'name' && !node.at.macro ? build.variableOf(value.place) : undefined;
  if (named?.storage === 'static' && named.type.kind === 'function' && !named.attributes.weak) {
    checker.warn(node.at, `this is always true, because '${named.name}' is not called; write '${named.name}()'`);
  }
  return value;
}

/** Undefined after an error. `role` is the subject of the message. */
export function constantInteger(checker: Checker, node: syntax.Expression, role: string): bigint | undefined {
  const value = checkValue(checker, node);
  if (value.kind === 'integer' && value.type.kind === 'integer') return value.value;
  const hint =
    value.kind === 'variable' && value.type.const ? "; in C a 'const' variable is not one, so use #define or enum" : '';
  if (!isFaulty(value.type)) checker.error(node.at, `${role} must be an integer constant${hint}`);
  return undefined;
}

function applyRule(checker: Checker, node: syntax.Expression): Expression {
  const { at } = node;
  switch (node.kind) {
    case 'name':
      return checkName(checker, at);
    case 'number':
      return literal(readNumber(at, checker.reporter), at);
    case 'character':
      return literal(readCharacter(at, checker.reporter), at);
    case 'string':
      return checkString(checker, node);
    case 'prefix':
      return checkPrefix(checker, node);
    case 'postfix':
      return checkStep(checker, node.operand, at, 'previous');
    case 'binary':
      return checkBinary(checker, node);
    case 'assignment':
      return checkAssignment(checker, node);
    case 'conditional':
      return checkConditional(checker, node);
    case 'comma':
      return checkComma(checker, node);
    case 'call':
      return checkCall(checker, node);
    case 'index':
      return checkIndex(checker, node);
    case 'member':
      return checkMember(checker, node);
    case 'cast':
      return checkCast(checker, node);
    case 'sizeof':
    case 'alignof':
      return checkMeasure(checker, node);
    case 'compoundLiteral':
      return checkCompoundLiteral(checker, node);
    case 'generic':
      return checkGeneric(checker, node);
    case 'statements':
      return checkStatementExpression(checker, node.block);
    case 'type':
      return checker.error(at, 'a value is needed here, not a type; a call names no types');
    case 'broken':
      checker.mutedIf(true, () => node.partial && checkExpression(checker, node.partial));
      return build.faulty(at);
  }
}

function literal({ kind, type, value }: IntegerLiteral | FloatLiteral, at: Token): Expression {
  return kind === 'integer' ? { kind, type, at, value } : { kind, type, at, value };
}

function checkString(checker: Checker, { at, parts }: syntax.ExpressionOf<'string'>): Expression {
  const { unit, units } = readString(parts, checker.reporter);
  return build.variable(stringObject(checker, units, unit, at), at);
}

function checkPrefix(checker: Checker, { at, operand }: syntax.ExpressionOf<'prefix'>): Expression {
  if (at.text === '&') return checkAddress(checker, operand, at);
  if (at.text === '*') return checkDereference(checker, checkValue(checker, operand), at);
  return at.text === '++' || at.text === '--'
    ? checkStep(checker, operand, at, 'stored')
    : checkUnary(checker, operand, at);
}

function checkComma(checker: Checker, { items }: syntax.ExpressionOf<'comma'>): Expression {
  const values = items.map((item) => checkValue(checker, item));
  return build.sequence(values.slice(0, -1), values[values.length - 1]);
}

function checkCast(checker: Checker, { at, typeName, operand }: syntax.ExpressionOf<'cast'>): Expression {
  const [type, lengths] = checker.withLengths(() => resolveTypeName(checker, typeName));
  return build.sequence(lengths, cast(checker, checkValue(checker, operand), type, at));
}

function checkMeasure(checker: Checker, { kind, at, operand }: syntax.ExpressionOf<'sizeof'>): Expression {
  const value =
    operand.kind === 'type' ? undefined : checker.unevaluatedIf(true, () => checkExpression(checker, operand));
  const [type, effects] = checker.withLengths(() =>
    operand.kind === 'type' ? resolveTypeName(checker, operand.typeName) : value?.type,
  );
  if (!type || isFaulty(type)) return build.faulty(at);
  if (value?.kind === 'member' && value.bitField)
    return checker.error(at, `'${at.text}' cannot be used on a bit-field`);
  const named = value?.kind === 'variable' ? value.variable : undefined;
  if (kind === 'alignof') {
    const requested = named?.storage === 'static' ? named.attributes.align : named?.align;
    return build.integer(Math.max(alignOf(type), requested ?? 1), UNSIGNED, at);
  }
  if (type.kind !== 'void' && !isComplete(type)) return checker.error(at, incompleteText(checker, type));
  const meaning = operand.kind === 'name' ? checker.find(operand.at.text) : undefined;
  if (meaning?.kind === 'variable' && meaning.writtenAsArray) {
    checker.warn(
      at,
      `the parameter '${meaning.name}' is a pointer, so this is 4, not the size of the array; pass the length too`,
    );
  }
  // The operand is evaluated only if it has a variable length.
  if (!hasVariableSize(type)) return build.sizeExpression(type, at);
  if (value?.kind === 'dereference' && build.withoutConversions(value.pointer).kind !== 'variable')
    effects.push(value.pointer);
  return build.sequence(effects, build.sizeExpression(type, at));
}

function checkCompoundLiteral(
  checker: Checker,
  { at, typeName, initialiser }: syntax.ExpressionOf<'compoundLiteral'>,
): Expression {
  const [type, lengths] = checker.withLengths(() => resolveTypeName(checker, typeName));
  if (hasVariableSize(type) || type.kind === 'function')
    return checker.error(at, `a compound literal cannot be ${quoted(type)}`);
  if (type.kind !== 'array' && !isComplete(type)) return checker.error(at, incompleteText(checker, type));
  if (!checker.function || checker.inStaticInitialiser) {
    const global = unlinkedObject(checker, type, at);
    defineObject(checker, global, initialiser);
    return build.variable(global, at);
  }
  const local = checker.temporary(type, at);
  const effects = [...lengths, initialiseLocal(checker, local, initialiser)];
  return build.dereference(build.sequence(effects, build.addressOf(build.variable(local, at))), local.type, at);
}

function checkGeneric(checker: Checker, { at, control, choices }: syntax.ExpressionOf<'generic'>): Expression {
  const type = unqualified(checker.unevaluatedIf(true, () => checkValue(checker, control)).type);
  if (isFaulty(type)) return build.faulty(at);
  const matches = choices.filter(({ typeName }) => typeName && compatible(resolveTypeName(checker, typeName), type));
  const [chosen, rival] = matches.length > 0 ? matches : choices.filter(({ typeName }) => !typeName);
  if (!chosen || rival)
    return checker.error(at, `_Generic has ${rival ? 'more than one' : 'no'} choice for ${quoted(type)}`);
  for (const other of choices)
    if (other !== chosen) checker.unevaluatedIf(true, () => checkExpression(checker, other.value));
  return checkExpression(checker, chosen.value);
}
