import './project.css';
import { ArchiveRestore, Copy, Download, FolderSearch, type LucideIcon, Pencil, Trash2, Upload } from 'lucide-react';
import { useDeferredValue, useEffect, useState } from 'react';
import { MAX_NAME_CHARACTERS } from '../../core/project/limits';
import { runCommand } from '../app/commands';
import { Button } from '../ui/button';
import { describeWhen } from '../ui/dates';
import { Dialog } from '../ui/dialog';
import type { DialogProps } from '../ui/dialogs';
import { Checkbox, SearchBox, TextInput } from '../ui/fields';
import { messageOf } from '../ui/notices';
import { Badge, Callout, EmptyState } from '../ui/parts';
import { matchesSearch } from '../ui/search';
import { saveNow, useSaving } from './autosave';
import { KEPT_DELETED_DAYS, listProjects, purgeDeleted, type Summary } from './database';
import { copyProject, type Deed, deleteProject, markDeleted, renameProject } from './library';
import { openSaved, reportOpening } from './open';

/** Rows past these are out of sight at first, so their buttons can come a moment later. */
const FIRST_ROWS = 20;

type Act = (action: () => Promise<unknown>) => void;

/** Plain titles in place of tooltips, which would make a long list slow to open. */
function RowAction({ icon, verb, name, onClick }: { icon: LucideIcon; verb: string; name: string; onClick(): void }) {
  return (
    <Button
      variant="quiet"
      className="icon-only"
      icon={icon}
      title={verb}
      aria-label={`${verb} ${name}`}
      onClick={onClick}
    />
  );
}

function Row({ summary, index, act, onClose }: { summary: Summary; index: number; act: Act } & DialogProps) {
  const { id, name, files, savedAt, deletedAt } = summary;
  const [renaming, setRenaming] = useState(false);
  const hasActions = useDeferredValue(true, index < FIRST_ROWS);
  const open = useSaving(({ stored }) => stored?.id === id);
  const rename = (typed: string) => {
    setRenaming(false);
    if (typed.trim() && typed.trim() !== name) act(() => renameProject(summary, typed.trim()));
  };
  const choose = () => {
    onClose();
    openSaved(id).catch(reportOpening);
  };
  return (
    <li>
      {renaming ? (
        <TextInput
          className="spacer"
          aria-label="New name"
          autoFocus
          defaultValue={name}
          maxLength={MAX_NAME_CHARACTERS}
          onFocus={({ target }) => target.select()}
          onBlur={({ target }) => rename(target.value)}
          onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
        />
      ) : (
        <button type="button" className="row-button" disabled={!!deletedAt} onClick={choose}>
          <strong>
            {name} {open && <Badge kind="info">open</Badge>}
          </strong>
          <span className="muted">
            {describeWhen(savedAt)} · {files.join(', ')}
          </span>
        </button>
      )}
      {!hasActions ? null : deletedAt ? (
        <RowAction icon={ArchiveRestore} verb="Restore" name={name} onClick={() => act(() => markDeleted(id, false))} />
      ) : (
        <>
          <RowAction icon={Pencil} verb="Rename" name={name} onClick={() => setRenaming(true)} />
          <RowAction icon={Copy} verb="Copy" name={name} onClick={() => act(() => copyProject(summary))} />
          <RowAction icon={Trash2} verb="Delete" name={name} onClick={() => act(() => deleteProject(summary))} />
        </>
      )}
    </li>
  );
}

export default function ProjectsDialog({ onClose }: DialogProps) {
  const [summaries, setSummaries] = useState<Summary[]>();
  const [search, setSearch] = useState('');
  const [inBin, setInBin] = useState(false);
  const [deed, setDeed] = useState<Deed>();
  const [problem, setProblem] = useState<string>();

  const act: Act = async (action) => {
    try {
      const result = await action();
      setDeed(result instanceof Object && 'undo' in result ? (result as Deed) : undefined);
      setSummaries(await listProjects());
      setProblem(undefined);
    } catch (error) {
      setProblem(
        `The browser's storage is blocked or full. You can still download and open project files. ${messageOf(error)}`,
      );
    }
  };
  // biome-ignore lint/correctness/useExhaustiveDependencies: the list is read once, and again after each action.
  useEffect(() => void act(saveNow), []);

  const shown = summaries?.filter(
    ({ name, files, deletedAt }) => !!deletedAt === inBin && matchesSearch(search, name, ...files),
  );
  const importFiles = () => {
    onClose();
    runCommand('open');
  };
  const footer = (
    <>
      <Checkbox checked={inBin} onChange={setInBin}>
        Show deleted
      </Checkbox>
      <span className="spacer" />
      {inBin ? (
        <Button variant="danger" disabled={!shown?.length || !!search} onClick={() => act(() => purgeDeleted(0))}>
          Delete these for good
        </Button>
      ) : (
        <>
          <Button icon={Upload} onClick={importFiles}>
            Import…
          </Button>
          <Button
            icon={Download}
            disabled={!summaries?.some(({ deletedAt }) => !deletedAt)}
            onClick={() => act(async () => (await import('./downloads')).downloadAllProjects())}
          >
            Export all
          </Button>
        </>
      )}
    </>
  );

  return (
    <Dialog
      title="My projects"
      description="They are kept in this browser, on this computer."
      footer={footer}
      onClose={onClose}
    >
      <SearchBox label="Search projects" hint="Search by title or file" value={search} onChange={setSearch} />
      {problem && <Callout kind="error">{problem}</Callout>}
      {deed && (
        <Callout kind="success">
          <div className="notice" role="status">
            <span>{deed.text}</span>
            <Button small onClick={() => act(deed.undo)}>
              Undo
            </Button>
          </div>
        </Callout>
      )}
      {shown?.length === 0 ? (
        <EmptyState icon={FolderSearch} title={search ? 'Nothing matches' : 'Nothing here yet'}>
          {!search &&
            (inBin
              ? `A deleted project waits here for ${KEPT_DELETED_DAYS} days.`
              : 'Whatever you edit or open is saved here as you go.')}
        </EmptyState>
      ) : (
        <ul className="rows" aria-label="Projects">
          {shown?.map((summary, index) => (
            <Row key={summary.id} summary={summary} index={index} act={act} onClose={onClose} />
          ))}
        </ul>
      )}
    </Dialog>
  );
}
