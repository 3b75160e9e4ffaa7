import { Activity } from 'lucide-react';
import { interruptChannel } from '../../core/debug/capture/channels';
import type { Feature } from '../app/feature';
import { showPanel } from '../app/layout';
import { addSignalAction } from '../board/signal-actions';
import { currentProject } from '../project/store';
import { addChannel, useAnalyser } from './store';

export default {
  panels: [
    {
      id: 'analyser',
      title: 'Analyser',
      description: 'Pins, interrupts and sound against time',
      icon: Activity,
      area: 'console',
      order: 30,
      pinned: true,
      keepMounted: true,
      load: () => import('./analyser-panel'),
    },
  ],
  start() {
    addSignalAction({
      label: 'Show in the analyser',
      icon: Activity,
      run({ kind, name }) {
        addChannel(kind === 'pin' ? name : interruptChannel(name));
        showPanel('analyser');
      },
      onPinClick(name) {
        // The layout knows first, while the panel's code is still loading.
        if (useAnalyser.getState().opened || currentProject().layout?.panels.includes('analyser')) addChannel(name);
      },
    });
  },
} satisfies Feature;
