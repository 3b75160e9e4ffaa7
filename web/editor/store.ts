import { create } from 'zustand';
import type { SourceFile } from '../../core/toolchain/diagnostic';
import { showPanel } from '../app/layout';
import { runJob } from '../build/builder';
import { currentProject, updateProject, useProject } from '../project/store';

export interface Place {
  file: string;
  line: number;
  column?: number;
}

interface EditorState {
  /** The library's files that have a tab. They cannot be edited. */
  library: SourceFile[];
  /** One of those, while it is on show in place of the project's active file. */
  libraryShown?: string;
  /** Where the editor is to go as soon as it can. */
  destination?: Place & { focus: boolean };
  cursor?: Place;
}

export const useEditor = create<EditorState>(() => ({ library: [] }));

export function projectFile(name: string): SourceFile | undefined {
  return currentProject().files.find((file) => file.name === name);
}

/** The file in the editor, and whether it is the project's own. */
export function useShownFile(): { file?: SourceFile; own: boolean } {
  const library = useEditor(({ library, libraryShown }) => library.find(({ name }) => name === libraryShown));
  const own = useProject(
    ({ project }) => project.files.find(({ name }) => name === project.activeFile) ?? project.files.at(0),
  );
  return { file: library ?? own, own: !library };
}

/** One of the project's files, or else one of the library's. */
export async function findFile(name: string): Promise<SourceFile | undefined> {
  const open = useEditor.getState().library.find((file) => file.name === name);
  return projectFile(name) ?? open ?? runJob('libraryFile', [name]);
}

/** Gives a file a tab and chooses it. False if there is no such file. */
export async function selectFile(name: string): Promise<boolean> {
  const file = await findFile(name);
  if (!file) return false;
  if (projectFile(name)) {
    if (currentProject().activeFile !== name) updateProject({ activeFile: name });
    useEditor.setState({ libraryShown: undefined });
  } else {
    useEditor.setState(({ library }) => ({
      library: library.some((open) => open.name === name) ? library : [...library, file],
      libraryShown: name,
    }));
  }
  return true;
}

/** Brings a line into view in the editor. False if there is no such file. */
export async function revealPlace(place: Place, { focus }: { focus: boolean }): Promise<boolean> {
  if (!(await selectFile(place.file))) return false;
  useEditor.setState({ destination: { ...place, focus } });
  showPanel('editor');
  return true;
}

export function closeLibraryFile(name: string): void {
  useEditor.setState(({ library }) => ({
    library: library.filter((file) => file.name !== name),
    libraryShown: undefined,
  }));
}
