import type { BreakpointStatus, StackFrame, Stop } from '../../core/debug/types';
import { showPanel } from '../app/layout';
import { sourcesOfImage } from '../build/build-project';
import { languageOf } from '../build/source-files';
import { useEmulator } from '../emulator/emulator';
import { currentProject } from '../project/store';
import { dismissNotice, notify } from '../ui/notices';
import { showFrame } from './navigation';
import { editorName, isOwnSource, runningSources } from './sources';
import { debugService, useDebugger } from './store';

const NEW_FUTURE = 'That input started a new future. What had been recorded after this moment is gone.';

const DAMAGE_TOPIC = 'debug information';

let seen = { stops: 0, futures: 0 };

/** A stop that lands in the library by chance is shown at the user's own call, from which it makes sense. */
function frameToShow(stack: readonly StackFrame[], { reason }: Stop): number {
  const source = stack.at(0)?.source;
  const aimed = reason === 'step' || reason === 'breakpoint';
  if (useDebugger.getState().disassemblyShown || (aimed && source && editorName(source.file))) return 0;
  return Math.max(
    0,
    stack.findIndex(({ source }) => source && isOwnSource(source.file)),
  );
}

function followStop(stop: Stop, stack: readonly StackFrame[]): void {
  if (stop.reason === 'failed') return;
  const frame = frameToShow(stack, stop);
  useDebugger.setState({ frame, timelineShown: true });
  // A program that has ended has nothing to show but its output, unless an exception ended it.
  const endedWell = stop.reason === 'ended' && !stack.some(({ enteredBy }) => enteredBy);
  if (endedWell || stack.length === 0) return;
  const inC = languageOf(stack[frame].source?.file ?? '') === 'c';
  if (stop.reason === 'breakpoint' && !currentProject().layout?.detailsOpen) showPanel(inC ? 'variables' : 'registers');
  showFrame(stack[frame]);
}

/** A condition that has just been typed wrongly would otherwise only never stop. */
function hasNewProblem(statuses: readonly BreakpointStatus[]): boolean {
  const known = useDebugger.getState().statuses;
  return statuses.some(({ id, problem }) => problem && !known.some((status) => status.id === id && status.problem));
}

function meetBoard(): void {
  seen = { stops: 0, futures: 0 };
  dismissNotice(DAMAGE_TOPIC);
  useDebugger.setState({ stack: [], frame: 0, files: [], codeAddress: undefined, timelineShown: false });
  const { image } = useEmulator.getState();
  const { files, firmware } = currentProject();
  // An image that came ready-built with its project, as in a live link, is taken to be of the project's text.
  if (image && !firmware && !sourcesOfImage.has(image)) sourcesOfImage.set(image, files);
  if (image) debugService.request('setBuiltFrom', runningSources() ?? []).catch(reportError);
}

/** Keeps the page in step with the session: its stops, its call stack and its breakpoints. */
export function startFollowing(): void {
  meetBoard();
  useEmulator.subscribe(({ generation }, before) => generation !== before.generation && meetBoard());

  debugService.subscribe(
    'program',
    [],
    ({ files, problems }) => {
      useDebugger.setState({ files });
      if (problems.length > 0) notify({ kind: 'warning', text: problems.join('\n'), topic: DAMAGE_TOPIC });
    },
    { everyMs: 2000 },
  );

  debugService.subscribe('state', [], ({ stops, futures, statuses, stop, stack }) => {
    if (hasNewProblem(statuses)) showPanel('breakpoints');
    useDebugger.setState(({ frame }) => ({ statuses, stack, frame: frame < stack.length ? frame : 0 }));
    if (stop && stops !== seen.stops) followStop(stop, stack);
    if (futures > seen.futures) notify({ kind: 'info', text: NEW_FUTURE });
    seen = { stops, futures };
  });
}
