import { ListChecks } from 'lucide-react';
import type { Feature } from '../app/feature';

export default {
  panels: [
    {
      id: 'scenario',
      title: 'Scenario',
      description: 'Test the firmware step by step, or record a test by using the board',
      icon: ListChecks,
      area: 'side',
      order: 20,
      load: () => import('./scenario-panel'),
    },
  ],
} satisfies Feature;
