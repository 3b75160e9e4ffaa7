import { Eye, Lightbulb } from 'lucide-react';
import { Fragment, useState } from 'react';
import { type Lesson, overlaid } from '../../core/project/lesson/lesson';
import type { SourceFile } from '../../core/toolchain/diagnostic';
import { showPanel } from '../app/layout';
import { buildAndRun } from '../build/build-project';
import { closeVersion, saveNow } from '../project/autosave';
import { currentProject, updateProject, useProject } from '../project/store';
import { Button } from '../ui/button';
import { dismissNotice, notify } from '../ui/notices';
import { Code, Prose } from './prose';

const TOPIC = 'replaced code';

/** Puts files in the place of the student's, which stay among the project's earlier versions. */
export async function replaceCode(files: readonly SourceFile[]): Promise<void> {
  await saveNow();
  closeVersion();
  const before = currentProject().files;
  const after = overlaid(before, files);
  updateProject({ files: after, activeFile: files[0].name });
  const undo = { label: 'Undo', run: () => updateProject({ files: before }) };
  notify({ kind: 'info', topic: TOPIC, text: 'Your code has been replaced.', action: undo });
  // Once there is newer work, or another project, undoing would lose it.
  const stop = useProject.subscribe(({ project }) => {
    if (project.files === after) return;
    dismissNotice(TOPIC);
    stop();
  });
  showPanel('editor');
  await buildAndRun();
}

function Solution({ files }: { files: readonly SourceFile[] }) {
  return (
    <section aria-label="Solution">
      <h3>A solution</h3>
      {files.map(({ name, text }) => (
        <Fragment key={name}>
          <p className="mono muted">{name}</p>
          <Code text={text} />
        </Fragment>
      ))}
      <Button small onClick={() => replaceCode(files)}>
        Put it in the editor
      </Button>
    </section>
  );
}

/** One button gives the hints in turn, and then the solution. `open` shows the hints from the start. */
export function Help({ lesson: { hints, solution }, open }: { lesson: Lesson; open: boolean }) {
  const [asked, setAsked] = useState(0);
  const shown = open ? hints.length : asked;
  const hintsLeft = shown < hints.length;
  return (
    <>
      <div aria-live="polite">
        {hints.slice(0, shown).map((hint, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a hint is known by its number.
          <section key={index} className="lesson-hint" aria-label={`Hint ${index + 1}`}>
            <Prose text={hint} />
          </section>
        ))}
      </div>
      {shown > hints.length && <Solution files={solution} />}
      {!open && shown < hints.length + Math.sign(solution.length) && (
        <Button small icon={hintsLeft ? Lightbulb : Eye} onClick={() => setAsked(asked + 1)}>
          {hintsLeft ? `Show hint ${shown + 1} of ${hints.length}` : 'Show the solution'}
        </Button>
      )}
    </>
  );
}
