import { INTERRUPT_SOURCES } from '../../../core/chip/registers';
import { EXCEPTIONS } from '../../../core/chip/registers/cpu';
import type { Access, BreakpointStatus } from '../../../core/debug/types';
import { baseName } from '../../../core/image/dwarf/paths';
import type { ProjectBreakpoint } from '../../../core/project/project';
import { hex } from '../../../core/text/numbers';

export const ACCESSES: Record<Access, string> = {
  change: 'changes',
  write: 'is written',
  read: 'is read',
  any: 'is read or written',
};

export const EDGES = { rising: 'rises', falling: 'falls', either: 'rises or falls' };

function describeTarget(breakpoint: ProjectBreakpoint): string {
  switch (breakpoint.kind) {
    case 'line':
      return `At ${baseName(breakpoint.file)}:${breakpoint.line}`;
    case 'address':
      return `At ${hex(breakpoint.address)}`;
    case 'function':
      return `In ${breakpoint.name}`;
    case 'watch':
      return `When ${breakpoint.expression} ${ACCESSES[breakpoint.access]}`;
    case 'interrupt': {
      const source = INTERRUPT_SOURCES.find(({ name }) => name === breakpoint.source);
      return breakpoint.source ? `On interrupt: ${source?.title ?? breakpoint.source}` : 'On any interrupt';
    }
    case 'exception': {
      const { vector } = breakpoint;
      return vector === undefined ? 'On any exception' : `On exception: ${EXCEPTIONS[vector] ?? `vector ${vector}`}`;
    }
    case 'edge':
      return `When ${breakpoint.pin} ${EDGES[breakpoint.edge]}`;
  }
}

export function describeBreakpoint(breakpoint: ProjectBreakpoint): string {
  return describeTarget(breakpoint) + (breakpoint.condition ? `, if ${breakpoint.condition}` : '');
}

/** Why it cannot stop, or where it really stops if that is not where it was put. */
export function remarkOn(breakpoint: ProjectBreakpoint, status: BreakpointStatus | undefined): string | undefined {
  if (breakpoint.disabled) return 'Switched off.';
  const line = status?.source?.line;
  const moved = breakpoint.kind === 'line' && line !== undefined && line !== breakpoint.line;
  return (
    status?.problem?.message ??
    status?.message ??
    (moved ? `This line has no code, so it stops at line ${line}.` : undefined)
  );
}

/** The classes that draw its dot. */
export function dotOf(breakpoint: ProjectBreakpoint, status: BreakpointStatus | undefined): string {
  const state = breakpoint.disabled ? 'off' : status?.bound === false ? 'unbound' : 'bound';
  return `debug-dot debug-dot-${state} ${breakpoint.condition ? 'debug-dot-conditional' : ''}`;
}
