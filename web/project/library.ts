import { saveNow, useSaving } from './autosave';
import { addProject, readProject, type Summary, setDeleted, writeProject } from './database';
import { updateProject } from './store';

/** What has been done to the list of projects, and how to take it back. */
export interface Deed {
  text: string;
  undo(): Promise<unknown>;
}

const isOpen = (id: string) => useSaving.getState().stored?.id === id;

async function read(id: string) {
  await saveNow();
  const saved = await readProject(id);
  if (!saved) throw new Error('That project is no longer stored.');
  return saved;
}

async function setName(id: string, name: string): Promise<unknown> {
  if (isOpen(id)) {
    updateProject({ name });
    return saveNow();
  }
  const { summary, project } = await read(id);
  return writeProject({ ...summary, project: { ...project, name }, change: 'work' });
}

/** The open project stays open when it is deleted, and an edit brings it back. */
export async function markDeleted(id: string, deleted: boolean): Promise<void> {
  await setDeleted(id, deleted);
  if (isOpen(id)) useSaving.setState({ stored: (await read(id)).summary, status: deleted ? 'untouched' : 'saved' });
}

export async function renameProject({ id, name: before }: Summary, name: string): Promise<Deed> {
  await setName(id, name);
  return { text: `Renamed “${before}” to “${name}”.`, undo: () => setName(id, before) };
}

export async function copyProject({ id, name }: Summary): Promise<Deed> {
  const copy = await addProject({ ...(await read(id)).project, name: `${name} (copy)` });
  return { text: `Copied “${name}”.`, undo: () => markDeleted(copy.id, true) };
}

export async function deleteProject({ id, name }: Summary): Promise<Deed> {
  await markDeleted(id, true);
  return { text: `Deleted “${name}”.`, undo: () => markDeleted(id, false) };
}
