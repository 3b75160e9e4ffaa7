import { Cpu } from 'lucide-react';
import type { Feature } from '../app/feature';

export default {
  panels: [
    {
      id: 'registers',
      title: 'Registers',
      description: 'The CPU and every peripheral, field by field',
      icon: Cpu,
      area: 'details',
      order: 10,
      pinned: true,
      load: () => import('./inspector-panel'),
    },
  ],
} satisfies Feature;
