import type { Project } from '../../core/project/project';
import { newBreakpoint, saveBreakpoint } from '../debugger/breakpoints/edit';
import { currentProject, updateProject, useProject } from '../project/store';
import { notify } from '../ui/notices';
import { followLine } from './follow-line';
import { projectFile, revealPlace } from './store';

type Breakpoints = Project['breakpoints'];
type LineBreakpoint = Extract<Breakpoints[number], { kind: 'line' }>;

function isIn(file: string, breakpoint: Breakpoints[number]): breakpoint is LineBreakpoint {
  return breakpoint.kind === 'line' && breakpoint.file === file;
}

/** Changes the breakpoints in one file, and gives the same list if none changes. */
function withChanged(
  all: Breakpoints,
  file: string,
  change: (line: number) => { file: string; line: number },
): Breakpoints {
  const changed = all.map((breakpoint) => {
    if (!isIn(file, breakpoint)) return breakpoint;
    const place = change(breakpoint.line);
    return place.file === file && place.line === breakpoint.line ? breakpoint : { ...breakpoint, ...place };
  });
  return changed.every((breakpoint, index) => breakpoint === all[index]) ? all : changed;
}

/** Stores an edit. Breakpoints move with their lines. */
export function editFile(name: string, text: string): void {
  const before = projectFile(name)?.text;
  if (before === undefined || before === text) return;
  updateProject(({ files, breakpoints }) => ({
    files: files.map((file) => (file.name === name ? { name, text } : file)),
    breakpoints: withChanged(breakpoints, name, (line) => ({ file: name, line: followLine(before, text, line).line })),
  }));
}

export function createFile(name: string): void {
  updateProject(({ files }) => ({ files: [...files, { name, text: '' }] }));
  revealPlace({ file: name, line: 1 }, { focus: true });
}

export function renameFile(from: string, to: string): void {
  updateProject(({ files, breakpoints }) => ({
    files: files.map((file) => (file.name === from ? { ...file, name: to } : file)),
    breakpoints: withChanged(breakpoints, from, (line) => ({ file: to, line })),
    activeFile: to,
  }));
}

export function deleteFile(name: string): void {
  const { opened } = useProject.getState();
  const { files, breakpoints } = currentProject();
  const index = files.findIndex((file) => file.name === name);
  const left = files.toSpliced(index, 1);
  updateProject({
    files: left,
    breakpoints: breakpoints.filter((breakpoint) => !isIn(name, breakpoint)),
    activeFile: (left.at(index) ?? left.at(-1))?.name,
  });

  function restore(): void {
    if (opened !== useProject.getState().opened || projectFile(name)) return;
    updateProject((project) => ({
      files: project.files.toSpliced(index, 0, files[index]),
      activeFile: name,
    }));
    for (const breakpoint of breakpoints) if (isIn(name, breakpoint)) saveBreakpoint(newBreakpoint(breakpoint));
  }
  notify({ kind: 'info', text: `Deleted ${name}.`, action: { label: 'Undo', run: restore } });
}
