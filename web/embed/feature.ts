import type { Feature } from '../app/feature';
import { firstScreen } from '../app/first-screen';
import { useMode } from '../app/mode';
import { notifyError } from '../ui/notices';

export default {
  start() {
    if (useMode.getState() !== 'embed' || parent === window) return;
    Promise.all([import('./api'), firstScreen.opened, firstScreen.running]).then(
      ([{ startApi }]) => startApi(),
      notifyError,
    );
  },
} satisfies Feature;
