import { type ComponentType, lazy, Suspense, useReducer } from 'react';
import { ErrorBoundary } from '../ui/error-boundary';
import type { PanelDefinition } from './feature';

const components = new Map<string, ComponentType>();

function Loaded({ panel }: { panel: PanelDefinition }) {
  const Content = components.get(panel.id) ?? lazy(panel.load);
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
