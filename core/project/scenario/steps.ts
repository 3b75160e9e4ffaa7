import { ACTIONS } from './actions';
import { ADVICE_CHECKS } from './advice-checks';
import { BOARD_CHECKS } from './board-checks';
import { MEMORY_CHECKS } from './memory-checks';
import { PIN_CHECKS } from './pin-checks';
import type { StepKind } from './step';

/** Every kind of step, by its name in a scenario. */
export const STEP_KINDS: Readonly<Record<string, StepKind<unknown>>> = {
  ...ACTIONS,
  ...BOARD_CHECKS,
  ...PIN_CHECKS,
  ...MEMORY_CHECKS,
  ...ADVICE_CHECKS,
};
