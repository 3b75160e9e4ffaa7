import { create } from 'zustand';

export const OFFLINE_WORDS = {
  storing: 'Being stored for use offline…',
  ready: 'Works offline',
  unavailable: 'Offline use needs HTTPS or localhost, and storage',
  development: 'Offline use is only in the built site',
};

interface OfflineState {
  state: keyof typeof OFFLINE_WORDS;
  /** Asks the browser to install the app, where it has offered to. */
  install?(): void;
}

export const useOffline = create<OfflineState>(() => ({ state: import.meta.env.DEV ? 'development' : 'storing' }));
