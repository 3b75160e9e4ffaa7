import type { BreakpointTarget } from '../../../core/debug/types';
import type { ProjectBreakpoint } from '../../../core/project/project';
import { hex } from '../../../core/text/numbers';
import { showPanel } from '../../app/layout';
import { currentProject, updateProject } from '../../project/store';
import { useDebugger } from '../store';

export type CodeTarget = Extract<BreakpointTarget, { kind: 'line' | 'address' }>;

export function newBreakpoint(target: BreakpointTarget): ProjectBreakpoint {
  const numbers = currentProject().breakpoints.map(({ id }) => Number(id) || 0);
  return { ...target, id: String(Math.max(0, ...numbers) + 1) };
}

/** Adds it, or replaces the one with its id. */
export function saveBreakpoint(breakpoint: ProjectBreakpoint): void {
  updateProject(({ breakpoints }) => {
    const index = breakpoints.findIndex(({ id }) => id === breakpoint.id);
    return { breakpoints: index < 0 ? [...breakpoints, breakpoint] : breakpoints.with(index, breakpoint) };
  });
}

export function removeBreakpoints(gone: readonly ProjectBreakpoint[]): void {
  updateProject(({ breakpoints }) => ({
    breakpoints: breakpoints.filter(({ id }) => !gone.some((other) => other.id === id)),
  }));
}

function breakpointsAt(target: CodeTarget): ProjectBreakpoint[] {
  return currentProject().breakpoints.filter((breakpoint) =>
    Object.entries(target).every(([key, value]) => Reflect.get(breakpoint, key) === value),
  );
}

export function toggleBreakpoint(target: CodeTarget): void {
  const there = breakpointsAt(target);
  if (there.length > 0) removeBreakpoints(there);
  else saveBreakpoint(newBreakpoint(target));
  const place = target.kind === 'line' ? `line ${target.line}` : hex(target.address);
  useDebugger.setState({ announcement: `Breakpoint ${there.length > 0 ? 'cleared' : 'set'} at ${place}` });
}

/** Opens the dialog on the breakpoint that is there, or on a new one. */
export function editBreakpointAt(target: CodeTarget): void {
  useDebugger.setState({ editing: breakpointsAt(target).at(0) ?? newBreakpoint(target) });
}

export function stopOnChange(expression: string): void {
  saveBreakpoint(newBreakpoint({ kind: 'watch', expression, access: 'change', frame: useDebugger.getState().frame }));
  showPanel('breakpoints');
}
