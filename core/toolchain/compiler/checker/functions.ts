// Function definitions (C11 6.9.1).
import type { FunctionDefinition, ParameterList } from '../parser/syntax';
import { whereIs } from '../reporter';
import type { Expression, FunctionCode, Local } from '../tree';
import { type FunctionType, INT, sizeOf, type Type } from '../types';
import { warnOfEnding } from '../warnings/returns';
import { warnOfUnsetVariables } from '../warnings/unset-variables';
import { readAttributes } from './attributes';
import { assign, convert, integer, variable } from './build';
import type { Checker } from './checker';
import { declareParameter, type Parameters, resolveDeclarator } from './declarators';
import { FunctionState } from './jumps';
import { declareLinked } from './linkage';
import { declareName, incompleteText } from './names';
import { resolveSpecifiers } from './specifiers';
import { buildBlock, checkItems } from './statements';
import { compatibleUnqualified, isComplete, promotedArgument, unqualified } from './type-rules';

export function checkFunction(checker: Checker, node: FunctionDefinition): void {
  const { declarator, specifiers } = node;
  const { name } = declarator;
  const list = declarator.derivations.at(-1);
  const errorsBefore = checker.reporter.errorCount;
  const specified = resolveSpecifiers(checker, specifiers);
  const { type, parameters } = resolveDeclarator(checker, specified.type, declarator);
  if (!name || !parameters || type.kind !== 'function' || list?.kind !== 'function') return;
  if (specified.storage && specified.storage !== 'static' && specified.storage !== 'extern') {
    checker.error(name, `a function cannot be '${specified.storage}'`);
  }

  const earlier = checker.linked.get(name.text)?.variable.type;
  const prototype = !type.prototyped && earlier?.kind === 'function' && earlier.prototyped ? earlier : undefined;
  if (!type.prototyped) declareOldStyle(checker, node, list, parameters, prototype);
  const attributes = readAttributes(checker, [...specifiers.attributes, ...declarator.attributes], 'function');
  const declaredType = prototype ? { ...prototype, returns: type.returns } : type;
  const global = declareLinked(checker, name, declaredType, specified, attributes).variable;
  if (global.code) checker.error(name, `'${name.text}' is already defined ${whereIs(global.at, name)}`);
  global.at = name;
  for (const { type: each, at } of [{ type: type.returns, at: name }, ...parameters.locals]) {
    if (each.kind === 'record' && !isComplete(each)) checker.error(at, incompleteText(checker, each));
  }

  const ownType: FunctionType = {
    ...declaredType,
    parameters: parameters.locals.map((local) => unqualified(local.type)),
  };
  const state = new FunctionState(checker, global, ownType);
  const { end } = node.body;
  checker.function = state;
  const fill = (): void => {
    for (const effect of parameters.lengths) state.emitEffect(effect, node.body.at);
    checkItems(checker, state, node.body.items);
    if (name.text === 'main' && compatibleUnqualified(type.returns, INT))
      state.emit({ kind: 'return', at: end, value: integer(0, INT, end) });
  };
  const body = buildBlock(checker, state, { at: name, end }, fill, parameters.scope);
  checker.mutedIf(node.broken, () => state.resolveJumps());
  checker.function = undefined;
  checker.unknownNames.clear();

  const code: FunctionCode = {
    type: ownType,
    parameters: parameters.locals,
    body,
    end,
    callsSetjmp: state.callsSetjmp,
  };
  global.code = code;
  if (node.broken || checker.reporter.errorCount > errorsBefore) return;
  warnOfEnding(checker, global, code);
  warnOfUnsetVariables(checker, code);
}

/** Fills `parameters` from `f(a, b) char a; {`. An argument arrives promoted, unless a prototype has said otherwise. */
function declareOldStyle(
  checker: Checker,
  node: FunctionDefinition,
  { at, names }: ParameterList,
  parameters: Parameters,
  prototype?: FunctionType,
): void {
  if (names.length > 0)
    checker.warn(
      at,
      `this is an old-style definition; give each parameter its type here, as in (int ${names[0].text})`,
    );
  if (prototype && prototype.parameters.length !== names.length)
    checker.error(at, 'these parameters do not match the earlier declaration');
  const [declared, lengths] = checker.withLengths(() =>
    checker.within(parameters.scope, () => {
      const typed = node.oldStyleParameters.flatMap(({ specifiers, items }) => {
        const specified = resolveSpecifiers(checker, specifiers);
        return items.map(({ declarator }) => declareParameter(checker, specified, declarator));
      });
      const listed = new Set<string | undefined>(names.map(({ text }) => text));
      const byName = new Map(typed.map((local) => [local.name, local]));
      for (const local of typed) {
        if (!listed.has(local.name)) checker.error(local.at, `'${local.name}' is not in the list of parameters`);
      }
      return names.map((name): Local => {
        const found = byName.get(name.text);
        const local: Local = found ?? {
          storage: 'automatic',
          name: name.text,
          type: INT,
          at: name,
          addressTaken: false,
        };
        if (!found)
          declareName(checker, name, {
            kind: 'variable',
            name: name.text,
            at: name,
            variable: local,
            isParameter: true,
          });
        return local;
      });
    }),
  );

  const conversions: Expression[] = [];
  parameters.locals = declared.map((local, index) => {
    const arrives: Type = prototype?.parameters[index] ?? promotedArgument(local.type);
    if (compatibleUnqualified(arrives, local.type)) return local;
    if (arrives.kind !== local.type.kind || sizeOf(arrives) < sizeOf(local.type) || arrives.kind === 'record') {
      checker.error(local.at, `the type of '${local.name}' does not match the earlier declaration`);
    }
    const argument: Local = { storage: 'automatic', type: arrives, at: local.at, addressTaken: false };
    parameters.scope.variables.push(local);
    conversions.push(assign(variable(local, local.at), convert(variable(argument, local.at), local.type)));
    return argument;
  });
  parameters.lengths = [...conversions, ...lengths];
}
