// "Export all": every project with its earlier versions, in zips that are small enough to be opened again.

import type { ProjectHistory } from '../../core/project/document';
import { MAX_DOCUMENT_BYTES, MAX_ZIP_ENTRIES } from '../../core/project/limits';
import type { Project } from '../../core/project/project';
import { writeProjectFile } from '../../core/project/project-file';
import type { NamedBytes } from '../../core/project/zip';

/** A project file with as many of the latest versions as fit, and how many did not. */
export function withHistory(
  project: Project,
  { savedAt, earlier }: ProjectHistory,
  mostBytes = MAX_DOCUMENT_BYTES,
): { bytes: Uint8Array; leftOut: number } {
  const sizeOf = (kept: ProjectHistory['earlier']) =>
    writeProjectFile({ project, history: { savedAt, earlier: kept } }).length;
  // Measured one by one, since all of them together may be too much for a string.
  const alone = sizeOf([]);
  let room = mostBytes - alone;
  const leftOut =
    1 +
    earlier.findLastIndex((version) => {
      room -= sizeOf([version]) - alone;
      return room < 0;
    });
  return { bytes: writeProjectFile({ project, history: { savedAt, earlier: earlier.slice(leftOut) } }), leftOut };
}

/** The files for each zip. */
export function inBatches(files: readonly NamedBytes[], mostBytes = MAX_DOCUMENT_BYTES): NamedBytes[][] {
  const batches: NamedBytes[][] = [];
  let room = 0;
  for (const file of files) {
    if (file.bytes.length > room || batches.at(-1)?.length === MAX_ZIP_ENTRIES) {
      batches.push([]);
      room = mostBytes;
    }
    batches.at(-1)?.push(file);
    room -= file.bytes.length;
  }
  return batches;
}
