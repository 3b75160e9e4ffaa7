import { Check, Minus, X } from 'lucide-react';
import { describeDuration } from '../../core/text/numbers';
import { notifyError } from '../ui/notices';
import { showMoment } from './running';
import type { Outcome } from './service';

const ICONS = { passed: Check, failed: X, skipped: Minus };
/** Of a longer scenario, only the steps near where it ended are listed. */
const MOST_LISTED = 300;
const LISTED_AFTER_FAILURE = 20;

/** Choosing a step takes the board to the moment that it ended. */
export function StepList({ outcome: { result, run } }: { outcome: Extract<Outcome, { run: unknown }> }) {
  const reached = result.steps.findLastIndex(({ status }) => status !== 'skipped');
  const end = Math.min(Math.max(reached + LISTED_AFTER_FAILURE, MOST_LISTED), result.steps.length);
  const start = Math.max(end - MOST_LISTED, 0);
  return (
    <ol className="scenario-steps" aria-label="Steps" start={start + 1}>
      {result.steps.slice(start, end).map(({ status, text, cycle }, index) => {
        const Icon = ICONS[status];
        return (
          // biome-ignore lint/suspicious/noArrayIndexKey: a step is known by its place.
          <li key={index} data-status={status}>
            <button
              type="button"
              disabled={cycle === undefined}
              onClick={() => showMoment(run, cycle ?? 0).catch(notifyError)}
            >
              <Icon size={14} role="img" aria-label={status} />
              <span className="mono">{text}</span>
              {cycle !== undefined && <span className="muted">{describeDuration(cycle / result.clockHz)}</span>}
            </button>
          </li>
        );
      })}
    </ol>
  );
}
