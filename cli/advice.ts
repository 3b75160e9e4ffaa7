// Advice on the command line: the flags that govern it, and how it is printed.

import { type Command, InvalidArgumentError } from 'commander';
import { type Advice, adviceText } from '../core/debug/advice/advice';
import { Adviser } from '../core/debug/advice/adviser';
import { ADVICE_IDS } from '../core/debug/advice/kinds';
import { nearestSpelling } from '../core/text/spelling';
import type { Firmware } from './firmware';

export interface AdviceFlags {
  /** False for --no-advice. */
  advice: boolean;
  adviceOff?: string[];
  stopOn?: string[];
}

function parseKinds(text: string, before: string[] = []): string[] {
  const kinds = text.split(',').flatMap((word) => {
    const name = word.trim().toLowerCase();
    if (name === 'all') return ADVICE_IDS;
    if (ADVICE_IDS.some((id) => id === name)) return [name];
    const nearest = nearestSpelling(name, ADVICE_IDS);
    const hint = nearest ? `Did you mean ${nearest}?` : `The kinds are all, ${ADVICE_IDS.join(', ')}.`;
    throw new InvalidArgumentError(`There is no kind of advice named "${name}". ${hint}`);
  });
  return [...before, ...kinds];
}

export function addAdviceOptions(command: Command): Command {
  return command
    .option('--no-advice', 'do not watch for mistakes')
    .option('--advice-off <kinds>', 'switch kinds of advice off, such as overrun,wait-states', parseKinds)
    .option('--stop-on <kinds>', 'stop the run at these kinds of advice, or at all', parseKinds);
}

/** Flags add to a project's own settings. */
export function startAdvice({ board, project }: Firmware, flags: AdviceFlags) {
  const stopOn = [...(project?.advice.stopOn ?? []), ...(flags.stopOn ?? [])];
  const off = [...(project?.advice.off ?? []), ...(flags.adviceOff ?? [])];
  const adviser = flags.advice ? new Adviser(board, { off, stopOn }) : undefined;
  const given = (): readonly Advice[] => adviser?.list ?? [];
  let printed = 0;
  return {
    printNew(): void {
      for (const advice of given().slice(printed))
        process.stderr.write(`advice: ${adviceText(advice)} [${advice.id}]\n`);
      printed = given().length;
    },
    asJson: () =>
      given().map((advice) => {
        const { id, pc, cycle, section, line } = advice;
        return { id, message: adviceText(advice), pc, cycle, section, file: line?.file, line: line?.line };
      }),
  };
}
