// Declarations of objects, functions and typedefs (C11 6.7).
import type { Declaration, DeclaredItem, Initialiser, StaticAssertion } from '../parser/syntax';
import { readText } from '../preprocessor/literals';
import type { Token } from '../preprocessor/token';
import { whereIs } from '../reporter';
import type { Block, Global, Local } from '../tree';
import { hasVariableSize, type Type } from '../types';
import { type DeclaredAttributes, readAttributes, type Subject } from './attributes';
import { sizeExpression } from './build';
import type { Checker } from './checker';
import { resolveDeclarator } from './declarators';
import { constantInteger } from './expressions';
import { initialiseLocal } from './initial-values';
import { declareLinked, symbolFor } from './linkage';
import { declareName, incompleteText } from './names';
import { resolveSpecifiers, type Specified } from './specifiers';
import { initialiseStatic, unlinkedObject } from './static-data';
import { isComplete } from './type-rules';

/** One name of a declaration, with all that is said about it. */
interface Declared extends Pick<DeclaredItem, 'asmName' | 'initialiser'> {
  name: Token;
  type: Type;
  specified: Specified;
  attributes: DeclaredAttributes;
}

export function checkStaticAssertion(checker: Checker, { at, condition, message }: StaticAssertion): void {
  if (constantInteger(checker, condition, "an assertion's condition") !== 0n) return;
  checker.error(at, `this assertion is false${message.length > 0 ? `: ${readText(message, checker.reporter)}` : ''}`);
}

export function checkDeclaration(checker: Checker, { at, specifiers, items, broken }: Declaration): void {
  checker.mutedIf(broken, () => {
    const specified = evaluatingLengths(checker, () => resolveSpecifiers(checker, specifiers, items.length === 0));
    if (items.length === 0) {
      readAttributes(checker, specifiers.attributes, 'typedef');
      if (!specifiers.named && specifiers.attributes.length === 0) checker.warn(at, 'this declares nothing');
    }
    for (const item of items) checkItem(checker, specified, item);
  });
}

function evaluatingLengths<T>(checker: Checker, resolve: () => T): T {
  const [result, lengths] = checker.withLengths(resolve);
  for (const length of lengths) checker.function?.emitEffect(length);
  return result;
}

function subjectOf(checker: Checker, type: Type, { storage }: Specified): Subject {
  if (storage === 'typedef') return 'typedef';
  if (type.kind === 'function') return 'function';
  return checker.atFileScope || storage === 'static' || storage === 'extern' ? 'static variable' : 'local variable';
}

function checkItem(checker: Checker, specified: Specified, item: DeclaredItem): void {
  const { declarator, initialiser } = item;
  const { name } = declarator;
  const { storage, syntax } = specified;
  const { type } = evaluatingLengths(checker, () => resolveDeclarator(checker, specified.type, declarator));
  if (!name) return;
  const subject = subjectOf(checker, type, specified);
  const attributes = readAttributes(checker, [...syntax.attributes, ...declarator.attributes], subject);
  const declared: Declared = { asmName: item.asmName, initialiser, name, type, specified, attributes };

  if (subject !== 'local variable' && (storage === 'auto' || storage === 'register')) {
    checker.error(name, `only a variable inside a function can be '${storage}'`);
  }
  if (initialiser && (subject === 'typedef' || subject === 'function'))
    checker.error(name, `a ${subject} cannot have an initial value`);
  if (subject === 'static variable' && hasVariableSize(type)) {
    declared.type = checker.error(name, `the size of a '${storage}' array must be a constant`).type;
  }
  if (subject === 'typedef') declareTypedef(checker, declared);
  else if (subject === 'local variable') declareLocal(checker, declared);
  else if (subject === 'static variable' && storage === 'static' && !checker.atFileScope)
    declareLocalStatic(checker, declared);
  else declareGlobal(checker, declared);
}

