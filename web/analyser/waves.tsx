import { memo, type RefObject, useEffect, useRef, useState } from 'react';
import { CHANNELS } from '../../core/debug/capture/channels';
import type { CaptureView } from '../../core/debug/capture/view';
import { useGestures } from '../board/gestures';
import { useEmulator } from '../emulator/emulator';
import { ChannelRow } from './channel-row';
import { drawRuler } from './draw';
import { Markers } from './markers';
import { pan, zoom } from './navigation';
import { Plot } from './plot';
import { rulerOf, Scale } from './scale';

/** The width in pixels of an element, which keeps its last one while it is hidden. */
export function useWidth(element: RefObject<Element | null>): number {
  const [width, setWidth] = useState(600);
  useEffect(() => {
    const observer = new ResizeObserver(
      ([{ contentRect }]) => contentRect.width >= 1 && setWidth(Math.floor(contentRect.width)),
    );
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return width;
}

interface WavesProps {
  view: CaptureView | undefined;
  channels: readonly string[];
  /** The part of the ruler's row that time runs across, and its width. */
  track: RefObject<HTMLDivElement | null>;
  columns: number;
}

/** The ruler, and under it a row for each channel. */
export const Waves = memo(function Waves({ view, channels, track, columns }: WavesProps) {
  const area = useRef<HTMLDivElement>(null);
  const gestures = useGestures(area, {
    pan: ({ x }) => view && pan(view, -x / columns),
    zoom(factor, { x }) {
      const share = (x - (track.current?.getBoundingClientRect().left ?? 0)) / columns;
      if (view) zoom(view, factor, share, useEmulator.getState().status.running);
    },
    // The wheel scrolls the list while it is over the labels.
    leavesWheel: ({ target }) => target instanceof Element && target.closest('.analyser-label') !== null,
  });
  const scale = view && new Scale(view.span, columns);
  const ruler = view && rulerOf(view, columns);

  return (
    <div ref={area} className="analyser-area" {...gestures}>
      <div className="analyser-scroll">
        <div className="analyser-row analyser-ruler">
          <div className="analyser-label mono muted">{ruler?.origin}</div>
          <div ref={track}>
            {ruler && <Plot width={columns} height={22} draw={(surface) => drawRuler(surface, ruler)} />}
          </div>
        </div>
        <ul aria-label="Channels">
          {channels.map((id) => {
            const [channel, row] = [CHANNELS.get(id), view?.rows[id]];
            return (
              channel && row && scale && ruler && <ChannelRow key={id} {...{ channel, row, view, scale, ruler }} />
            );
          })}
        </ul>
        {channels.length === 0 && <p className="muted">Click a pin on the board, or choose some channels.</p>}
      </div>
      {view && scale && <Markers view={view} scale={scale} />}
    </div>
  );
});
