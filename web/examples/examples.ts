import first from 'virtual:first-example';
import { sourcesOfImage } from '../build/build-project';
import { rememberPlace } from '../project/last-place';
import { openProject } from '../project/open';
import { type Catalogue, readCatalogue, readExample } from './catalogue';

async function fetchFile(path: string): Promise<Uint8Array> {
  const response = await fetch(`examples/${path}`).catch(() => undefined);
  if (!response?.ok) throw new Error(`The examples could not be fetched (${path}). Check the connection.`);
  return new Uint8Array(await response.arrayBuffer());
}

export function fetchCatalogue(): Promise<Catalogue> {
  return readCatalogue(fetchFile);
}

export async function openExample(id: string, { run = true } = {}): Promise<boolean> {
  const onOpened = () => rememberPlace({ example: id });
  if (id === first.id) return openFirstExample({ run, onOpened });
  return openProject(await readExample(await fetchCatalogue(), id, fetchFile), { run, onOpened });
}

export function openFirstExample(options: { run: boolean; onOpened?(): void } = { run: true }): Promise<boolean> {
  sourcesOfImage.set(first.image, first.project.files);
  return openProject(first.project, { ...options, image: first.image });
}
