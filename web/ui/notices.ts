import { create } from 'zustand';
import type { Tone } from './parts';

export interface Notice {
  kind: Tone;
  text: string;
  action?: { label: string; run(): void };
  /** A later notice on the same topic replaces this one. By default the text is the topic. */
  topic?: string;
  /** Errors and warnings stay until dismissed, and others fade, unless this says otherwise. */
  stays?: boolean;
}

const MOST_SHOWN = 4;
const FADE_MS = 6000;
const FADE_WITH_ACTION_MS = 15_000;

export const useNotices = create<{ notices: (Notice & { topic: string })[] }>(() => ({ notices: [] }));

export function notify(notice: Notice): void {
  const shown = { ...notice, topic: notice.topic ?? notice.text };
  dismissNotice(shown.topic);
  useNotices.setState(({ notices }) => ({ notices: [...notices, shown].slice(-MOST_SHOWN) }));
  if (notice.stays ?? (notice.kind === 'error' || notice.kind === 'warning')) return;
  setTimeout(
    () => useNotices.setState(({ notices }) => ({ notices: notices.filter((other) => other !== shown) })),
    notice.action ? FADE_WITH_ACTION_MS : FADE_MS,
  );
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function notifyError(error: unknown, topic?: string): void {
  notify({ kind: 'error', text: messageOf(error), topic });
}

export function dismissNotice(topic: string): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.topic !== topic) }));
}
