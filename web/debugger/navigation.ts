import type { Command, SourceLine, StackFrame } from '../../core/debug/types';
import { showPanel } from '../app/layout';
import { type Place, revealPlace } from '../editor/store';
import { notify } from '../ui/notices';
import { editorPlace } from './sources';
import { debugService, useDebugger } from './store';

/** Whether the disassembly is in front only because some code had no source, and not by the user's choice. */
let disassemblyForced = false;

/** Carries out a command, and waits for the board to come to rest. The page then follows the stop by itself. */
export async function perform(command: Command): Promise<void> {
  const stop = await debugService.request('perform', command);
  if (stop.reason === 'failed') notify({ kind: 'warning', text: stop.message, topic: 'debugger', stays: false });
}

/** Takes the board to the instruction that made something happen at `cycle`, and shows its code. */
export function goToCycle(cycle: number): Promise<void> {
  return perform({ type: 'seek', cycle, cause: true });
}

export function showDisassembly(address?: number): void {
  useDebugger.setState({ codeAddress: address });
  showPanel('disassembly');
}

export function showMemory(address: number): void {
  useDebugger.setState({ memoryAddress: address });
  showPanel('memory');
}

async function showSource(source: (SourceLine & Place) | undefined, focus: boolean): Promise<boolean> {
  const place = editorPlace(source);
  return place !== undefined && revealPlace({ ...place, column: source?.column }, { focus });
}

/** Shows a line of the running program. An address goes to its line, or failing that to the disassembly. */
export async function showCode(place: Place | { address: number }): Promise<void> {
  if ('address' in place) {
    const source = await debugService.request('lineAt', place.address);
    if (!(await showSource(source, true))) showDisassembly(place.address);
  } else if (!(await showSource(place, true))) {
    notify({ kind: 'info', text: `The project has no ${place.file}. Add it in the Code panel.`, topic: 'debugger' });
  }
}

/** Shows where a frame is, in the view of the code that the user chose if it can. */
export async function showFrame({ source }: StackFrame): Promise<void> {
  useDebugger.setState({ codeAddress: undefined });
  const { disassemblyShown } = useDebugger.getState();
  if (disassemblyShown && !disassemblyForced) return;
  disassemblyForced = !(await showSource(source, false));
  if (disassemblyForced && !disassemblyShown) showPanel('disassembly');
}

export function selectFrame(frame: number): void {
  useDebugger.setState({ frame });
  showFrame(useDebugger.getState().stack[frame]);
}

useDebugger.subscribe(({ disassemblyShown }, before) => {
  if (before.disassemblyShown && !disassemblyShown) disassemblyForced = false;
});
