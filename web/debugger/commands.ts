import {
  ArrowDownToDot,
  ArrowUpFromDot,
  CircleDot,
  CornerDownRight,
  type LucideIcon,
  Pause,
  Play,
  RedoDot,
  Rewind,
  StepBack,
  StepForward,
  UndoDot,
} from 'lucide-react';
import type { Command } from '../app/feature';
import { pause, run } from '../emulator/emulator';

type Actions = typeof import('./actions');

export interface DebugCommand extends Command {
  keys: string[];
  icon: LucideIcon;
}

function command(
  id: string,
  title: string,
  key: string,
  icon: LucideIcon,
  act: (actions: Actions) => unknown,
): DebugCommand {
  return { id, title, keys: [key], icon, run: () => import('./actions').then(act) };
}

// Each of these keys means something to the browser too, such as reloading, and having a command keeps it from that.
// biome-ignore format: a table reads best with one command to a line
export const DEBUG_COMMANDS: DebugCommand[] = [
  { id: 'continue', title: 'Continue', keys: ['F5'], icon: Play, run },
  { id: 'pause', title: 'Pause', keys: ['F6', 'Shift+F5'], icon: Pause, run: pause },
  command('step-over', 'Step over', 'F10', RedoDot, ({ step }) => step('over')),
  command('step-into', 'Step into', 'F11', ArrowDownToDot, ({ step }) => step('into')),
  command('step-out', 'Step out', 'Shift+F11', ArrowUpFromDot, ({ step }) => step('out')),
  command('step-instruction', 'Step one instruction', 'F7', StepForward, ({ step }) => step('into', { byInstruction: true })),
  command('run-to-cursor', 'Run to the cursor', 'Mod+F10', CornerDownRight, ({ runToCursor }) => runToCursor()),
  command('step-back', 'Step back', 'Mod+Shift+F10', UndoDot, ({ step }) => step('over', { backward: true })),
  command('step-back-into', 'Step back into', 'Mod+Shift+F11', ArrowDownToDot, ({ step }) => step('into', { backward: true })),
  command('step-back-out', 'Step back to the call', 'Mod+Shift+F7', ArrowUpFromDot, ({ step }) => step('out', { backward: true })),
  command('step-back-instruction', 'Step back one instruction', 'Shift+F7', StepBack, ({ step }) => step('into', { backward: true, byInstruction: true })),
  command('continue-back', 'Continue back to a breakpoint', 'Mod+Shift+F5', Rewind, ({ continueBack }) => continueBack()),
  command('toggle-breakpoint', 'Set or clear a breakpoint at the cursor', 'F9', CircleDot, ({ toggleAtCursor }) => toggleAtCursor()),
];
