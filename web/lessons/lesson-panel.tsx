import './lessons.css';
import { ArrowRight, ChevronDown, CircleCheckBig, GraduationCap, Link } from 'lucide-react';
import { useEffect, useMemo, useRef } from 'react';
import { type Lesson, readLesson } from '../../core/project/lesson/lesson';
import type { SourceFile } from '../../core/toolchain/diagnostic';
import { buildAndRun } from '../build/build-project';
import { reportOpening } from '../project/open';
import { updateProject, useProject } from '../project/store';
import { forgetVerdicts, runScenarioFor, useRuns } from '../scenario/running';
import { Failure, Progress } from '../scenario/verdict';
import { Button, IconButton } from '../ui/button';
import { Select } from '../ui/fields';
import { messageOf } from '../ui/notices';
import { Badge, Callout, EmptyState, PanelBar } from '../ui/parts';
import { openLesson } from './course';
import { lessonFiles, type Side, sideInEditor, withSideInEditor } from './draft';
import { Help } from './help';
import { LessonMenu, showHandOut } from './lesson-menu';
import { showLessons } from './lessons-button';
import { noteProgress, useProgress } from './progress';
import { Prose } from './prose';
import { useCourse } from './use-course';

const PANEL = 'lesson';

const SIDES: { value: Side; label: string }[] = [
  { value: 'starter', label: 'Editing the starter' },
  { value: 'solution', label: 'Editing the solution' },
];

function chooseSide(side: Side): void {
  updateProject((project) => withSideInEditor(project, side));
  forgetVerdicts();
  void buildAndRun();
}

interface Props {
  id: string;
  lesson: Lesson;
  files: SourceFile[];
  /** Set while the lesson is being written. */
  side?: Side;
}

function OpenLesson({ id, lesson, files, side }: Props) {
  const { course } = useCourse();
  const place = course.findIndex((each) => each.id === id);
  const next = place < 0 ? undefined : course.at(place + 1);
  const passedBefore = useProgress(({ passed }) => passed.includes(id));
  const { busy, verdicts } = useRuns();
  const verdict = verdicts[PANEL];
  const passedNow = verdict !== undefined && 'result' in verdict && verdict.result.passed;
  const afterwards = useRef<HTMLElement>(null);
  useEffect(() => {
    if (passedNow) afterwards.current?.scrollIntoView({ block: 'nearest' });
  }, [passedNow]);

  // Advice that the student has switched off still counts.
  const check = async (): Promise<void> => {
    if (!busy && (await runScenarioFor(PANEL, lesson.check, [])) && !side) await noteProgress('passed', id);
  };

  return (
    <div className="panel-column">
      <PanelBar>
        {side && <Select small label="Code in the editor" value={side} options={SIDES} onChange={chooseSide} />}
        {!side && (
          <span className="muted">{place < 0 ? 'Handed-out lesson' : `Lesson ${place + 1} of ${course.length}`}</span>
        )}
        {passedBefore && <Badge kind="success">passed</Badge>}
        <span className="spacer" />
        <LessonMenu lesson={lesson} files={files} isDraft={!!side} />
      </PanelBar>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to be able to scroll it. */}
      <article className="panel-scroll lesson-text" aria-label={lesson.title} tabIndex={0}>
        <h2>{lesson.title}</h2>
        <Prose text={lesson.body} />
        <Help lesson={lesson} open={!!side} />
        {(passedBefore || passedNow || side) && lesson.afterwards && (
          <section ref={afterwards} aria-label="Afterwards">
            <h3>Afterwards</h3>
            <Prose text={lesson.afterwards} />
          </section>
        )}
      </article>
      <section className="lesson-check" aria-label="Check">
        {busy === PANEL && <Progress label="Checking" />}
        {verdict && !passedNow && (
          <div className="lesson-verdict">
            {'problem' in verdict ? <Callout kind="error">{verdict.problem}</Callout> : <Failure outcome={verdict} />}
          </div>
        )}
        <div role="status">
          {passedNow && (
            <Callout kind="success">
              <strong>Passed:</strong> {verdict.result.name}.
            </Callout>
          )}
        </div>
        <div className="lesson-buttons">
          <Button
            variant={passedNow ? 'plain' : 'primary'}
            icon={CircleCheckBig}
            aria-disabled={!!busy}
            onClick={check}
          >
            Check
          </Button>
          {verdict && !passedNow && (
            <IconButton variant="plain" icon={ChevronDown} label="Hide the result" onClick={forgetVerdicts} />
          )}
          {side && (
            <Button icon={Link} onClick={showHandOut}>
              Hand out…
            </Button>
          )}
          {next && (passedNow || passedBefore) && (
            <Button
              variant={passedNow ? 'primary' : 'plain'}
              icon={ArrowRight}
              onClick={() => openLesson(next).catch(reportOpening)}
            >
              Next lesson
            </Button>
          )}
        </div>
      </section>
    </div>
  );
}

export default function LessonPanel() {
  const { project, opened } = useProject();
  const read = useMemo(() => {
    const files = lessonFiles(project);
    try {
      return { files, lesson: readLesson(files) };
    } catch (error) {
      return messageOf(error);
    }
  }, [project]);

  if (project.lesson && typeof read !== 'string')
    return <OpenLesson key={opened} id={project.lesson.id} side={sideInEditor(project)} {...read} />;
  return (
    <EmptyState icon={GraduationCap} title={project.lesson ? 'This lesson cannot be shown' : 'No lesson is open'}>
      {project.lesson ? String(read) : <Button onClick={showLessons}>Choose a lesson</Button>}
    </EmptyState>
  );
}
