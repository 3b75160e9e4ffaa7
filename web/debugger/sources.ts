import type { SourceLine } from '../../core/debug/types';
import { baseName, bestFileMatch } from '../../core/image/dwarf/paths';
import type { SourceFile } from '../../core/toolchain/diagnostic';
import { sourcesOfImage } from '../build/build-project';
import { isLibrary } from '../build/source-files';
import { type Place, projectFile } from '../editor/store';
import { useEmulator } from '../emulator/emulator';
import { currentProject } from '../project/store';
import { lineIn } from './breakpoints/as-built';

/** The text that the running image was built from, if it was built here. */
export function runningSources(): readonly SourceFile[] | undefined {
  const { image } = useEmulator.getState();
  return image && sourcesOfImage.get(image);
}

/** What the editor calls a file that debug information names. Undefined if its source is missing. */
export function editorName(path: string): string | undefined {
  const { files, firmware } = currentProject();
  if (!firmware || isLibrary(path)) return path;
  return bestFileMatch(
    path,
    files.map(({ name }) => name),
  );
}

export function isOwnSource(path: string): boolean {
  return projectFile(editorName(path) ?? '') !== undefined;
}

/** Where a line of the running image is in the editor, after any edits since the build. */
export function editorPlace(source: SourceLine | undefined): Place | undefined {
  const file = source && editorName(source.file);
  if (!source || file === undefined) return undefined;
  return { file, line: lineIn(currentProject().files, runningSources() ?? [], { file, line: source.line }).line };
}

/** Such as "piano.c:52". */
export function describeSource(source: SourceLine): string {
  return `${baseName(source.file)}:${editorPlace(source)?.line ?? source.line}`;
}
