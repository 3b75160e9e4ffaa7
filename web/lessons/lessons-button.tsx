import './lessons-button.css';
import { GraduationCap } from 'lucide-react';
import { useProject } from '../project/store';
import { Button } from '../ui/button';
import { showDialog } from '../ui/dialogs';
import { useProgress } from './progress';

export const showLessons = () => showDialog(() => import('./lessons-dialog'));

/** It stands out until the first lesson has been opened. */
export function LessonsButton() {
  const inLesson = useProject(({ project }) => project.lesson !== undefined);
  const inviting = useProgress(({ started }) => started.length === 0) && !inLesson;
  return (
    <Button variant="quiet" className={inviting ? 'lessons-invitation' : ''} icon={GraduationCap} onClick={showLessons}>
      <span className={inviting ? 'wide-only' : 'roomy-only'}>Lessons</span>
    </Button>
  );
}
