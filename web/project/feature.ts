import type { Feature } from '../app/feature';
import { useMode } from '../app/mode';
import { closeVersion, saveNow, startAutosave } from './autosave';
import { KEPT_DELETED_DAYS, purgeDeleted } from './database';
import { chooseFiles } from './file-opener';
import { openAddress } from './first-project';
import { reportOpening } from './open';

export default {
  commands: [
    { id: 'open', title: 'Open files', keys: ['Mod+O'], run: chooseFiles },
    { id: 'save', title: 'Keep this version', keys: ['Mod+S'], run: () => saveNow({ keep: true }).then(closeVersion) },
  ],
  start() {
    addEventListener('hashchange', () => openAddress().catch(reportOpening));
    if (useMode.getState() === 'embed') return;
    startAutosave();
    // Where storage is blocked, there is nothing to purge.
    purgeDeleted(KEPT_DELETED_DAYS).catch(() => undefined);
  },
} satisfies Feature;
