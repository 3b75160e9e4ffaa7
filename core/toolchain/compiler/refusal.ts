import type { SourcePosition } from '../diagnostic';

/** Thrown by the stages after the checker, for a correct program that this CPU cannot be made to run. */
export class Refusal extends Error {
  constructor(
    readonly at: SourcePosition,
    message: string,
  ) {
    super(message);
  }
}
