import { GraduationCap } from 'lucide-react';
import type { Feature } from '../app/feature';
import { closePanel, showPanel } from '../app/layout';
import { useProject } from '../project/store';
import { LessonsButton } from './lessons-button';

export default {
  panels: [
    {
      id: 'lesson',
      title: 'Lesson',
      description: 'The open lesson, with its hints and its Check button',
      icon: GraduationCap,
      area: 'side',
      order: 10,
      keepMounted: true,
      load: () => import('./lesson-panel'),
    },
  ],
  slots: { library: LessonsButton },
  start() {
    // The panel comes and goes with its lesson, however that is opened.
    useProject.subscribe(({ opened, project }, before) => {
      if (opened === before.opened) return;
      if (project.lesson) showPanel('lesson');
      else if (project.layout?.panels.includes('lesson')) closePanel('lesson');
    });
  },
} satisfies Feature;
