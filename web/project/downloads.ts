import type { ProjectDocument } from '../../core/project/document';
import { PROJECT_EXTENSION, writeProjectFile } from '../../core/project/project-file';
import { type NamedBytes, safePath, writeZip } from '../../core/project/zip';
import { download } from '../ui/download';
import { notify } from '../ui/notices';
import { saveNow } from './autosave';
import { inBatches, withHistory } from './backup';
import { listProjects, listVersions } from './database';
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

export async function downloadAllProjects(): Promise<void> {
  await saveNow();
  const files: NamedBytes[] = [];
  for (const { id, name, deletedAt } of await listProjects()) {
    const versions = deletedAt ? [] : await listVersions(id);
    const [now, ...earlier] = versions.map(({ savedAt, project }) => ({ savedAt, project }));
    if (!now) continue;
    const { bytes, leftOut } = withHistory(now.project, { savedAt: now.savedAt, earlier: earlier.reverse() });
    files.push({ name: fileNameFor(name, PROJECT_EXTENSION), bytes });
    if (leftOut > 0)
      notify({
        kind: 'warning',
        text: `“${name}” is too big to export whole. Versions left out, from the oldest: ${leftOut}.`,
      });
  }
  const batches = inBatches(files);
  for (const [index, batch] of batches.entries()) {
    const part = batches.length > 1 ? `-${index + 1}-of-${batches.length}` : '';
    download(`mmc2001-projects${part}.zip`, writeZip(batch));
  }
}
