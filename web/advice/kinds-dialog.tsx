import { ADVICE_GROUPS, ADVICE_IDS, ADVICE_KINDS } from '../../core/debug/advice/kinds';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import type { DialogProps } from '../ui/dialogs';
import { setTreatment } from './store';
import { TREATMENTS, TreatmentSelect } from './treatment-select';

export default function KindsDialog({ onClose }: DialogProps) {
  const footer = (
    <>
      <span className="muted">For all:</span>
      {TREATMENTS.map(({ value, label }) => (
        <Button key={value} small onClick={() => setTreatment(ADVICE_IDS, value)}>
          {label}
        </Button>
      ))}
    </>
  );
  return (
    <Dialog
      wide
      title="Kinds of advice"
      description="These choices are saved with the project, and go with its link."
      footer={footer}
      onClose={onClose}
    >
      <div className="advice-kinds">
        {Object.entries(ADVICE_GROUPS).map(([group, title]) => (
          <section key={group}>
            <h3>{title}</h3>
            {ADVICE_IDS.filter((id) => ADVICE_KINDS[id].group === group).map((id) => (
              <div key={id}>
                {ADVICE_KINDS[id].title}
                <TreatmentSelect id={id} />
              </div>
            ))}
          </section>
        ))}
      </div>
    </Dialog>
  );
}
