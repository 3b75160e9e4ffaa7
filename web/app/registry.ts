import type { Feature, PanelDefinition } from './feature';

/** By folder. Filled at start-up, not on import, so that features can import the frame without a cycle. */
export const features = new Map<string, Feature>();

export function allPanels(): PanelDefinition[] {
  return [...features.values()].flatMap((feature) => feature.panels ?? []).sort((a, b) => a.order - b.order);
}

export function findPanel(id: string): PanelDefinition | undefined {
  return allPanels().find((panel) => panel.id === id);
}
