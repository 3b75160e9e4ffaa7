import './scenario.css';
import { LocateFixed } from 'lucide-react';
import { describeDuration } from '../../core/text/numbers';
import { Button } from '../ui/button';
import { notifyError } from '../ui/notices';
import { Callout } from '../ui/parts';
import { scenarioService, showMoment } from './running';
import type { Outcome } from './service';

/** The step that failed, and what else is known of why. */
export function Failure({ outcome: { result, run } }: { outcome: Extract<Outcome, { run: unknown }> }) {
  const { steps, cycles, clockHz, note } = result;
  const failed = steps.find(({ status }) => status === 'failed');
  return (
    <Callout kind="error">
      <div className="scenario-failure">
        <strong>{failed?.message ?? `The step on line ${failed?.line} failed.`}</strong>
        <dl>
          <dt>Expected</dt>
          <dd>{failed?.expected}</dd>
          <dt>Actual</dt>
          <dd>{failed?.actual}</dd>
        </dl>
        {note && <p>{note}</p>}
        <div className="scenario-actions">
          <Button small icon={LocateFixed} onClick={() => showMoment(run, cycles).catch(notifyError)}>
            Show the board at {describeDuration(cycles / clockHz)}
          </Button>
        </div>
      </div>
    </Callout>
  );
}

/** A run that is under way, and a way out of it. */
export function Progress({ label }: { label: string }) {
  const share = scenarioService.useFeed('progress', [], { everyMs: 100 });
  return (
    <div className="scenario-progress">
      <progress aria-label={label} value={share || undefined} />
      <Button small onClick={() => scenarioService.request('cancel').catch(notifyError)}>
        Cancel
      </Button>
    </div>
  );
}
