import { MIB } from '../../core/image/limits';
import type { ProjectDocument } from '../../core/project/document';
import { MAX_DOCUMENT_BYTES } from '../../core/project/limits';
import { openFiles as makeSense, readSources } from '../../core/project/open-files';
import type { Project } from '../../core/project/project';
import type { NamedBytes } from '../../core/project/zip';
import { InputError } from '../../core/text/input-error';
import type { SourceFile } from '../../core/toolchain/diagnostic';
import { isProgramSource } from '../../core/toolchain/source-names';
import { showPanel } from '../app/layout';
import { notify } from '../ui/notices';
import { closeVersion, saveNow } from './autosave';
import { addProject } from './database';
import { showProjects } from './dialogs';
import { OPENING_TOPIC, openProject } from './open';
import { updateProject } from './store';

async function readAll(files: readonly File[]): Promise<NamedBytes[]> {
  if (files.reduce((sum, { size }) => sum + size, 0) > MAX_DOCUMENT_BYTES) {
    const subject = files.length === 1 ? `${files[0].name} is` : 'Together these files are';
    throw new InputError(`${subject} bigger than the limit of ${MAX_DOCUMENT_BYTES / MIB} MiB.`);
  }
  return Promise.all(
    files.map(async (file) => {
      const content = await file.arrayBuffer().catch(() => {
        throw new InputError(
          `${file.name} could not be read. If it is a folder, open the files in it, or a zip of it.`,
        );
      });
      return { name: file.name.normalize(), bytes: new Uint8Array(content) };
    }),
  );
}

export async function openFiles(files: readonly File[]): Promise<void> {
  if (files.length === 0) return;
  const { documents, warnings } = makeSense(await readAll(files));
  const [{ project, run, paused, history: past }] = documents;
  if (documents.length > 1) await importAll(documents);
  else if (!past && isOnlyAnAddition(project)) addSources(project.files);
  else {
    const onOpened = () => {
      // An address that holds a link no longer tells what is open, even if the project cannot be stored.
      history.replaceState(history.state, '', location.pathname + location.search);
      void saveNow({ keep: true, quietly: true });
    };
    // Where storage is blocked, the project still opens, without its earlier versions.
    const stored = past && (await addProject(project, past).catch(() => undefined));
    if (!(await openProject(project, { run: !paused, recorded: run, stored, onOpened }))) return;
  }
  if (warnings.length > 0) notify({ kind: 'warning', topic: OPENING_TOPIC, text: warnings.slice(0, 5).join('\n') });
}

export async function addFiles(files: readonly File[]): Promise<void> {
  addSources(readSources(await readAll(files)));
}

/** A header or a scenario is no project by itself. */
function isOnlyAnAddition({ files, firmware, lesson }: Project): boolean {
  return files.length > 0 && !firmware && !lesson && !files.some(({ name }) => isProgramSource(name));
}

function addSources(added: readonly SourceFile[]): void {
  if (added.length === 0) return;
  // The text of a file that is replaced stays among the earlier versions.
  void saveNow().then(() => {
    closeVersion();
    updateProject(({ files }) => ({
      files: [...files.filter(({ name }) => !added.some((file) => file.name === name)), ...added],
      activeFile: added[0].name,
    }));
    showPanel('editor');
  });
}

async function importAll(documents: readonly ProjectDocument[]): Promise<void> {
  for (const [index, { project, history }] of documents.entries()) {
    await addProject(project, history).catch(() => {
      throw new Error(
        `Only ${index} of the ${documents.length} projects could be imported: the browser's storage is full or blocked.`,
      );
    });
  }
  notify({ kind: 'success', topic: OPENING_TOPIC, text: `Imported ${documents.length} projects.` });
  showProjects();
}
