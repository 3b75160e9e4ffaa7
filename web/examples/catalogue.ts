import { newProject, type Project } from '../../core/project/project';
import { decodeText } from '../../core/text/decode';

export interface Example {
  id: string;
  title: string;
  summary: string;
  group: string;
  /** The first is the one to show. */
  files: string[];
}

/** public/examples/index.json. */
export interface Catalogue {
  first: string;
  groups: { id: string; title: string }[];
  examples: Example[];
}

/** Gives the bytes of a file, by its path inside the examples' folder. */
export type ReadFile = (path: string) => Promise<Uint8Array>;

export async function readCatalogue(read: ReadFile): Promise<Catalogue> {
  return JSON.parse(decodeText(await read('index.json')));
}

export async function readExample({ examples }: Catalogue, id: string, read: ReadFile): Promise<Project> {
  const example = examples.find((candidate) => candidate.id === id);
  if (!example) throw new Error(`There is no example called "${id}".`);
  const files = await Promise.all(
    example.files.map(async (name) => ({ name, text: decodeText(await read(`${id}/${name}`)) })),
  );
  return newProject({ name: example.title, caption: example.summary, files });
}
