import type { Breakpoint } from '../debug/types';
import type { SourceFile } from '../toolchain/diagnostic';
import type { BoardSettings } from './board-settings';

/** An image file as it was opened. `at` is where a raw .bin loads. */
export interface Firmware {
  name: string;
  bytes: Uint8Array;
  at?: number;
}

export interface BuildSettings {
  code?: 'rom' | 'flash' | 'external';
  ram?: 'onchip' | 'external';
  optimise?: boolean;
  defines?: Record<string, string>;
}

export type ProjectBreakpoint = Breakpoint & { disabled?: boolean };

export interface Layout {
  /** The ids of the panels that have been shown and not closed, the latest first. */
  panels: string[];
  detailsOpen: boolean;
  /** For each splitter that has been moved, the percentage that each of its parts takes. */
  sizes: Record<string, Record<string, number>>;
}

/** Everything that a person works on. Plain data. */
export interface Project {
  name: string;
  caption: string;
  files: SourceFile[];
  activeFile?: string;
  /** Runs in place of a build. The files are then only its sources, for the debugger. */
  firmware?: Firmware;
  build: BuildSettings;
  board: BoardSettings;
  breakpoints: ProjectBreakpoint[];
  watches: string[];
  /** The ids of the analyser's channels, once they differ from its own choice. */
  channels?: string[];
  /** The kinds of advice that are switched off, and those that stop the run. */
  advice: { off: string[]; stopOn: string[] };
  /** Without one, a project opens in the layout that is on show. */
  layout?: Layout;
  lesson?: { id: string; files: SourceFile[] };
}

export function newProject(parts: Partial<Project> = {}): Project {
  return {
    name: 'Untitled',
    caption: '',
    files: [],
    activeFile: parts.files?.[0]?.name,
    build: {},
    board: {},
    breakpoints: [],
    watches: [],
    advice: { off: [], stopOn: [] },
    ...parts,
  };
}
