import { useSyncExternalStore } from 'react';
import type { BoardView } from '../../core/board/view';
import { emulatorService } from './client';
import { Signal } from './signal';

const views = new Signal<BoardView>();
let latest: BoardView | undefined;
let subscriptions = 0;
let unsubscribe: (() => void) | undefined;

/** Calls the listener with the latest view, if there is one, and with each new one. All listeners share one feed. */
export function subscribeBoardView(listener: (view: BoardView) => void): () => void {
  const stop = views.listen(listener);
  unsubscribe ??= emulatorService.subscribe('view', [++subscriptions], (view) => {
    latest = view;
    views.emit(view);
  });
  if (latest) listener(latest);
  return () => {
    stop();
    if (views.heard) return;
    unsubscribe?.();
    unsubscribe = undefined;
  };
}

/** With `select`, which must give a primitive or a part of the view, it renders again only when that changes. */
export function useBoardView(): BoardView | undefined;
export function useBoardView<Part>(select: (view: BoardView) => Part): Part | undefined;
export function useBoardView(select = (view: BoardView): unknown => view): unknown {
  return useSyncExternalStore(subscribeBoardView, () => latest && select(latest));
}
