// A handler of the wrong kind for the way in which it is installed.
import { variableOf, withoutConversions } from '../checker/build';
import type { Checker } from '../checker/checker';
import type { Expression, Global } from '../tree';

const ATTACHERS = ['attach_interrupt', 'attach_fast_interrupt'];

export function warnOfHandlerKind(checker: Checker, installer: Global, args: readonly Expression[]): void {
  const given = args.length === 2 && !installer.code ? withoutConversions(args[1]) : undefined;
  const handler = given?.kind === 'address' ? variableOf(given.place) : undefined;
  if (!given || handler?.storage !== 'static') return;
  const { interrupt, naked, noreturn } = handler.attributes;
  // One with no body here may be written in assembly.
  const returnsPlainly = handler.code && !interrupt && !naked && !noreturn && !checker.endless.has(handler);
  if (installer.symbol === 'set_vector' && returnsPlainly) {
    checker.warn(
      given.at,
      `the CPU will enter '${handler.name}' directly, so mark it __attribute__((interrupt)) or ((fast_interrupt))`,
    );
  } else if (ATTACHERS.includes(installer.symbol) && interrupt) {
    checker.warn(given.at, `${installer.name} calls a plain function, so take the attribute off '${handler.name}'`);
  }
}
