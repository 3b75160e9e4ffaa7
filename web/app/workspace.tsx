import { Fragment, type ReactNode, useEffect } from 'react';
import { Group, Panel, Separator, useGroupRef } from 'react-resizable-panels';
import { Dock } from './dock';
import type { Area } from './feature';
import { changeLayout, tabsIn, useLayout, useMaximised, useNarrow } from './layout';

interface Part {
  id: string;
  /** Its share of the room, against the other parts', until the splitter is moved. */
  weight: number;
  /** A folded part is only as high as its row of tabs. */
  folded?: boolean;
  content: ReactNode;
}

const FOLDED_PIXELS = 35;
const LEAST_PIXELS = 110;

/** Parts side by side or one above another, with splitters between them whose places the project remembers. */
function Split({ orientation, parts }: { orientation: 'horizontal' | 'vertical'; parts: Part[] }) {
  const group = useGroupRef();
  const ids = parts.map(({ id }) => id).join('-');
  const folded = parts.some((part) => part.folded);
  const saved = useLayout().sizes[ids];
  const shares = parts.map(({ id, weight }) => saved?.[id] ?? weight);
  const total = shares.reduce((sum, share) => sum + share);
  const sizes = Object.fromEntries(parts.map(({ id }, index) => [id, (100 * shares[index]) / total]));

  // biome-ignore lint/correctness/useExhaustiveDependencies: the sizes are compared by value.
  useEffect(() => {
    // The group takes in new parts and limits in a render of its own, which has to come first.
    const paint = requestAnimationFrame(() => folded || group.current?.setLayout(sizes));
    return () => cancelAnimationFrame(paint);
  }, [ids, shares.join(), folded]);

  return (
    <Group
      groupRef={group}
      orientation={orientation}
      defaultLayout={sizes}
      onLayoutChanged={(moved, { isUserInteraction }) => {
        if (isUserInteraction) changeLayout((layout) => ({ sizes: { ...layout.sizes, [ids]: moved } }));
      }}
    >
      {parts.map((part, index) => (
        <Fragment key={part.id}>
          {index > 0 && (
            <Separator className="splitter" aria-label={`Resize the ${part.id} area`} disabled={part.folded} />
          )}
          <Panel
            id={part.id}
            minSize={part.folded ? FOLDED_PIXELS : LEAST_PIXELS}
            maxSize={part.folded ? FOLDED_PIXELS : '100%'}
            style={{ overflow: 'hidden' }}
          >
            {part.content}
          </Panel>
        </Fragment>
      ))}
    </Group>
  );
}

const COLUMNS: { id: string; weight: number; areas: [Area, weight: number][] }[] = [
  { id: 'left', weight: 30, areas: [['side', 1]] },
  {
    id: 'middle',
    weight: 54,
    areas: [
      ['board', 68],
      ['console', 32],
    ],
  },
  {
    id: 'right',
    weight: 46,
    areas: [
      ['code', 56],
      ['details', 44],
    ],
  },
];

export function Workspace() {
  const layout = useLayout();
  const narrow = useNarrow();
  const maximised = useMaximised((state) => state.area);

  const docksOf = (areas: [Area, number][]): Part[] =>
    areas.flatMap(([area, weight]) => {
      const { tabs, front } = tabsIn(area, layout, narrow);
      if (tabs.length === 0) return [];
      return { id: area, weight: narrow ? 1 : weight, folded: !front, content: <Dock area={area} /> };
    });
  const columns = COLUMNS.flatMap(({ id, weight, areas }) => {
    const parts = docksOf(areas);
    return parts.length === 0 ? [] : { id, weight, content: <Split orientation="vertical" parts={parts} /> };
  });

  return (
    <main className="workspace" data-maximised={!!maximised && tabsIn(maximised, layout, narrow).tabs.length > 0}>
      {columns.length > 0 && <Split orientation="horizontal" parts={columns} />}
    </main>
  );
}
