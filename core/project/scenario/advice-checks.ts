// The steps that ask what the board has had to say.

import type { Advice } from '../../debug/advice/advice';
import { ADVICE_IDS } from '../../debug/advice/kinds';
import { described, list, oneOf, optional, record } from './fields';
import { describeTiming } from './phrases';
import { instant, Mismatch, step } from './step';
import { within } from './values';

const kind = oneOf('kind of advice', ADVICE_IDS);

function describe([first, ...others]: readonly Advice[]): string {
  if (!first) return 'there is none';
  return `${first.id} at ${first.where}: ${first.message}${others.length > 0 ? ` (And ${others.length} more.)` : ''}`;
}

export const ADVICE_CHECKS = {
  'expect-no-advice': instant(
    'The board has given no advice since the start.',
    record({ except: described('Kinds that do not count.', optional(list(kind, ADVICE_IDS.length))) }),
    ({ adviser }, { except = [] }) => {
      const given = adviser.list.filter(({ id }) => !except.includes(id));
      if (given.length > 0) throw new Mismatch('no advice', describe(given));
    },
  ),

  'expect-advice': step(
    'The board gives a kind of advice, or has since the start.',
    record({ id: kind, within: within('1s') }),
    function* (trial, { id, within }) {
      const { adviser } = trial;
      const condition = {
        holds: () => adviser.list.some((advice) => advice.id === id),
        watch: (changed: () => void) => adviser.onAdvice(changed),
      };
      if (yield* trial.reaches(condition, within)) return;
      throw new Mismatch(`the advice ${id}${describeTiming({ within })}`, describe(adviser.list));
    },
  ),
};
