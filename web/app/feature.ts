import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';

/** The places where panels dock. `side` is there only while one of its panels is open. */
export type Area = 'side' | 'board' | 'console' | 'code' | 'details';

export interface PanelDefinition {
  /** Stored in projects and embed addresses, so it never changes. */
  id: string;
  title: string;
  /** One line for the Panels menu. */
  description?: string;
  icon: LucideIcon;
  area: Area;
  /** Lower comes first among the area's tabs. */
  order: number;
  /** A pinned panel always has a tab. Others open from the Panels menu or by `showPanel`. */
  pinned?: boolean;
  /** Stays mounted behind other tabs once it has been shown. */
  keepMounted?: boolean;
  Badge?: ComponentType;
  load(): Promise<{ default: ComponentType }>;
}

export interface Command {
  id: string;
  title: string;
  /** Such as 'F10', 'Shift+F11' or 'Mod+Enter', where Mod is Ctrl or ⌘. */
  keys?: string[];
  run(): unknown;
}

/** Places in the page's frame: three in the toolbar, a row above the status bar, the status bar, and over everything. */
export type SlotName = 'library' | 'build' | 'run' | 'strip' | 'status' | 'overlay';

/** What a folder of web/ adds to the page, as the default export of its feature.ts. */
export interface Feature {
  panels?: PanelDefinition[];
  commands?: Command[];
  slots?: Partial<Record<SlotName, ComponentType>>;
  start?(): void;
}
