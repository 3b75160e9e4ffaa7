import { InputError } from '../../text/input-error';
import type { ExpressionProblem } from '../types';

export interface Span {
  start: number;
  end: number;
}

/** A fault in an expression, or a value that cannot be had. With no span, the whole expression is at fault. */
export class ExpressionError extends InputError {
  constructor(
    message: string,
    readonly span?: Span,
  ) {
    super(message);
  }

  get sentence(): string {
    return this.message.endsWith('?') ? this.message : `${this.message}.`;
  }
}

/** Does `work` on the expression `text`, and gives any fault to `otherwise`. */
export function attempt<T, F>(text: string, work: () => T, otherwise: (problem: ExpressionProblem) => F): T | F {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    return otherwise({ message: error.message, start: error.span?.start ?? 0, end: error.span?.end ?? text.length });
  }
}
