import { Lightbulb, X } from 'lucide-react';
import type { Advice } from '../../core/debug/advice/advice';
import { showPanel } from '../app/layout';
import { embeddedPanels } from '../app/mode';
import { Button, IconButton } from '../ui/button';
import { PlaceButton } from './place-button';
import { markSeen } from './store';
import './advice.css';

/** The first piece of advice that has not been read, since later ones often follow from it. It covers nothing. */
export default function AdviceStrip({ unseen }: { unseen: readonly Advice[] }) {
  const [advice] = unseen;
  // An embedded board may go without the panel.
  const hasPanel = embeddedPanels?.includes('advice') ?? true;
  return (
    <section className="advice-strip" aria-label="New advice">
      <Lightbulb size={16} aria-hidden />
      <p className={hasPanel ? 'excerpt' : undefined}>
        <strong>{advice.title}.</strong> {advice.message} {!hasPanel && advice.fix}
      </p>
      <div className="advice-actions">
        <PlaceButton advice={advice} />
        {hasPanel && (
          <Button small variant="primary" onClick={() => showPanel('advice')}>
            {unseen.length > 1 ? `How to fix it, and ${unseen.length - 1} more` : 'How to fix it'}
          </Button>
        )}
        <IconButton small icon={X} label="Hide this advice" onClick={markSeen} />
      </div>
    </section>
  );
}
