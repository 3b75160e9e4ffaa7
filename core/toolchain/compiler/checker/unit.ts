// The type checker's way in: from a unit's syntax tree to its typed tree.
import type { ExternalItem } from '../parser/syntax';
import { readText } from '../preprocessor/literals';
import type { Program } from '../tree';
import { markDoubtfulPointers } from '../warnings/packed-pointers';
import { warnOfPolledFlags } from '../warnings/polled-flags';
import type { Checker, Linked } from './checker';
import { checkDeclaration, checkStaticAssertion, defineObject } from './declarations';
import { checkFunction } from './functions';
import { isComplete, qualifiersOf } from './type-rules';

export function checkUnit(checker: Checker, items: readonly ExternalItem[]): Program {
  const assembly: string[] = [];
  outline(checker, items);
  for (const item of items) {
    if (item.kind === 'function') checkFunction(checker, item);
    else if (item.kind === 'declaration') checkDeclaration(checker, item);
    else if (item.kind === 'staticAssertion') checkStaticAssertion(checker, item);
    else if (item.basic) assembly.push(readText(item.template, checker.reporter));
    else checker.error(item.at, 'an asm outside a function cannot have operands');
  }

  const linked = [...checker.linked.values()];
  for (const each of linked) finish(checker, each);
  const wanted = linked.filter(({ variable, linkage }) => variable.code || variable.data || linkage.firstUse);
  const globals = [...wanted.map(({ variable }) => variable), ...checker.unlinked];
  if (checker.reporter.errorCount === 0) warnOfPolledFlags(checker, globals);
  markDoubtfulPointers(checker, globals);
  return { globals, assembly };
}

function outline(checker: Checker, items: readonly ExternalItem[]): void {
  for (const item of items.toReversed()) {
    const declared = item.kind === 'function' ? [item] : item.kind === 'declaration' ? item.items : [];
    for (const { declarator } of declared)
      if (declarator.name) checker.outline.set(declarator.name.text, declarator.name);
  }
}

/** What only the end of the unit can settle. */
function finish(checker: Checker, { name, variable: global, linkage }: Linked): void {
  const { type } = global;
  if (linkage.tentative && !global.data) {
    if (type.kind === 'array' && !isComplete(type)) {
      checker.warn(global.at, `the array '${name}' has no size, so it gets one element`);
      global.type = { ...type, length: 1 };
    }
    defineObject(checker, global, undefined);
  }
  if (type.kind !== 'function') global.readOnly = qualifiersOf(type).const === true && !qualifiersOf(type).volatile;
  else if (global.code) global.inlineOnly = global.exported && !linkage.needsDefinition;
  else if (!global.exported && linkage.firstUse)
    checker.warn(linkage.firstUse, `'${name}' is static, but this file never defines it`);
}
