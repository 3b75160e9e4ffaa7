import { Code } from 'lucide-react';
import type { Feature } from '../app/feature';

export default {
  panels: [
    {
      id: 'editor',
      title: 'Code',
      description: 'Write C and assembly, and set breakpoints',
      icon: Code,
      area: 'code',
      order: 10,
      pinned: true,
      keepMounted: true,
      load: () => import('./editor-panel'),
    },
  ],
} satisfies Feature;
