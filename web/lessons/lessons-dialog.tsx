import './lessons.css';
import { ArrowRight, Check, PenLine } from 'lucide-react';
import { readLesson } from '../../core/project/lesson/lesson';
import { reportOpening } from '../project/open';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import type { DialogProps } from '../ui/dialogs';
import { Callout } from '../ui/parts';
import { openAndKeep, openLesson } from './course';
import { BLANK_LESSON, draftOf } from './draft';
import { useProgress } from './progress';
import { useCourse } from './use-course';

export default function LessonsDialog({ onClose }: DialogProps) {
  const { course, problem } = useCourse();
  const { started, passed } = useProgress();
  const next = course.find(({ id }) => !passed.includes(id));
  const done = course.filter(({ id }) => passed.includes(id)).length;
  const leaveFor = (opening: Promise<unknown>): void => {
    onClose();
    opening.catch(reportOpening);
  };

  return (
    <Dialog
      wide
      title="Lessons"
      description="From a first LED to a battery that lasts. Each is short, and all you need is a little C."
      onClose={onClose}
      footer={
        <>
          <Button variant="quiet" icon={PenLine} onClick={() => leaveFor(openAndKeep(draftOf(BLANK_LESSON)))}>
            Write a lesson
          </Button>
          <span className="spacer muted lesson-tally">{done > 0 && `${done} of ${course.length} passed`}</span>
          {next && (
            <Button variant="primary" icon={ArrowRight} onClick={() => leaveFor(openLesson(next))}>
              {started.includes(next.id) ? 'Continue' : 'Start'} lesson {course.indexOf(next) + 1}
            </Button>
          )}
        </>
      }
    >
      {problem && <Callout kind="error">{problem}</Callout>}
      <ol className="lesson-list">
        {course.map((lesson, index) => {
          const { title, summary } = readLesson(lesson.files);
          const isPassed = passed.includes(lesson.id);
          return (
            <li key={lesson.id}>
              <button
                type="button"
                aria-current={lesson === next && 'step'}
                onClick={() => leaveFor(openLesson(lesson))}
              >
                <span className="lesson-number" data-passed={isPassed}>
                  {isPassed ? <Check size={15} role="img" aria-label="Passed:" /> : index + 1}
                </span>
                <strong>{title}</strong>
                <span className="muted">{summary}</span>
              </button>
            </li>
          );
        })}
      </ol>
    </Dialog>
  );
}
