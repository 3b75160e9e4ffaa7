import { create } from 'zustand';
import type { BreakpointStatus, StackFrame } from '../../core/debug/types';
import type { ProjectBreakpoint } from '../../core/project/project';
import { connectService } from '../emulator/services';
import type service from './resident-service';

export const debugService = connectService<typeof service>('debugger');

/** How often a view is refreshed while the board runs. */
export const LIVE = { everyMs: 250 };

interface DebuggerState {
  /** Innermost first. Empty while the board runs. */
  stack: StackFrame[];
  /** The frame whose code and variables are on show. */
  frame: number;
  statuses: BreakpointStatus[];
  /** The source files that the image's debug information names. */
  files: string[];
  /** Steps go by instruction while the disassembly is on show. */
  disassemblyShown: boolean;
  /** Where the disassembly was sent. Without one it follows the PC. */
  codeAddress?: number;
  memoryAddress?: number;
  /** The breakpoint in the dialog, which may be a new one. */
  editing?: ProjectBreakpoint;
  /** The timeline stays out of the way until the board first stops. */
  timelineShown: boolean;
  /** Said by a screen reader, for what is otherwise only drawn. */
  announcement?: string;
}

export const useDebugger = create<DebuggerState>(() => ({
  stack: [],
  frame: 0,
  statuses: [],
  files: [],
  disassemblyShown: false,
  timelineShown: false,
}));
