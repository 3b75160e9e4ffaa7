import { create } from 'zustand';
import type { Project } from '../../core/project/project';
import { useMode } from '../app/mode';
import { useEmulator } from '../emulator/emulator';
import { dismissNotice, notify } from '../ui/notices';
import { changeBetween, isWork } from './changes';
import { addProject, type Summary, writeProject } from './database';
import { rememberPlace } from './last-place';
import { currentProject, updateProject, useProject } from './store';

const SAVE_AFTER_MS = 250;

/** Edits go into one version for this long, unless a build, a big cut or Ctrl+S closes it sooner. */
const VERSION_MS = 60_000;

const TOPIC = 'saving';

interface SaveState {
  /** An example or a shared project is `untouched`, and is stored, as a copy, only when it is edited. */
  status: 'untouched' | 'saving' | 'saved' | 'failed';
  /** The open project's record, if it has one. */
  stored?: Summary;
}

export const useSaving = create<SaveState>(() => ({ status: 'untouched' }));

/** The open project as it was last stored, or as it was opened. */
let baseline = currentProject();
/** When the version that edits now go into was begun. */
let versionBegan = -Infinity;
let timer: ReturnType<typeof setTimeout> | undefined;
let askedToPersist = false;
let queue = Promise.resolve(true);

/** An embedded board leaves the visitor's storage alone, so its host can learn nothing of it. */
const storing = () => useMode.getState() !== 'embed';

export function hasUnsavedWork(): boolean {
  return storing() && isWork(changeBetween(baseline, currentProject()));
}

/** Makes this the open project. `stored` is its record, if it has one. */
export function replaceProject(project: Project, stored?: Summary): void {
  baseline = project;
  closeVersion();
  dismissNotice(TOPIC);
  useSaving.setState({ status: stored ? 'saved' : 'untouched', stored });
  useProject.setState(({ opened }) => ({ project, opened: opened + 1 }));
  if (stored) rememberPlace({ project: stored.id });
}

export function closeVersion(): void {
  versionBegan = -Infinity;
}

/**
 * Resolves to whether all work is now stored. With `keep`, an untouched project is stored too; `quietly` is for one that
 * is safe on disk anyway, and needs no message if that fails.
 */
export function saveNow({ keep = false, quietly = false } = {}): Promise<boolean> {
  clearTimeout(timer);
  timer = undefined;
  queue = queue.then(() =>
    save(keep).then(
      () => true,
      (error) => (quietly && !hasUnsavedWork()) || reportFailure(error),
    ),
  );
  return queue;
}

async function save(keep: boolean): Promise<void> {
  const { project, opened } = useProject.getState();
  const stillOpen = () => useProject.getState().opened === opened;
  const change = changeBetween(baseline, project);
  let { stored } = useSaving.getState();
  if (!storing()) return;

  if (isWork(change) || (keep && (!stored || stored.deletedAt))) {
    // The project as it was opened is its first version.
    stored ??= await addProject(baseline);
    if (stillOpen()) useSaving.setState({ stored });
    const begins = change === 'big cut' || (change === 'content' && Date.now() - versionBegan > VERSION_MS);
    stored =
      (await writeProject({ ...stored, project, change: begins ? 'version' : 'work' })) ?? (await saveAsCopy(project));
    if (!stillOpen()) return;
    if (begins) versionBegan = Date.now();
    rememberPlace({ project: stored.id });
    askToPersist();
  } else if (stored && change === 'view') {
    // A view that cannot be stored is no loss worth a message.
    await writeProject({ ...stored, project, change }).catch(() => undefined);
  }
  if (!stillOpen()) return;
  baseline = project;
  dismissNotice(TOPIC);
  const settled = stored && !stored.deletedAt ? 'saved' : 'untouched';
  useSaving.setState({ stored, status: hasUnsavedWork() ? 'saving' : settled });
}

/** Only once, and only when there is work to keep, since some browsers put the question to the user. */
function askToPersist(): void {
  if (!askedToPersist) void navigator.storage?.persist?.().catch(() => false);
  askedToPersist = true;
}

async function saveAsCopy(project: Project): Promise<Summary> {
  const name = `${project.name} (copy)`;
  const copy = await addProject({ ...project, name });
  updateProject({ name });
  notify({
    kind: 'warning',
    text: `"${project.name}" was changed in another tab. So that neither loses anything, this tab now works on "${name}".`,
  });
  return copy;
}

function reportFailure(error: Error): boolean {
  if (useSaving.getState().status !== 'failed') {
    const cause = error?.name === 'QuotaExceededError' ? 'is full' : 'is blocked or not working';
    notify({
      kind: 'error',
      topic: TOPIC,
      text: `This project could not be saved, because the browser's storage ${cause}. Nothing saved earlier has been deleted.`,
      action: { label: 'Download', run: () => import('./downloads').then(({ downloadProject }) => downloadProject()) },
    });
  }
  useSaving.setState({ status: 'failed' });
  return !hasUnsavedWork();
}

export function startAutosave(): void {
  useProject.subscribe(() => {
    if (hasUnsavedWork() && useSaving.getState().status !== 'failed') useSaving.setState({ status: 'saving' });
    timer ??= setTimeout(saveNow, SAVE_AFTER_MS);
  });
  // What was run is worth coming back to.
  useEmulator.subscribe(({ image }, before) => image !== before.image && saveNow().then(closeVersion));
  document.addEventListener('visibilitychange', () => saveNow());
  addEventListener('beforeunload', (event) => {
    void saveNow();
    if (hasUnsavedWork()) event.preventDefault();
  });
}
