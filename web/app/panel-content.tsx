import { type ComponentType, lazy, Suspense, useReducer } from 'react';
import { ErrorBoundary } from '../ui/error-boundary';
import type { PanelDefinition } from './feature';
import { firstScreen } from './first-screen';

const components = new Map<string, ComponentType>();

/** The board and the terminals have the connection to themselves until the board runs. */
async function load(panel: PanelDefinition): ReturnType<PanelDefinition['load']> {
  if (panel.id !== 'board' && panel.id !== 'terminals') await firstScreen.running;
  return panel.load();
}

function Loaded({ panel }: { panel: PanelDefinition }) {
  const Content = components.get(panel.id) ?? lazy(() => load(panel));
  components.set(panel.id, Content);
  return <Content />;
}

export function PanelContent({ panel }: { panel: PanelDefinition }) {
  const [, renderAgain] = useReducer((count: number) => count + 1, 0);
  const loadAgain = () => {
    components.delete(panel.id);
    renderAgain();
  };
  return (
    <ErrorBoundary name={panel.title} onRetry={loadAgain}>
      <Suspense fallback={<div className="empty-state loading">Loading…</div>}>
        <Loaded panel={panel} />
      </Suspense>
    </ErrorBoundary>
  );
}
