import { Suspense } from 'react';
import { ErrorBoundary } from '../ui/error-boundary';
import type { SlotName } from './feature';
import { features } from './registry';

/** Whatever the features put in this place. */
export function Slot({ name }: { name: SlotName }) {
  return [...features].map(([folder, { slots }]) => {
    const Content = slots?.[name];
    return (
      Content && (
        <ErrorBoundary key={folder} name={folder} compact>
          <Suspense>
            <Content />
          </Suspense>
        </ErrorBoundary>
      )
    );
  });
}