function declareTypedef(checker: Checker, { name, type, specified, attributes }: Declared): void {
  const named: Type = { ...type, align: attributes.align ?? type.align, typedef: { name: name.text, type, at: name } };
  const { explicitlySigned, syntax } = specified;
  declareName(checker, name, {
    kind: 'typedef',
    name: name.text,
    at: name,
    start: syntax.at,
    type: named,
    explicitlySigned,
  });
}

function declareGlobal(checker: Checker, { name, type, specified, attributes, asmName, initialiser }: Declared): void {
  if (specified.storage === 'static' && !checker.atFileScope)
    checker.error(name, "declare a 'static' function outside all others");
  const { variable: global, linkage } = declareLinked(checker, name, type, specified, attributes);
  if (asmName) {
    global.symbol = readText(asmName, checker.reporter);
    if (!/^[A-Za-z_.$][\w.$]*$/.test(global.symbol))
      checker.error(asmName[0], 'the assembler cannot use this as a name');
  }
  if (type.kind === 'function') return;
  if (!initialiser) {
    if (specified.storage === 'extern') return;
    linkage.tentative = true;
    if (!global.data) global.at = name;
  } else if (!checker.atFileScope)
    checker.error(name, "an 'extern' variable cannot be given its value inside a function");
  else if (global.data) checker.error(name, `'${name.text}' was already given a value ${whereIs(global.at, name)}`);
  else {
    global.at = name;
    defineObject(checker, global, initialiser);
  }
}

/** Gives an object of static storage its first value. */
export function defineObject(checker: Checker, global: Global, initialiser: Initialiser | undefined): void {
  requireComplete(checker, global, initialiser);
  initialiseStatic(checker, global, initialiser);
}

function requireComplete(checker: Checker, object: Global | Local, initialiser: Initialiser | undefined): void {
  const { type, at, name } = object;
  if (isComplete(type) || (type.kind === 'array' && initialiser)) return;
  const message =
    type.kind === 'array' ? `the array '${name}' needs a size or a list of values` : incompleteText(checker, type);
  object.type = checker.error(at, message).type;
}

function declareLocalStatic(checker: Checker, { name, type, specified, attributes, initialiser }: Declared): void {
  const global = unlinkedObject(checker, type, name, `${symbolFor(name.text)}.`);
  const { section, align, used } = attributes;
  Object.assign(global, { name: name.text, inFunction: true, attributes: { section, align, used } });
  checker.scope.variables.push(global);
  declareName(checker, name, {
    kind: 'variable',
    name: name.text,
    at: name,
    start: specified.syntax.at,
    variable: global,
  });
  defineObject(checker, global, initialiser);
}

function declareLocal(checker: Checker, { name, type, specified, attributes, asmName, initialiser }: Declared): void {
  const local = checker.temporary(type, name);
  local.name = name.text;
  local.align = attributes.align;
  const isRegister = specified.storage === 'register';
  declareName(checker, name, {
    kind: 'variable',
    name: name.text,
    at: name,
    start: specified.syntax.at,
    variable: local,
    isRegister,
  });
  requireComplete(checker, local, initialiser);
  if (asmName) {
    const register = readText(asmName, checker.reporter);
    const number = /^r([1-9]|1[0-4])$/.exec(register)?.[1];
    if (number && isRegister) local.register = Number(number);
    else if (/^(r0|sp|r15|lr)$/.test(register))
      checker.error(
        asmName[0],
        `a variable cannot live in ${register}; read it with asm("mov %0, ${register === 'lr' ? 'r15' : register}" : "=r"(${name.text}))`,
      );
    else checker.error(asmName[0], `to choose a register, write it as 'register int ${name.text} asm("r2")'`);
  }

  if (hasVariableSize(type)) {
    if (initialiser)
      checker.error(
        name,
        `the size of '${name.text}' is not a constant, so it cannot have initial values; use #define for the size`,
      );
    const body: Block = { kind: 'block', at: name, variables: [], body: [] };
    checker.function?.allocate({ kind: 'allocate', at: name, array: local, size: sizeExpression(type, name), body });
  } else if (initialiser) {
    checker.function?.emitEffect(initialiseLocal(checker, local, initialiser), name);
  }
}
