import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import type { ProjectHistory } from '../../core/project/document';
import { MAX_EARLIER_VERSIONS } from '../../core/project/limits';
import { newProject, type Project } from '../../core/project/project';
import { useMode } from '../app/mode';

/** What the list of projects needs, kept apart so that listing reads no project. Times are milliseconds since 1970. */
export interface Summary {
  id: string;
  name: string;
  files: string[];
  lesson?: string;
  savedAt: number;
  /** Goes up with each save of work, which is how a tab notices another's. */
  revision: number;
  /** The number of the latest version, which is the project as it stands. */
  head: number;
  deletedAt?: number;
}

export interface Version {
  id: string;
  number: number;
  savedAt: number;
  project: Project;
}

interface Schema extends DBSchema {
  summaries: { key: string; value: Summary };
  versions: { key: [id: string, number: number]; value: Version };
}

export const KEPT_DELETED_DAYS = 30;

const DAY_MS = 86_400_000;

let opening: Promise<IDBPDatabase<Schema>> | undefined;

async function database(): Promise<IDBPDatabase<Schema>> {
  if (useMode.getState() === 'embed') throw new Error('An embedded board has no saved projects.');
  const forget = () => {
    opening = undefined;
  };
  opening ??= openDB<Schema>('mmc2001', 1, {
    upgrade(made) {
      made.createObjectStore('summaries', { keyPath: 'id' });
      made.createObjectStore('versions', { keyPath: ['id', 'number'] });
    },
    // A later release, in another tab, wants to change the layout.
    blocking: () => void opening?.then((open) => open.close()).then(forget),
    terminated: forget,
  });
  opening.catch(forget);
  return opening;
}

const versionsOf = (id: string) => IDBKeyRange.bound([id, 0], [id, Infinity]);

function newId(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}

/** The latest first. Deleted ones are included until they are purged. */
export async function listProjects(): Promise<Summary[]> {
  return (await (await database()).getAll('summaries')).sort((a, b) => b.savedAt - a.savedAt);
}

export async function readProject(id: string): Promise<{ summary: Summary; project: Project } | undefined> {
  const transaction = (await database()).transaction(['summaries', 'versions']);
  const summary = await transaction.objectStore('summaries').get(id);
  const version = summary && (await transaction.objectStore('versions').get([id, summary.head]));
  return summary && version && { summary, project: newProject(version.project) };
}

/** The latest first. */
export async function listVersions(id: string): Promise<Version[]> {
  return (await (await database()).getAll('versions', versionsOf(id))).reverse();
}

export interface Write {
  id: string;
  /** The revision that this one follows on from; 0 for a new project. */
  revision: number;
  project: Project;
  /** A change of view, such as the layout, is not work, and is no reason for another tab to stand back. */
  change: 'view' | 'work' | 'version';
}

function listedParts({ name, files, firmware, lesson }: Project): Pick<Summary, 'name' | 'files' | 'lesson'> {
  return { name, files: [...(firmware ? [firmware] : []), ...files].map((file) => file.name), lesson: lesson?.id };
}

/** Resolves only once the project is stored. Gives undefined, and stores nothing, if another tab has got there first. */
export async function writeProject({ id, revision, project, change }: Write): Promise<Summary | undefined> {
  const transaction = (await database()).transaction(['summaries', 'versions'], 'readwrite', { durability: 'strict' });
  const summaries = transaction.objectStore('summaries');
  const versions = transaction.objectStore('versions');
  const write = async () => {
    const before = await summaries.get(id);
    if ((before?.revision ?? 0) !== revision) return undefined;
    const summary: Summary =
      before && change === 'view'
        ? before
        : {
            id,
            ...listedParts(project),
            savedAt: Date.now(),
            revision: revision + 1,
            head: before ? before.head + Number(change === 'version') : 1,
          };
    await versions.put({ id, number: summary.head, savedAt: summary.savedAt, project });
    await summaries.put(summary);
    // The first version is kept for good.
    if (summary.head > MAX_EARLIER_VERSIONS + 1) await versions.delete([id, summary.head - MAX_EARLIER_VERSIONS]);
    return summary;
  };
  const [summary] = await Promise.all([write(), transaction.done]);
  return summary;
}

/** Stores all of it or nothing. */
export async function addProject(project: Project, history?: ProjectHistory): Promise<Summary> {
  const { savedAt = Date.now(), earlier = [] } = history ?? {};
  const summary = { id: newId(), ...listedParts(project), savedAt, revision: 1, head: earlier.length + 1 };
  const transaction = (await database()).transaction(['summaries', 'versions'], 'readwrite', { durability: 'strict' });
  const write = async () => {
    for (const [index, version] of [...earlier, { savedAt, project }].entries())
      await transaction.objectStore('versions').put({ id: summary.id, number: index + 1, ...version });
    await transaction.objectStore('summaries').put(summary);
  };
  await Promise.all([write(), transaction.done]);
  return summary;
}

/** Deleting only hides a project, so that it can be undone. */
export async function setDeleted(id: string, deleted: boolean): Promise<void> {
  const transaction = (await database()).transaction('summaries', 'readwrite');
  const summary = await transaction.store.get(id);
  if (summary) await transaction.store.put({ ...summary, deletedAt: deleted ? Date.now() : undefined });
  await transaction.done;
}

/** Frees the room of the projects that were deleted at least that many days ago. */
export async function purgeDeleted(days: number): Promise<void> {
  const transaction = (await database()).transaction(['summaries', 'versions'], 'readwrite');
  for (const { id, deletedAt } of await transaction.objectStore('summaries').getAll()) {
    if (deletedAt === undefined || Date.now() - deletedAt < days * DAY_MS) continue;
    await transaction.objectStore('summaries').delete(id);
    await transaction.objectStore('versions').delete(versionsOf(id));
  }
  await transaction.done;
}
