// Function calls (C11 6.5.2.2).
import type * as syntax from '../parser/syntax';
import { counted } from '../reporter';
import type { Expression, Global } from '../tree';
import type { FunctionType } from '../types';
import { warnOfFormat } from '../warnings/formats';
import { warnOfHandlerKind } from '../warnings/handlers';
import { addressOf, convert, decay, faulty, promote, variableOf } from './build';
import { checkBuiltIn } from './built-ins';
import type { Checker } from './checker';
import { convertForAssignment, NO_VALUE } from './conversions';
import { checkValue } from './expressions';
import { declareImplicitly } from './linkage';
import { incompleteText, referTo } from './names';
import { declarationText, quoted } from './type-names';
import { isComplete, isFaulty, promotedArgument } from './type-rules';

/** The function that a call names, unless it goes through a pointer. */
export function calledFunction(callee: Expression): Global | undefined {
  const named = callee.kind === 'address' ? variableOf(callee.place) : undefined;
  return named?.storage === 'static' ? named : undefined;
}

export function checkCall(checker: Checker, node: syntax.ExpressionOf<'call'>): Expression {
  const builtIn = node.callee.kind === 'name' && checkBuiltIn(checker, node);
  if (builtIn) return builtIn;
  const { at } = node.callee;
  const isUndeclared = node.callee.kind === 'name' && !checker.find(at.text);
  const implicit = isUndeclared && declareImplicitly(checker, at, node.args.length);
  const callee = implicit ? decay(referTo(checker, at, implicit)) : checkValue(checker, node.callee);
  const { type } = callee;
  if (type.kind === 'pointer' && type.target.kind === 'function') return call(checker, node, callee, type.target);
  for (const argument of node.args) if (argument.kind !== 'type') checkValue(checker, argument);
  if (isFaulty(type)) return faulty(at);
  const subject = node.callee.kind === 'name' ? `'${at.text}'` : 'this';
  return checker.error(
    at,
    `${subject} is ${quoted(type)}, not a function, so it cannot be called; is an operator or a ';' missing?`,
  );
}

/** A call of a function that the checker has chosen, whatever type the unit gives it. */
export function callLibrary(
  checker: Checker,
  node: syntax.ExpressionOf<'call'>,
  global: Global,
  signature: FunctionType,
): Expression {
  return call(
    checker,
    node,
    addressOf({ kind: 'variable', type: signature, at: node.at, variable: global }),
    signature,
  );
}

function call(
  checker: Checker,
  { at, args: written }: syntax.ExpressionOf<'call'>,
  callee: Expression,
  signature: FunctionType,
): Expression {
  const { parameters, returns } = signature;
  const named = calledFunction(callee);
  const name = named ? `'${named.name}'` : 'this function';
  const args = written.map((argument, index) => {
    const value = checkValue(checker, argument);
    const role = (): string => `argument ${index + 1} of ${name}`;
    if (index < parameters.length) return convertForAssignment(checker, value, { type: parameters[index], role });
    if (value.type.kind === 'void' && !isFaulty(value.type)) return checker.error(argument.at, NO_VALUE);
    return value.type.kind === 'float' ? convert(value, promotedArgument(value.type)) : promote(value);
  });

  if (
    args.length < parameters.length ||
    (args.length > parameters.length && signature.prototyped && !signature.variadic)
  ) {
    const wanted = `${signature.variadic ? 'at least ' : ''}${counted(parameters.length, 'argument')}`;
    const place = written[parameters.length]?.at ?? at;
    checker.error(
      place,
      `${name} takes ${wanted}, but is given ${args.length}: it is '${declarationText(signature, named?.name)}'`,
    );
  }
  if (returns.kind === 'record' && !isComplete(returns)) return checker.error(at, incompleteText(checker, returns));
  if (named?.attributes.interrupt) checker.error(at, `${name} is an interrupt handler, which only the CPU can call`);
  if (named && checker.function && /^_?(sig)?setjmp$/.test(named.symbol)) checker.function.callsSetjmp = true;
  if (named) {
    warnOfFormat(checker, named, args);
    warnOfHandlerKind(checker, named, args);
  }
  return { kind: 'call', type: returns, at, callee, signature, args };
}
