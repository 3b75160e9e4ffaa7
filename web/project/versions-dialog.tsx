import './project.css';
import { History } from 'lucide-react';
import { useEffect, useState } from 'react';
import { Button } from '../ui/button';
import { describeWhen } from '../ui/dates';
import { Dialog } from '../ui/dialog';
import type { DialogProps } from '../ui/dialogs';
import { Select } from '../ui/fields';
import { notify, notifyError } from '../ui/notices';
import { EmptyState } from '../ui/parts';
import { closeVersion, saveNow, useSaving } from './autosave';
import { listVersions, readProject, type Version, writeProject } from './database';
import { openSaved, reportOpening } from './open';
import { currentProject } from './store';

async function readVersions(): Promise<Version[]> {
  await saveNow();
  const { stored } = useSaving.getState();
  return stored ? listVersions(stored.id) : [];
}

/** The old text becomes a new version on top, so a restore can itself be undone. */
async function restore({
  id,
  savedAt,
  project: { files, activeFile, firmware, build, breakpoints },
}: Version): Promise<void> {
  await saveNow();
  const saved = await readProject(id);
  const project = saved && { ...saved.project, files, activeFile, firmware, build, breakpoints };
  if (!project || !(await writeProject({ ...saved.summary, project, change: 'version' }))) {
    throw new Error('That version could not be restored, because the project has just been changed in another tab.');
  }
  closeVersion();
  if (await openSaved(id)) notify({ kind: 'success', text: `Restored the version of ${describeWhen(savedAt)}.` });
}

/** A version's text, with the lines marked that the project no longer has. */
function Preview({ version }: { version: Version }) {
  const { files, activeFile, firmware } = version.project;
  const [chosen, setChosen] = useState(activeFile);
  const file = files.find(({ name }) => name === chosen) ?? files.at(0);
  if (!file) return <EmptyState title={firmware?.name ?? 'No files'}>This version has no text.</EmptyState>;
  const linesNow = new Set(
    currentProject()
      .files.find(({ name }) => name === file.name)
      ?.text.split('\n'),
  );
  return (
    <div className="version-preview">
      <div className="version-preview-head">
        <Select
          small
          label="File"
          value={file.name}
          options={files.map(({ name }) => ({ value: name, label: name }))}
          onChange={setChosen}
        />
        <span className="muted">Marked lines have since changed or gone.</span>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it. */}
      <pre tabIndex={0}>
        {file.text.split('\n').map((line, index) =>
          // biome-ignore lint/suspicious/noArrayIndexKey: the lines of a version never move.
          linesNow.has(line) ? `${line}\n` : <mark key={index}>{`${line}\n`}</mark>,
        )}
      </pre>
    </div>
  );
}

export default function VersionsDialog({ onClose }: DialogProps) {
  const [versions, setVersions] = useState<Version[]>();
  const [index, setIndex] = useState(1);
  useEffect(() => void readVersions().then(setVersions, notifyError), []);

  const chosen = versions?.[index];
  const restoreChosen = () => {
    onClose();
    if (chosen) restore(chosen).catch(reportOpening);
  };
  const footer = (
    <Button variant="primary" disabled={!chosen || index === 0} onClick={restoreChosen}>
      Restore this version
    </Button>
  );
  return (
    <Dialog
      wide
      title="Earlier versions"
      description="One is kept for each minute of editing, each run and each big cut. Restoring loses none of them."
      footer={footer}
      onClose={onClose}
    >
      {versions && !chosen && (
        <EmptyState icon={History} title="No earlier versions yet">
          They appear here as you edit.
        </EmptyState>
      )}
      {chosen && (
        <div className="versions">
          <ul className="rows" aria-label="Versions">
            {versions.map(({ number, savedAt }, at) => (
              <li key={number}>
                <button type="button" className="row-button" aria-current={at === index} onClick={() => setIndex(at)}>
                  <strong>{at === 0 ? 'As it is now' : number === 1 ? 'As first opened' : `Version ${number}`}</strong>
                  <span className="muted">{describeWhen(savedAt)}</span>
                </button>
              </li>
            ))}
          </ul>
          <Preview version={chosen} />
        </div>
      )}
    </Dialog>
  );
}
