import { Workbox } from 'workbox-window';
import { hasUnsavedWork, saveNow } from '../project/autosave';
import { notify } from '../ui/notices';
import { useOffline } from './state';

const TOPIC = 'update';

/** Whether the page may be reloaded. If not, the user is told why. */
async function workIsSaved(): Promise<boolean> {
  while ((await saveNow()) && hasUnsavedWork());
  if (!hasUnsavedWork()) return true;
  notify({ kind: 'warning', text: 'The update waits, because your work is not saved. Download the project first.' });
  return false;
}

/** Stores the whole site for use offline. A new release takes over only when the user says, and work is saved. */
export async function startOffline(): Promise<void> {
  const worker = new Workbox('sw.js');
  let asked = false;

  const offer = (text: string, label: string, act: () => void) => {
    const run = async () => ((await workIsSaved()) ? act() : offer(text, label, act));
    notify({ kind: 'info', topic: TOPIC, stays: true, text, action: { label, run } });
  };

  worker.addEventListener('waiting', () =>
    offer('A new version of the app is ready.', 'Update', () => {
      asked = true;
      worker.messageSkipWaiting();
    }),
  );
  let controlled = navigator.serviceWorker.controller !== null;
  navigator.serviceWorker.addEventListener('controllerchange', async () => {
    const replaced = controlled;
    controlled = true;
    if (asked && (await workIsSaved())) location.reload();
    else if (replaced) offer('The app was updated in another tab.', 'Reload', () => location.reload());
  });

  await worker.register();
  await navigator.serviceWorker.ready;
  useOffline.setState({ state: 'ready' });
}
