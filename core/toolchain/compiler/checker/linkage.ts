// Functions and objects that other declarations, here or in other units, can name too (C11 6.2.2 and 6.9.2).
import type { Token } from '../preprocessor/token';
import { whereIs } from '../reporter';
import type { Global } from '../tree';
import { type FunctionType, INT, type Type } from '../types';
import type { DeclaredAttributes } from './attributes';
import type { Checker, Linked } from './checker';
import { adviceFor, declareName } from './names';
import { hasWord, type Specified } from './specifiers';
import { declarationText } from './type-names';
import { compatible, composite } from './type-rules';

const UNKNOWN_FUNCTION: FunctionType = {
  kind: 'function',
  returns: INT,
  parameters: [],
  variadic: false,
  prototyped: false,
};

/** The start-up code calls these from its own handlers. */
export const PLAIN_HANDLERS = ['on_interrupt', 'on_fast_interrupt'];

/** A name as the assembler can spell it. */
export function symbolFor(name: string): string {
  return name.replace(/[^\w$]/gu, (character) => `_u${character.codePointAt(0)?.toString(16)}_`);
}

function link(checker: Checker, at: Token, name: string, type: Type, exported: boolean): Linked {
  const variable: Global = { storage: 'static', name, symbol: symbolFor(name), type, at, exported, attributes: {} };
  const linked: Linked = { kind: 'variable', name, at, variable, linkage: {} };
  checker.linked.set(name, linked);
  return linked;
}

export function declareLinked(
  checker: Checker,
  name: Token,
  type: Type,
  { storage, syntax }: Specified,
  attributes: DeclaredAttributes,
): Linked {
  let linked = checker.linked.get(name.text);
  if (linked) redeclare(checker, linked, name, type, storage);
  else linked = link(checker, name, name.text, type, storage !== 'static');
  const { variable, linkage } = linked;
  if (linked.at === name) linked.start = syntax.at;

  const { packed: _, format, ...kept } = attributes;
  if (kept.interrupt && PLAIN_HANDLERS.includes(name.text)) {
    checker.warn(name, `the start-up code's own handler calls '${name.text}', so its interrupt attribute is ignored`);
    delete kept.interrupt;
  }
  if (kept.interrupt && type.kind === 'function' && (type.returns.kind !== 'void' || type.parameters.length > 0)) {
    checker.error(name, `an interrupt handler takes and returns nothing: write 'void ${name.text}(void)'`);
  }
  if (kept.weak && !variable.exported) checker.error(name, "something 'static' cannot be weak");
  Object.assign(variable.attributes, kept, hasWord(syntax.words, '_Noreturn') && { noreturn: true });
  linkage.format ??= format;
  const isInline = hasWord(syntax.words, 'inline');
  if (isInline) variable.inline = true;
  if (checker.atFileScope && (!isInline || storage === 'extern')) linkage.needsDefinition = true;
  return declareName(checker, name, linked);
}

function redeclare(checker: Checker, linked: Linked, name: Token, type: Type, storage: Specified['storage']): void {
  const { variable, linkage } = linked;
  const place = whereIs(linked.at, name);
  if (linkage.implicit) {
    const assumed = variable.type.kind === 'function' && variable.type.returns;
    const returnsAsAssumed =
      type.kind === 'function' && assumed && (type.returns.kind === 'void' || compatible(type.returns, assumed));
    const takesFloat =
      type.kind === 'function' && type.parameters.some((each) => each.kind === 'float' && each.size === 4);
    if (variable.type === UNKNOWN_FUNCTION && (!returnsAsAssumed || takesFloat)) {
      const prototype = declarationText(type, name.text);
      checker.error(
        name,
        `'${name.text}' was called ${place} before its type was known; put '${prototype};' above that`,
      );
    }
    Object.assign(variable, { type, at: name, exported: storage !== 'static' });
    linked.at = name;
    linkage.implicit = false;
  } else if (!compatible(variable.type, type)) {
    const [before, now] = [variable.type, type].map((each) => declarationText(each, name.text));
    checker.error(name, `'${now}' does not match '${before}' ${place}`);
    variable.type = type;
  } else {
    const losesStatic = !storage && type.kind !== 'function' && !variable.exported;
    if (losesStatic || (storage === 'static' && variable.exported)) {
      checker.error(name, `this and the declaration of '${name.text}' ${place} must both be 'static', or neither`);
    }
    variable.type = composite(variable.type, type);
  }
}

/** The type of the library's function of this name, if it has one. */
export function libraryType(checker: Checker, name: string): FunctionType | undefined {
  const meaning = checker.library(name)?.meaning;
  const global = meaning?.kind === 'variable' && meaning.variable.storage === 'static' ? meaning.variable : undefined;
  return global?.type.kind === 'function' && global.exported ? global.type : undefined;
}

/** A function that the unit uses without declaring. */
export function assumeFunction(checker: Checker, at: Token, name: string, type: FunctionType): Linked {
  let linked = checker.linked.get(name);
  if (!linked) {
    linked = link(checker, at, name, type, true);
    linked.linkage.implicit = true;
  }
  linked.linkage.firstUse ??= at;
  return linked;
}

/** As in C89, a call declares its function. As in GCC, one from the library gets its true type. */
export function declareImplicitly(checker: Checker, at: Token, argumentCount: number): Linked | undefined {
  const name = at.text;
  const known = checker.linked.get(name);
  if (known) return known;
  const isOwn = checker.outline.has(name);
  const fromLibrary = isOwn ? undefined : libraryType(checker, name);
  // What a header gives as a macro or an inline function cannot be linked to.
  if (!isOwn && !fromLibrary && checker.library(name)) return undefined;
  const count = fromLibrary?.parameters.length ?? 0;
  const fits = fromLibrary?.variadic ? argumentCount >= count : argumentCount === count;
  if (checker.reporter.shows('warning'))
    checker.warn(at, `the function '${name}' is not declared${adviceFor(checker, at)}`);
  return assumeFunction(checker, at, name, (fits && fromLibrary) || UNKNOWN_FUNCTION);
}
