import { History, Lightbulb, SlidersHorizontal } from 'lucide-react';
import { useEffect } from 'react';
import type { Advice } from '../../core/debug/advice/advice';
import { ADVICE_IDS } from '../../core/debug/advice/kinds';
import { describeDuration } from '../../core/text/numbers';
import { goToCycle } from '../debugger/navigation';
import { useEmulator } from '../emulator/emulator';
import { Button } from '../ui/button';
import { showDialog } from '../ui/dialogs';
import { EmptyState, PanelBar } from '../ui/parts';
import { PlaceButton } from './place-button';
import { markSeen, useShownAdvice, useTreatments } from './store';
import { TreatmentSelect } from './treatment-select';
import './advice.css';

function AdviceCard({ advice }: { advice: Advice }) {
  const { id, title, message, fix, section, cycle } = advice;
  const clockHz = useEmulator((state) => state.status.clockHz);
  return (
    <article className="advice-card" aria-label={title}>
      <h2>
        <Lightbulb size={15} aria-hidden />
        {title}
      </h2>
      <p>{message}</p>
      <p>
        <strong>To fix it:</strong> {fix} <span className="muted">Manual, section {section}.</span>
      </p>
      <div className="advice-actions">
        <PlaceButton advice={advice} />
        <Button small icon={History} onClick={() => goToCycle(cycle)}>
          Go back to {describeDuration(cycle / clockHz)}
        </Button>
        <span className="spacer" />
        <TreatmentSelect id={id} />
      </div>
    </article>
  );
}

export default function AdvicePanel() {
  const shown = useShownAdvice();
  const treatmentOf = useTreatments();
  const off = ADVICE_IDS.filter((id) => treatmentOf(id) === 'off').length;
  // Whatever is on show here has been seen.
  useEffect(markSeen);
  return (
    <div className="panel-column">
      <PanelBar>
        <span className="muted">
          {off > 0 ? `${off} of ${ADVICE_IDS.length} kinds switched off` : 'Likely mistakes'}
        </span>
        <span className="spacer" />
        <Button small icon={SlidersHorizontal} onClick={() => showDialog(() => import('./kinds-dialog'))}>
          Kinds of advice
        </Button>
      </PanelBar>
      <div className="panel-scroll">
        {shown.map((advice) => (
          <AdviceCard key={`${advice.id} ${advice.where}`} advice={advice} />
        ))}
        {shown.length === 0 && (
          <EmptyState icon={Lightbulb} title="No advice so far">
            Likely mistakes appear here as the program runs. If a pin does nothing, click it on the board and choose
            "Why is this quiet?"
          </EmptyState>
        )}
      </div>
    </div>
  );
}
