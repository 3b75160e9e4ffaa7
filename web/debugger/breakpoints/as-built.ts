import type { Breakpoint, BreakpointStatus } from '../../../core/debug/types';
import type { Project } from '../../../core/project/project';
import type { SourceFile } from '../../../core/toolchain/diagnostic';
import { type FollowedLine, followLine } from '../../editor/follow-line';

const NOT_BUILT = 'This line is new since the last build. Build and run to stop here.';

/** Where a line of a file is in another version of the project. A file that only one of them has is taken as it is. */
export function lineIn(
  to: readonly SourceFile[],
  from: readonly SourceFile[],
  { file, line }: { file: string; line: number },
): FollowedLine {
  const [before, after] = [from, to].map((files) => files.find(({ name }) => name === file)?.text);
  return before === undefined || after === undefined ? { line, kept: true } : followLine(before, after, line);
}

/**
 * Breakpoints belong to the text in the editor, and the image's lines to the text that it was built from. This sets
 * the enabled ones at the image's lines, and reports on them in the editor's.
 */
export function bindAsBuilt(
  { files, breakpoints }: Pick<Project, 'files' | 'breakpoints'>,
  builtFrom: readonly SourceFile[],
  bind: (list: Breakpoint[]) => BreakpointStatus[],
): BreakpointStatus[] {
  const list: Breakpoint[] = [];
  const notBuilt: BreakpointStatus[] = [];
  for (const breakpoint of breakpoints.filter(({ disabled }) => !disabled)) {
    const built = breakpoint.kind === 'line' ? lineIn(builtFrom, files, breakpoint) : undefined;
    if (!built) list.push(breakpoint);
    else if (built.kept) list.push({ ...breakpoint, line: built.line } as Breakpoint);
    else notBuilt.push({ id: breakpoint.id, bound: false, message: NOT_BUILT, addresses: [] });
  }
  const statuses = bind(list).map((status) => ({
    ...status,
    source: status.source && { ...status.source, line: lineIn(files, builtFrom, status.source).line },
  }));
  return [...statuses, ...notBuilt];
}
