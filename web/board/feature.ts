import { CircuitBoard, Table2 } from 'lucide-react';
import type { Feature } from '../app/feature';

export default {
  panels: [
    {
      id: 'board',
      title: 'Board',
      description: 'The circuit board and its controls',
      icon: CircuitBoard,
      area: 'board',
      order: 0,
      pinned: true,
      keepMounted: true,
      load: () => import('./board-panel'),
    },
    {
      id: 'pins',
      title: 'Pins',
      description: 'Every pin and its level, as a table',
      icon: Table2,
      area: 'board',
      order: 10,
      load: () => import('./pins/pin-table'),
    },
  ],
} satisfies Feature;
