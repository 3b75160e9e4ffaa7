import type { Feature } from '../app/feature';
import { firstScreen } from '../app/first-screen';
import { useMode } from '../app/mode';
import { useOffline } from './state';

/** The editor gets the connection first. */
const STORE_AFTER_MS = 3000;

async function storeSite(): Promise<void> {
  await firstScreen.running;
  await new Promise((resolve) => setTimeout(resolve, STORE_AFTER_MS));
  await (await import('./offline')).startOffline();
}

export default {
  start() {
    if (import.meta.env.DEV || useMode.getState() === 'embed') return;
    storeSite().catch(() => useOffline.setState({ state: 'unavailable' }));
    addEventListener('beforeinstallprompt', (event) => {
      const install = () => {
        (event as Event & { prompt(): void }).prompt();
        useOffline.setState({ install: undefined });
      };
      useOffline.setState({ install });
    });
  },
} satisfies Feature;
