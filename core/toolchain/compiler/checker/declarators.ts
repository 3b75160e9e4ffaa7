// The pointers, arrays and functions that declarators make of a type (C11 6.7.6).
import { grouped } from '../../../text/numbers';
import type { SourcePosition } from '../../diagnostic';
import { LIMITS } from '../limits';
import type { Declarator, Derivation, ParameterList, TypeName } from '../parser/syntax';
import type { Expression, Local } from '../tree';
import { alignOf, arrayOf, type FunctionType, pointerTo, sizeOf, type Type, UNSIGNED } from '../types';
import { readAttributes } from './attributes';
import { assign, convert, variable } from './build';
import { type Checker, newScope, type Scope } from './checker';
import { checkValue } from './expressions';
import { declareName, incompleteText } from './names';
import { qualifiersIn, resolveSpecifiers, type Specified } from './specifiers';
import { quoted } from './type-names';
import { FAULTY, isComplete, isFaulty, levelsOf, qualified, unqualified } from './type-rules';

/** What a function's definition takes over from its declarator. */
export interface Parameters {
  scope: Scope;
  locals: Local[];
  /** Work out the variable lengths in the parameters' types. */
  lengths: Expression[];
}

export function resolveTypeName(checker: Checker, { specifiers, declarator }: TypeName): Type {
  const specified = resolveSpecifiers(checker, specifiers);
  if (specified.storage) checker.error(specifiers.at, `'${specified.storage}' is not part of a type`);
  if (declarator.name) checker.error(declarator.name, 'only a type goes here, with no name');
  const { type } = resolveDeclarator(checker, specified.type, declarator);
  const { align } = readAttributes(checker, [...specifiers.attributes, ...declarator.attributes], 'typedef');
  return align ? { ...type, align } : type;
}

/** `parameters` are those of the last function in the declarator. */
export function resolveDeclarator(
  checker: Checker,
  base: Type,
  declarator: Declarator,
): { type: Type; parameters?: Parameters } {
  let type = base;
  let parameters: Parameters | undefined;
  if (levelsOf(base) + declarator.derivations.length > LIMITS.nesting) {
    checker.reporter.abandon(declarator.at, `this type has more than the limit of ${LIMITS.nesting} levels`);
  }
  for (const derivation of declarator.derivations) {
    if (derivation.kind === 'pointer') type = qualified(pointerTo(type), qualifiersIn(derivation.qualifiers));
    else if (derivation.kind === 'array') type = resolveArray(checker, type, derivation);
    else [type, parameters] = resolveFunction(checker, type, derivation);
  }
  return { type, parameters };
}

export function checkSize(checker: Checker, type: Type, at: SourcePosition): Type {
  if (sizeOf(type) <= LIMITS.typeBytes) return type;
  return checker.error(at, `this is larger than the limit of ${grouped(LIMITS.typeBytes)} bytes`).type;
}

function elementFault(checker: Checker, element: Type): string | undefined {
  if (element.kind === 'function') return 'an array cannot hold functions; it can hold pointers to them';
  if (element.kind === 'array' && !isComplete(element)) return 'only the first size of an array can be left out';
  if (!isComplete(element)) return incompleteText(checker, element);
  return sizeOf(element) % alignOf(element) ? "an array's elements cannot be smaller than their alignment" : undefined;
}

function resolveArray(checker: Checker, element: Type, { at, length: written }: Derivation & { kind: 'array' }): Type {
  const fault = elementFault(checker, element);
  if (fault) return checker.error(at, fault).type;
  if (!written) return arrayOf(element);
  if (written === '*') {
    if (checker.function || checker.atFileScope) return checker.error(at, "'[*]' can be used only in a prototype").type;
    return { ...arrayOf(element), variableLength: checker.temporary(UNSIGNED, at) };
  }

  const length = checkValue(checker, written);
  if (isFaulty(length.type)) return arrayOf(FAULTY, 1);
  if (length.type.kind !== 'integer')
    return checker.error(written.at, `an array's size must be an integer, not ${quoted(length.type)}`).type;
  if (length.kind === 'integer') {
    if (length.value < 0n)
      return checker.error(written.at, `an array's size cannot be negative, and this is ${length.value}`).type;
    return checkSize(checker, arrayOf(element, Number(length.value)), written.at);
  }
  if (checker.atFileScope) {
    return checker.error(
      written.at,
      "outside a function, an array's size must be a constant: use #define or enum, not a variable",
    ).type;
  }
  const variableLength = checker.temporary(UNSIGNED, at);
  checker.addLength(assign(variable(variableLength, at), convert(length, UNSIGNED)));
  return { ...arrayOf(element), variableLength };
}

function resolveFunction(checker: Checker, returns: Type, list: ParameterList): [FunctionType, Parameters] {
  const cannotReturn = returns.kind === 'array' || returns.kind === 'function';
  if (cannotReturn) checker.error(list.at, `a function cannot return ${quoted(returns)}; it can return a pointer`);
  const scope = newScope();
  const [locals, lengths] = checker.withLengths(() => checker.within(scope, () => declareParameters(checker, list)));
  for (const tag of scope.tags.values()) {
    if (!tag.defined)
      checker.warn(tag.at, `${quoted(tag.type)} is not known outside this list; declare it above the function`);
  }
  const type: FunctionType = {
    kind: 'function',
    returns: cannotReturn ? FAULTY : unqualified(returns),
    parameters: locals.map(({ type }) => unqualified(type)),
    parameterNames: locals.map(({ name }) => name),
    variadic: list.variadic,
    prototyped: list.parameters !== undefined,
  };
  return [type, { scope, locals, lengths }];
}

function declareParameters(checker: Checker, { parameters = [], variadic }: ParameterList): Local[] {
  const locals = parameters.map(({ specifiers, declarator }) =>
    declareParameter(checker, resolveSpecifiers(checker, specifiers), declarator),
  );
  const isVoid = ({ type }: Local): boolean => type.kind === 'void' && !isFaulty(type);
  if (locals.length === 1 && isVoid(locals[0]) && !locals[0].name && !variadic) return [];
  for (const local of locals.filter(isVoid)) local.type = checker.error(local.at, "a parameter cannot be 'void'").type;
  return locals;
}

/** A parameter that is declared as an array or a function is a pointer. */
export function declareParameter(
  checker: Checker,
  { type: base, storage, syntax }: Specified,
  declarator: Declarator,
): Local {
  const { name, at, derivations } = declarator;
  if (storage && storage !== 'register') checker.error(syntax.at, `a parameter cannot be '${storage}'`);
  readAttributes(checker, [...syntax.attributes, ...declarator.attributes], 'local variable');
  let { type } = resolveDeclarator(checker, base, declarator);
  const last = derivations.at(-1);
  if (type.kind === 'array')
    type = qualified(pointerTo(type.element), qualifiersIn(last?.kind === 'array' ? last.qualifiers : []));
  else if (type.kind === 'function') type = pointerTo(type);
  const local: Local = { storage: 'automatic', name: name?.text, type, at, addressTaken: false };
  if (name)
    declareName(checker, name, {
      kind: 'variable',
      name: name.text,
      at,
      variable: local,
      isParameter: true,
      writtenAsArray: last?.kind === 'array',
    });
  return local;
}
