import type { ProjectDocument } from '../../core/project/document';
import { PROJECT_EXTENSION, writeProjectFile } from '../../core/project/project-file';
import { type NamedBytes, safePath, writeZip } from '../../core/project/zip';
import { download } from '../ui/download';
import { saveNow } from './autosave';
import { listProjects, readProject } from './database';
import { currentProject } from './store';

export function fileNameFor(name: string, extension: string): string {
  return safePath(name.replace(/[\\/]/g, '-').replace(/^\.+/, '')) + extension;
}

export function downloadProject(document: ProjectDocument = { project: currentProject() }): void {
  download(fileNameFor(document.project.name, PROJECT_EXTENSION), writeProjectFile(document));
}

export function downloadSources(): void {
  const { name, files, firmware } = currentProject();
  const sources = files.map((file) => ({ name: file.name, bytes: new TextEncoder().encode(file.text) }));
  download(fileNameFor(name, '.zip'), writeZip(firmware ? [...sources, firmware] : sources));
}

/** A zip with a project file for each saved project. */
export async function downloadAllProjects(): Promise<void> {
  await saveNow();
  const files: NamedBytes[] = [];
  for (const { id, deletedAt } of await listProjects()) {
    const saved = deletedAt ? undefined : await readProject(id);
    if (saved)
      files.push({
        name: fileNameFor(saved.project.name, PROJECT_EXTENSION),
        bytes: writeProjectFile({ project: saved.project }),
      });
  }
  download('mmc2001-projects.zip', writeZip(files));
}
