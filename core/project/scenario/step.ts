import type { Field } from './fields';
import type { Trial } from './trial';

/** Work that stops now and then, so that whoever drives it can do something else or give it up. */
export type Sliced<Result = void> = Generator<void, Result, void>;

/** One kind of step. The reader, the runner and the JSON Schema are all made from these. */
export interface StepKind<Given> {
  description: string;
  given: Field<Given>;
  /** Throws Mismatch if the board does not do as expected. */
  run(trial: Trial, given: Given): Sliced;
}

export function step<Given>(description: string, given: Field<Given>, run: StepKind<Given>['run']): StepKind<Given> {
  return { description, given, run };
}

/** A step that takes no time. */
export function instant<Given>(
  description: string,
  given: Field<Given>,
  act: (trial: Trial, given: Given) => void,
): StepKind<Given> {
  return step(description, given, function* (trial, values) {
    act(trial, values);
    yield;
  });
}

/** Why a step failed, as two phrases that can follow "expected" and "actual". */
export class Mismatch extends Error {
  constructor(
    readonly expected: string,
    readonly actual: string,
  ) {
    super(`expected ${expected}; actual ${actual}`);
  }
}
