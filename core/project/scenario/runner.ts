import type { Board } from '../../board/board';
import type { StampedInput } from '../../board/inputs';
import type { Advice } from '../../debug/advice/advice';
import { ExpressionError } from '../../debug/expression/problem';
import type { Scenario, Step } from './scenario';
import { Mismatch, type Sliced } from './step';
import { STEP_KINDS } from './steps';
import { Trial } from './trial';

export interface StepResult {
  kind: string;
  line: number;
  text: string;
  status: 'passed' | 'failed' | 'skipped';
  /** When it passed or was given up. */
  cycle?: number;
  /** These are set on the step that failed. `message` is the scenario's own. */
  expected?: string;
  actual?: string;
  message?: string;
}

/** Plain data. */
export interface ScenarioResult {
  name: string;
  passed: boolean;
  steps: StepResult[];
  /** The board's time at the end. */
  cycles: number;
  clockHz: number;
  /** What had become of the chip by the end, if it was no longer running its program. */
  note?: string;
  advice: readonly Advice[];
  /** All that was done to the board, from which the run can be played again. */
  inputs: StampedInput[];
}

export interface ScenarioOptions {
  /** The kinds of advice that are switched off. */
  adviceOff?: readonly string[];
}

/**
 * Takes a board through a scenario, up to the first step that fails. It yields the number of steps done after each
 * short stretch of work, so the caller decides when to rest and when to give up.
 */
export function* scenarioSlices(
  board: Board,
  scenario: Scenario,
  { adviceOff }: ScenarioOptions = {},
): Generator<number, ScenarioResult, void> {
  const trial = new Trial(board, adviceOff);
  const steps = scenario.steps.map(({ kind, line, text }): StepResult => ({ kind, line, text, status: 'skipped' }));
  let passed = true;
  for (const [index, step] of scenario.steps.entries()) {
    const work = attempt(trial, step);
    let next = work.next();
    for (; !next.done; next = work.next()) yield index;
    Object.assign(steps[index], { status: next.value ? 'failed' : 'passed', cycle: board.cycles, ...next.value });
    passed = !next.value;
    if (!passed) break;
    yield index + 1;
  }
  const { cycles, clockHz } = board;
  const { adviser, inputs } = trial;
  trial.dispose();
  return { name: scenario.name, passed, steps, cycles, clockHz, note: noteOn(board), advice: adviser.list, inputs };
}

/** Takes a board through a scenario, up to the first step that fails, however long that takes. */
export function runScenario(board: Board, scenario: Scenario, options?: ScenarioOptions): ScenarioResult {
  const slices = scenarioSlices(board, scenario, options);
  for (;;) {
    const { done, value } = slices.next();
    if (done) return value;
  }
}

export function failedStep({ steps }: ScenarioResult): StepResult | undefined {
  return steps.find(({ status }) => status === 'failed');
}

function* attempt(trial: Trial, { kind, given, message }: Step): Sliced<Partial<StepResult> | undefined> {
  try {
    yield* STEP_KINDS[kind].run(trial, given);
    return undefined;
  } catch (error) {
    if (error instanceof Mismatch) return { expected: error.expected, actual: error.actual, message };
    if (!(error instanceof ExpressionError)) throw error;
    return { expected: 'something that the firmware has', actual: error.sentence, message };
  }
}

function noteOn({ exitStatus, mode }: Board): string | undefined {
  if (exitStatus !== undefined) return `The program had ended, with status ${exitStatus}.`;
  if (mode === 'off' || mode === 'standby') return 'The power was off.';
  return mode === 'reset' ? 'The chip was being reset.' : undefined;
}
