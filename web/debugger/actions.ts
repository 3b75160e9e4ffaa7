import type { Step } from '../../core/debug/types';
import { showPanel } from '../app/layout';
import { useEditor } from '../editor/store';
import { currentProject, updateProject } from '../project/store';
import { lineIn } from './breakpoints/as-built';
import { toggleBreakpoint } from './breakpoints/edit';
import { perform } from './navigation';
import { isOwnSource, runningSources } from './sources';
import { useDebugger } from './store';

/** Steps by line stay in the user's code, the drivers, and whichever file of the library is being read. */
function filesToStepIn(): string[] {
  const { libraryShown } = useEditor.getState();
  return useDebugger
    .getState()
    .files.filter((file) => isOwnSource(file) || file.startsWith('runtime/drivers/') || file === libraryShown);
}

/** Goes by line where there is source on show, and otherwise by instruction. */
export function step(how: Step['how'], { backward = false, byInstruction = false } = {}): Promise<void> {
  const files = filesToStepIn();
  const by = byInstruction || useDebugger.getState().disassemblyShown || files.length === 0 ? 'instruction' : 'line';
  return perform({ type: 'step', how, by, backward, files });
}

export function continueBack(): Promise<void> {
  return perform({ type: 'continue', backward: true });
}

export async function runToCursor(): Promise<void> {
  const { disassemblyShown, codeAddress } = useDebugger.getState();
  const { cursor } = useEditor.getState();
  if (disassemblyShown) {
    if (codeAddress !== undefined) await perform({ type: 'run-to', target: { address: codeAddress } });
  } else if (cursor) {
    const { line } = lineIn(runningSources() ?? [], currentProject().files, cursor);
    await perform({ type: 'run-to', target: { file: cursor.file, line } });
  }
}

export function toggleAtCursor(): void {
  const { disassemblyShown, codeAddress, stack, frame } = useDebugger.getState();
  const { cursor } = useEditor.getState();
  const address = codeAddress ?? stack.at(frame)?.pc;
  if (!disassemblyShown && cursor) toggleBreakpoint({ kind: 'line', file: cursor.file, line: cursor.line });
  else if (disassemblyShown && address !== undefined) toggleBreakpoint({ kind: 'address', address });
}

export function findLastWrite(expression: string): Promise<void> {
  return perform({ type: 'last-write', expression, frame: useDebugger.getState().frame });
}

export function addWatch(expression: string): void {
  updateProject(({ watches }) => ({ watches: watches.includes(expression) ? watches : [...watches, expression] }));
  showPanel('variables');
}

export function removeWatch(expression: string): void {
  updateProject(({ watches }) => ({ watches: watches.filter((watch) => watch !== expression) }));
}
