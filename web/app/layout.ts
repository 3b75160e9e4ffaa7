import { useSyncExternalStore } from 'react';
import { create } from 'zustand';
import type { Layout } from '../../core/project/project';
import { currentProject, updateProject, useProject } from '../project/store';
import type { Area, PanelDefinition } from './feature';
import { embeddedPanels } from './mode';
import { allPanels, findPanel } from './registry';

const FIRST_LAYOUT: Layout = { panels: [], detailsOpen: false, sizes: {} };

const narrowScreen = matchMedia('(max-width: 760px)');

/** The area that fills the whole workspace for the moment, if any. */
export const useMaximised = create<{ area?: Area }>(() => ({}));

export function useLayout(): Layout {
  return useProject((state) => state.project.layout ?? FIRST_LAYOUT);
}

export function useNarrow(): boolean {
  return useSyncExternalStore(subscribeToWidth, () => narrowScreen.matches);
}

function subscribeToWidth(listener: () => void): () => void {
  narrowScreen.addEventListener('change', listener);
  return () => narrowScreen.removeEventListener('change', listener);
}

export function changeLayout(change: (layout: Layout) => Partial<Layout>): void {
  const layout = currentProject().layout ?? FIRST_LAYOUT;
  updateProject({ layout: { ...layout, ...change(layout) } });
}

export function resetLayout(): void {
  useMaximised.setState({ area: undefined });
  updateProject({ layout: undefined });
}

/** A narrow screen has room for two areas: the board, and everything else. */
function areaOf({ area }: PanelDefinition, narrow: boolean): Area {
  return narrow && area !== 'board' ? 'console' : area;
}

/** The tabs of an area, and the one in front. */
export function tabsIn(area: Area, layout: Layout, narrow: boolean): { tabs: PanelDefinition[]; front?: string } {
  const isOpen = ({ id, pinned }: PanelDefinition) =>
    embeddedPanels?.includes(id) ?? (pinned || layout.panels.includes(id));
  const tabs = allPanels().filter((panel) => areaOf(panel, narrow) === area && isOpen(panel));
  if (area === 'details' && !layout.detailsOpen && !embeddedPanels) return { tabs };
  const first = tabs.find((panel) => panel.area === area) ?? tabs.at(0);
  return { tabs, front: layout.panels.find((id) => tabs.some((panel) => panel.id === id)) ?? first?.id };
}

export function showPanel(id: string): void {
  const panel = findPanel(id);
  if (!panel) return;
  if (useMaximised.getState().area !== areaOf(panel, narrowScreen.matches)) useMaximised.setState({ area: undefined });
  changeLayout(({ panels, detailsOpen }) => ({
    panels: [id, ...panels.filter((other) => other !== id)],
    detailsOpen: detailsOpen || panel.area === 'details',
  }));
}

export function closePanel(id: string): void {
  changeLayout(({ panels }) => ({ panels: panels.filter((other) => other !== id) }));
}

/** Whether the panel is in front in its area. */
export function usePanelShown(id: string): boolean {
  const narrow = useNarrow();
  const panel = findPanel(id);
  return useProject(
    ({ project }) => !!panel && tabsIn(areaOf(panel, narrow), project.layout ?? FIRST_LAYOUT, narrow).front === id,
  );
}
