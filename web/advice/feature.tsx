import { Lightbulb, Unlink } from 'lucide-react';
import { lazy } from 'react';
import type { Feature } from '../app/feature';
import { showPanel } from '../app/layout';
import { addSignalAction } from '../board/signal-actions';
import { useEmulator } from '../emulator/emulator';
import { Badge } from '../ui/parts';
import { followAdvice, useAdvice, useShownAdvice } from './store';

const AdviceStrip = lazy(() => import('./advice-strip'));

function AdviceCount() {
  const { length } = useShownAdvice();
  return length > 0 && <Badge kind="warning">{length}</Badge>;
}

/** The live region is there before any advice is, so that screen readers announce it. */
function StripSlot() {
  const unseen = useShownAdvice(useAdvice((state) => state.seen));
  return <div aria-live="polite">{unseen.length > 0 && <AdviceStrip unseen={unseen} />}</div>;
}

export default {
  panels: [
    {
      id: 'advice',
      title: 'Advice',
      description: 'What is probably wrong with the running program, and how to fix it',
      icon: Lightbulb,
      area: 'details',
      order: 6,
      Badge: AdviceCount,
      load: () => import('./advice-panel'),
    },
    {
      id: 'why-quiet',
      title: 'Why quiet?',
      description: 'The chain of enables behind a pin or an interrupt',
      icon: Unlink,
      area: 'details',
      order: 7,
      load: () => import('./quiet-panel'),
    },
  ],
  slots: { strip: StripSlot },
  start() {
    followAdvice();
    useEmulator.subscribe(
      ({ generation }, before) => generation !== before.generation && useAdvice.setState({ seen: 0 }),
    );
    addSignalAction({
      label: 'Why is this quiet?',
      icon: Unlink,
      run(signal) {
        useAdvice.setState({ signal });
        showPanel('why-quiet');
      },
    });
  },
} satisfies Feature;
