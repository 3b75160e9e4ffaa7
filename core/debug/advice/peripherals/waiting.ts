// Ways to tell that a program is waiting for a module, and has not merely set it up for later.

import type { Access } from '../../../chip/bus/access';
import type { Words } from '../advice';
import { brokenIn, describeLinks, fixesOf, type Link } from '../chains/link';
import { routedSources } from '../chains/sources';
import type { Suspicion } from '../suspicions';
import type { Watch } from '../watch';

const FEWEST_POLLS = 3;
/** More than it takes to drain a FIFO, for a program that gives up and ends. */
const FEWEST_POLLS_BEFORE_END = 64;

/** Words that name the broken links of a chain, after a clause that says what the program is doing. */
export function wordsFor(doing: string, links: readonly Link[]): Words {
  const broken = brokenIn(links);
  return {
    message: `${doing}, but ${describeLinks(broken)}.`,
    fix: fixesOf(broken),
    section: (broken[0] ?? links[0]).section,
  };
}

/** Whether nothing but one module's registers and interrupts could make the program do something new. */
export function heedsOnly(watch: Watch, names: readonly string[], ownSources = 0): boolean {
  const { registers } = watch;
  const isPrinting = (name: string): boolean =>
    /^U\dSR$/.test(name) && watch.isRecent(registers.named(name.replace('SR', 'TX')).writtenAt);
  const others = registers.all.filter(({ name, readAt }) => watch.isRecent(readAt) && !names.includes(name));
  return (routedSources(watch.board) & ~ownSources) === 0 && others.every(({ name }) => isPrinting(name));
}

/** Makes a listener that suspects a state for as long as the program keeps making an access that the state makes useless. */
export function suspectUses(
  watch: Watch,
  key: string,
  suspicion: Suspicion,
  counts?: (access: Access) => boolean,
): (access: Access) => void {
  const { suspicions } = watch;
  let [since, uses, lasting] = [0, 0, false];
  const whole: Suspicion = {
    ...suspicion,
    ripe: () => lasting && uses >= FEWEST_POLLS && (suspicion.ripe?.() ?? true),
    atEnd: () => uses >= FEWEST_POLLS_BEFORE_END && (suspicion.ripe?.() ?? true),
  };
  return (access) => {
    if (!suspicion.holds() || counts?.(access) === false) return;
    if (!suspicions.has(key)) [since, uses] = [watch.now, 0];
    uses++;
    lasting = watch.now - since >= suspicions.patience / 2;
    suspicions.raise(key, access.pc, whole);
  };
}

export function whileUsed(
  watch: Watch,
  use: { reads?: readonly string[]; writes?: readonly string[]; counts?(access: Access): boolean },
  suspicion: Suspicion,
): void {
  const used = suspectUses(watch, `${suspicion.id} ${use.reads} ${use.writes}`, suspicion, use.counts);
  watch.registers.onRead(use.reads ?? [], used);
  watch.registers.onWrite(use.writes ?? [], used);
}
