import { Cable } from 'lucide-react';
import type { Feature } from '../app/feature';

export default {
  panels: [
    {
      id: 'probe',
      title: 'Probe',
      description: 'Halt the CPU and read memory through the JTAG pins',
      icon: Cable,
      area: 'details',
      order: 90,
      load: () => import('./probe-panel'),
    },
  ],
} satisfies Feature;
