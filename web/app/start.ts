import { connection } from '../emulator/emulator';
import { openFirstProject } from '../project/first-project';
import { notifyError } from '../ui/notices';
import { startTheme } from '../ui/theme';
import { startShortcuts } from './commands';
import type { Feature } from './feature';
import { firstScreen } from './first-screen';
import { fixedTheme } from './mode';
import { features } from './registry';

const FEATURES = import.meta.glob<Feature>(['../*/feature.{ts,tsx}', '!../app/*'], { eager: true, import: 'default' });

export function start(): void {
  for (const [path, feature] of Object.entries(FEATURES)) features.set(path.split('/')[1], feature);
  startTheme(fixedTheme);
  startShortcuts();
  // The worker starts up while the first project is fetched.
  connection();
  for (const feature of features.values()) {
    try {
      feature.start?.();
    } catch (error) {
      notifyError(error);
    }
  }
  openFirstProject().finally(firstScreen.markOpened);
}
