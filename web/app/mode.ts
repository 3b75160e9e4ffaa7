import { create } from 'zustand';

export type Mode = 'workbench' | 'embed' | 'present';

const query = new URLSearchParams(location.search);

export const DEFAULT_EMBEDDED_PANELS = ['board', 'terminals'];

/** The panels that `?embed=board,terminals` chose. */
export const embeddedPanels = query.get('embed') === '' ? DEFAULT_EMBEDDED_PANELS : query.get('embed')?.split(',');

/** An embedded board with the editor is a place to work, so it builds, steps and gives advice. */
export const embedsEditor = embeddedPanels?.includes('editor') ?? false;

export const fixedTheme = (['light', 'dark'] as const).find((theme) => theme === query.get('theme'));

export const useMode = create<Mode>(() => (embeddedPanels ? 'embed' : query.has('present') ? 'present' : 'workbench'));

export function setMode(mode: Mode): void {
  useMode.setState(mode, true);
  // So that a reload, or a copy of the address, keeps to it.
  const address = new URL(location.href);
  address.searchParams.delete('present');
  if (mode === 'present') address.searchParams.set('present', '');
  history.replaceState(history.state, '', address);
}
