import type { Feature } from '../app/feature';
import { pause, reset, run, useEmulator } from './emulator';

export default {
  commands: [
    {
      id: 'run-or-pause',
      title: 'Run or pause',
      keys: ['F8'],
      run: () => (useEmulator.getState().status.running ? pause() : run()),
    },
    { id: 'reset', title: 'Reset the board', keys: ['Shift+F8'], run: reset },
  ],
} satisfies Feature;
