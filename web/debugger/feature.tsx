import { Binary, Braces, CircleDot, Gauge, Grid3x3, Layers } from 'lucide-react';
import { lazy } from 'react';
import type { Feature } from '../app/feature';
import { DEBUG_COMMANDS } from './commands';
import { StepButtons } from './step-buttons';
import { useDebugger } from './store';
import './debugger.css';

const Timeline = lazy(() => import('./timeline/timeline'));
const BreakpointDialog = lazy(() => import('./breakpoints/breakpoint-dialog'));

function TimelineSlot() {
  return useDebugger((state) => state.timelineShown) && <Timeline />;
}

function OverlaySlot() {
  const editing = useDebugger((state) => state.editing);
  const announcement = useDebugger((state) => state.announcement);
  return (
    <>
      <div className="sr-only" aria-live="polite">
        {announcement}
      </div>
      {editing && <BreakpointDialog original={editing} />}
    </>
  );
}

export default {
  panels: [
    {
      id: 'disassembly',
      title: 'Disassembly',
      description: 'The instructions in memory, following the PC',
      icon: Binary,
      area: 'code',
      order: 20,
      pinned: true,
      load: () => import('./disassembly/disassembly-panel'),
    },
    {
      id: 'variables',
      title: 'Variables',
      description: 'The call stack, locals, globals and watch expressions',
      icon: Braces,
      area: 'details',
      order: 20,
      pinned: true,
      load: () => import('./variables/variables-panel'),
    },
    {
      id: 'breakpoints',
      title: 'Breakpoints',
      description: 'Stop at a line, on a write, an interrupt or an edge',
      icon: CircleDot,
      area: 'details',
      order: 21,
      pinned: true,
      load: () => import('./breakpoints/breakpoints-panel'),
    },
    {
      id: 'memory',
      title: 'Memory',
      description: 'Read and edit any bytes, with their symbols',
      icon: Grid3x3,
      area: 'details',
      order: 22,
      load: () => import('./memory/memory-panel'),
    },
    {
      id: 'memory-map',
      title: 'Memory map',
      description: 'A picture of code, data, heap and stack',
      icon: Layers,
      area: 'details',
      order: 23,
      load: () => import('./memory/map-panel'),
    },
    {
      id: 'profile',
      title: 'Profile',
      description: 'Where the clocks go, by function, line and interrupt',
      icon: Gauge,
      area: 'details',
      order: 24,
      load: () => import('./profile/profile-panel'),
    },
  ],
  commands: DEBUG_COMMANDS,
  slots: { run: StepButtons, strip: TimelineSlot, overlay: OverlaySlot },
  start: () => void import('./follow').then(({ startFollowing }) => startFollowing()),
} satisfies Feature;
