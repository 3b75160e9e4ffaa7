import { looksLikeLink } from '../../core/project/link-pattern';
import { useMode } from '../app/mode';
import { openExample, openFirstExample } from '../examples/examples';
import { listProjects } from './database';
import { lastPlace } from './last-place';
import { openSaved, reportOpening } from './open';
import { useProject } from './store';

/** Opens the link in the page's address, if there is one. A bad one is reported, and changes nothing. */
export async function openAddress(): Promise<boolean> {
  const { hash } = location;
  if (!hash || !looksLikeLink(hash)) return false;
  return import('../share/open-link').then(({ openLink }) => openLink(hash)).catch(reportOpening);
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
  await openAddress();
  if (nothingOpen() && named && !history.state?.place) await openExample(named).catch(reportOpening);
  if (nothingOpen() && useMode.getState() !== 'embed') await openLastPlace().catch(() => false);
  if (nothingOpen()) await openFirstExample().catch(reportOpening);
}
