import { BatteryMedium } from 'lucide-react';
import type { Feature } from '../app/feature';

export default {
  panels: [
    {
      id: 'supply',
      title: 'Supply',
      description: 'Estimated current, time in each power mode, battery life',
      icon: BatteryMedium,
      area: 'details',
      order: 80,
      load: () => import('./supply-panel'),
    },
  ],
} satisfies Feature;
