import type { ExpressionProblem } from '../../core/debug/types';

/** An expression with the characters at fault underlined. */
export function FaultyExpression({ text, problem: { start, end } }: { text: string; problem: ExpressionProblem }) {
  return (
    <code>
      {text.slice(0, start)}
      <span className="debug-fault">{text.slice(start, end) || '\u00a0'}</span>
      {text.slice(end)}
    </code>
  );
}
