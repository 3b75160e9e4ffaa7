import { create } from 'zustand';

export type Mode = 'workbench' | 'embed' | 'present';

const query = new URLSearchParams(location.search);

/** The panels that `?embed=board,uart0` chose. */
export const embeddedPanels = query.has('embed') ? (query.get('embed') || 'board,uart0').split(',') : undefined;

export const fixedTheme = (['light', 'dark'] as const).find((theme) => theme === query.get('theme'));

export const useMode = create<Mode>(() => (embeddedPanels ? 'embed' : query.has('present') ? 'present' : 'workbench'));

export function setMode(mode: Mode): void {
  useMode.setState(mode, true);
}
