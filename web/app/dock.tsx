import { ChevronDown, ChevronUp, Maximize2, Minimize2, X } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { useRef } from 'react';
import { IconButton } from '../ui/button';
import { ErrorBoundary } from '../ui/error-boundary';
import type { Area } from './feature';
import { changeLayout, closePanel, showPanel, tabsIn, useLayout, useMaximised, useNarrow } from './layout';
import { embeddedPanels } from './mode';
import { PanelContent } from './panel-content';

const AREA_NAMES: Record<Area, string> = {
  side: 'side panels',
  board: 'board area',
  console: 'terminals and instruments',
  code: 'code area',
  details: 'details',
};

/** One area of the workspace: a row of tabs over the panel in front. */
export function Dock({ area }: { area: Area }) {
  const { tabs, front } = tabsIn(area, useLayout(), useNarrow());
  const maximised = useMaximised((state) => state.area === area);
  const seen = useRef(new Set<string | undefined>()).current.add(front);
  const frontPanel = tabs.find(({ id }) => id === front);
  const name = AREA_NAMES[area];

  return (
    <Tabs.Root
      className="dock"
      data-maximised={maximised}
      value={front ?? ''}
      onValueChange={showPanel}
      activationMode="manual"
    >
      <div className="dock-head">
        <Tabs.List className="tab-list" aria-label={name}>
          {tabs.map(({ id, title, icon: Icon, Badge }) => (
            <Tabs.Trigger key={id} className="tab" value={id} ref={id === front ? scrollIntoView : undefined}>
              <Icon size={14} aria-hidden />
              {title}
              {Badge && (
                <ErrorBoundary name={title} compact>
                  <Badge />
                </ErrorBoundary>
              )}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        <span className="spacer" />
        {frontPanel && !frontPanel.pinned && !embeddedPanels && (
          <IconButton small icon={X} label={`Close ${frontPanel.title}`} onClick={() => closePanel(frontPanel.id)} />
        )}
        {front && (
          <IconButton
            small
            icon={maximised ? Minimize2 : Maximize2}
            label={`${maximised ? 'Shrink' : 'Enlarge'} the ${name}`}
            onClick={() => useMaximised.setState({ area: maximised ? undefined : area })}
          />
        )}
        {area === 'details' && !maximised && !embeddedPanels && (
          <IconButton
            small
            icon={front ? ChevronDown : ChevronUp}
            label={front ? 'Fold the details away' : 'Unfold the details'}
            onClick={() => changeLayout(() => ({ detailsOpen: !front }))}
          />
        )}
      </div>
      {tabs.map((panel) => (
        <Tabs.Content
          key={panel.id}
          className="dock-body"
          value={panel.id}
          forceMount
          hidden={panel.id !== front}
          tabIndex={-1}
        >
          {(panel.id === front || (panel.keepMounted && seen.has(panel.id))) && <PanelContent panel={panel} />}
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}

/** Scrolls the row of tabs alone: `scrollIntoView` would also scroll a page that embeds this one. */
function scrollIntoView(tab: HTMLElement | null): void {
  const row = tab?.parentElement;
  if (!tab || !row) return;
  const { left, right } = tab.getBoundingClientRect();
  const visible = row.getBoundingClientRect();
  row.scrollLeft += Math.min(0, left - visible.left) + Math.max(0, right - visible.right);
}
