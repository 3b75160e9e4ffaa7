import { looksLikeLink } from '../../core/project/link-pattern';
import { useMode } from '../app/mode';
import { openExample, openFirstExample } from '../examples/examples';
import { listProjects } from './database';
import { lastPlace } from './last-place';
import { openSaved, reportOpening } from './open';
import { useProject } from './store';

/** Opens the link in the page's address, if there is one. Rejects, with nothing changed, if it is bad. */
export async function openAddress(): Promise<void> {
  const { hash } = location;
  if (hash && looksLikeLink(hash)) await (await import('../share/open-link')).openLink(hash);
}

async function openLastPlace(): Promise<boolean> {
  const { project, example } = lastPlace();
  if (example) return openExample(example);
  const id = project ?? (await listProjects()).find(({ deletedAt }) => !deletedAt)?.id;
  return id !== undefined && openSaved(id);
}

/** A link, an example that the address names, where the user left off, or else the first example. */
export async function openFirstProject(): Promise<void> {
  const named = new URLSearchParams(location.search).get('example');
  // Someone quick may have opened a file already.
  const nothingOpen = () => useProject.getState().opened === 0;
  // Told only at the end, since opening something else clears what was said of the last attempt.
  const failures: unknown[] = [];
  const note = (error: unknown) => failures.push(error);
  await openAddress().catch(note);
  if (nothingOpen() && named && !history.state?.place) await openExample(named).catch(note);
  if (nothingOpen() && useMode.getState() !== 'embed') await openLastPlace().catch(() => false);
  if (nothingOpen()) await openFirstExample().catch(note);
  if (failures.length > 0) reportOpening(failures[0]);
}
