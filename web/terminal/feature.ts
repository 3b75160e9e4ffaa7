import { SquareTerminal } from 'lucide-react';
import type { Feature } from '../app/feature';
import { startTerminals } from './terminals';

export default {
  panels: [
    {
      id: 'terminals',
      title: 'Terminals',
      icon: SquareTerminal,
      area: 'console',
      order: 0,
      pinned: true,
      keepMounted: true,
      load: () => import('./terminals-panel'),
    },
  ],
  start: startTerminals,
} satisfies Feature;
