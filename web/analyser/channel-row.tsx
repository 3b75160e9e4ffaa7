import { ArrowDown, ArrowUp, ChevronFirst, ChevronLast, Ellipsis, TrendingDown, TrendingUp, X } from 'lucide-react';
import { type KeyboardEvent, type MouseEvent, memo, useEffect, useRef, useState } from 'react';
import { type Channel, isOneBit } from '../../core/debug/capture/channels';
import type { CaptureView, Row } from '../../core/debug/capture/view';
import { describeFrequency, grouped } from '../../core/text/numbers';
import { ZOOM_KEYS } from '../board/gestures';
import { IconButton } from '../ui/button';
import { Menu, MenuItem, MenuSeparator } from '../ui/menu';
import { drawRow, drawSpectrum } from './draw';
import { goToEdge, goToNeighbouringEdge, pan, setTrigger, zoomByStep } from './navigation';
import { Plot } from './plot';
import { describeMoment, type Ruler, type Scale } from './scale';
import { moveChannel, removeChannel, useAnalyser } from './store';

const HEIGHTS = { plain: 32, decoded: 42, sound: 42, spectrum: 56 };
const PAN_KEYS: Readonly<Record<string, number>> = { ArrowLeft: -0.2, ArrowRight: 0.2 };
const EDGE_KEYS: Readonly<Record<string, 'previous' | 'next'>> = { ',': 'previous', '.': 'next' };
const WORDS_READ_OUT = 40;

/** The frequency and duty of a signal that repeats, or else how much it moved. */
function readOut({ measurement, words, outline }: Row, clockHz: number): string {
  if (Array.isArray(words) && words.length > 0) return `${words.length} decoded`;
  if (!measurement) return words && outline.cycles.length === 0 ? 'idle' : '';
  const { periodic, edges, uneven } = measurement;
  if (periodic)
    return `${uneven ? '~' : ''}${describeFrequency(clockHz / periodic.period)} · ${Number((100 * periodic.duty).toFixed(periodic.duty < 0.01 ? 2 : 1))}%`;
  if (edges > 0) return `${grouped(edges)} edge${edges === 1 ? '' : 's'}`;
  return outline.cycles.length > 0 ? 'no edges' : outline.initial ? 'high' : 'low';
}

function spokenWords({ words }: Row): string {
  return Array.isArray(words) && words.length > 0
    ? `: ${words
        .slice(0, WORDS_READ_OUT)
        .map(({ labels }) => labels[0])
        .join(', ')}`
    : '';
}

interface ChannelMenuProps {
  channel: Channel;
  /** A reference, so that the menu is not rendered again on every frame. */
  view: { current: CaptureView };
}

const ChannelMenu = memo(function ChannelMenu({ channel: { id, label }, view }: ChannelMenuProps) {
  return (
    <Menu trigger={<IconButton small icon={Ellipsis} label={`Options for ${label}`} />}>
      <MenuItem icon={ChevronFirst} keys="," onSelect={() => goToNeighbouringEdge(view.current, id, 'previous')}>
        Take the board to the previous edge
      </MenuItem>
      <MenuItem icon={ChevronLast} keys="." onSelect={() => goToNeighbouringEdge(view.current, id, 'next')}>
        Take the board to the next edge
      </MenuItem>
      {isOneBit(id) && (
        <>
          <MenuItem icon={TrendingUp} onSelect={() => setTrigger({ channel: id, edge: 'rising' })}>
            Trigger on its rising edge
          </MenuItem>
          <MenuItem icon={TrendingDown} onSelect={() => setTrigger({ channel: id, edge: 'falling' })}>
            Trigger on its falling edge
          </MenuItem>
        </>
      )}
      <MenuSeparator />
      <MenuItem icon={ArrowUp} onSelect={() => moveChannel(id, -1)}>
        Move up
      </MenuItem>
      <MenuItem icon={ArrowDown} onSelect={() => moveChannel(id, 1)}>
        Move down
      </MenuItem>
      <MenuItem icon={X} onSelect={() => removeChannel(id)}>
        Remove
      </MenuItem>
    </Menu>
  );
});

interface ChannelRowProps {
  channel: Channel;
  row: Row;
  view: CaptureView;
  scale: Scale;
  ruler: Ruler;
}

function Waveform({ channel: { id, label }, row, view, scale, ruler }: ChannelRowProps) {
  const [pointerX, setPointerX] = useState<number>();
  const edgeAt = (x?: number): number | undefined =>
    x === undefined || row.sound ? undefined : scale.edgeNear(x, [row.outline]);
  const xOf = ({ clientX, currentTarget }: MouseEvent): number => clientX - currentTarget.getBoundingClientRect().left;
  const pointed = edgeAt(pointerX);

  const onClick = (event: MouseEvent): void => {
    const cycle = edgeAt(xOf(event));
    if (cycle !== undefined) void goToEdge(view, cycle);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key in PAN_KEYS) pan(view, PAN_KEYS[key]);
    else if (key in ZOOM_KEYS) zoomByStep(view, ZOOM_KEYS[key]);
    else if (key in EDGE_KEYS) void goToNeighbouringEdge(view, id, EDGE_KEYS[key]);
    else return;
    event.preventDefault();
  };

  return (
    <div className="analyser-wave">
      <Plot
        role="application"
        aria-label={`${label} waveform${spokenWords(row)}`}
        aria-description="Arrows pan, plus and minus zoom, comma and full stop take the board from edge to edge."
        tabIndex={0}
        data-on-edge={pointed !== undefined}
        width={scale.width}
        height={HEIGHTS[row.sound ? 'sound' : row.words ? 'decoded' : 'plain']}
        draw={(surface) => drawRow(surface, id, row, scale, ruler)}
        onPointerMove={(event) => setPointerX(event.buttons ? undefined : xOf(event))}
        onPointerLeave={() => setPointerX(undefined)}
        onClick={onClick}
        onKeyDown={onKeyDown}
      />
      {pointed !== undefined && (
        <div
          className="analyser-edge"
          style={{ left: scale.x(pointed) }}
          data-flipped={scale.x(pointed) > scale.width / 2}
        >
          <span>Go to {describeMoment(pointed, view.clockHz)}</span>
        </div>
      )}
    </div>
  );
}

export function ChannelRow(props: ChannelRowProps) {
  const { channel, row, view, scale } = props;
  const element = useRef<HTMLLIElement>(null);
  const latestView = useRef(view);
  latestView.current = view;
  const added = useAnalyser((state) => (state.added?.id === channel.id ? state.added : undefined));
  useEffect(() => {
    if (added) element.current?.scrollIntoView({ block: 'nearest' });
  }, [added]);

  const spectrum = row.sound?.spectrum;
  return (
    <li ref={element} className="analyser-row" data-kind={channel.kind} aria-label={channel.label}>
      <div className="analyser-label">
        <div title={channel.description}>
          <strong>{channel.label}</strong>
          <small>{readOut(row, view.clockHz)}</small>
        </div>
        <ChannelMenu channel={channel} view={latestView} />
      </div>
      <Waveform {...props} />
      {spectrum && (
        <>
          <div className="analyser-label analyser-spectrum">
            <div title="Of the 85 ms up to the right edge, or up to the later cursor">
              <strong>Spectrum</strong>
              <small>{spectrum.peakHz ? `peak at ${grouped(spectrum.peakHz)} Hz` : 'silent'}</small>
            </div>
          </div>
          <Plot
            className="analyser-spectrum"
            width={scale.width}
            height={HEIGHTS.spectrum}
            draw={(surface) => drawSpectrum(surface, spectrum)}
          />
        </>
      )}
    </li>
  );
}
