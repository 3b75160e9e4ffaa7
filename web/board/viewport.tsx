import { type FocusEvent, type KeyboardEvent, type MouseEvent, type PointerEvent, useEffect, useRef } from 'react';
import { useMode } from '../app/mode';
import { lookAt, resizeFrame, useCamera, zoomBy } from './camera';
import { CircuitBoard } from './drawing/circuit-board';
import type { Point } from './drawing/layout';
import { useGestures, ZOOM_KEYS } from './gestures';
import { openPinMenu } from './pins/pin-menu';
import { type Subject, subjectOf, usePointing } from './pointing';

const hover = (hovered?: Subject): void => usePointing.setState({ hovered });

function onPointerOver({ target, clientX: x, clientY: y, pointerType, buttons }: PointerEvent): void {
  if (pointerType === 'touch' || buttons) return;
  const subject = subjectOf(target, { x, y });
  const { hovered } = usePointing.getState();
  if (subject?.pin !== hovered?.pin || subject?.part !== hovered?.part) hover(subject);
}

/** Pads open their own menus. This is for the traces, LEDs and test points. */
function onClick({ target, clientX: x, clientY: y }: MouseEvent): void {
  if (!(target as Element).closest('.pcb-control')) openPinMenu(subjectOf(target, { x, y }));
}

/** The drawing, with zoom and pan. */
export function Viewport() {
  const zoomed = useCamera((camera) => camera.zoom > 1);
  const frame = useRef<HTMLDivElement>(null);
  const onBoard = (point: Point): Point =>
    DOMPoint.fromPoint(point).matrixTransform(frame.current?.querySelector('svg')?.getScreenCTM()?.inverse());

  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => resizeFrame(contentRect));
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);

  const gestures = useGestures(frame, {
    leavesWheel: () => useMode.getState() === 'embed',
    zoom(factor, about) {
      hover();
      zoomBy(factor, onBoard(about));
    },
    pan(by) {
      const [from, to, { x, y }] = [onBoard({ x: 0, y: 0 }), onBoard(by), useCamera.getState()];
      lookAt({ x: x + from.x - to.x, y: y + from.y - to.y });
    },
  });

  const onKeyDown = ({ key, target, ctrlKey, metaKey }: KeyboardEvent): void => {
    if (key in ZOOM_KEYS && !ctrlKey && !metaKey)
      zoomBy(ZOOM_KEYS[key], onBoard((target as Element).getBoundingClientRect()));
  };

  /** The keyboard pans by moving the focus. */
  const onFocus = ({ target, currentTarget }: FocusEvent): void => {
    if (!target.matches(':focus-visible')) return;
    const [box, edge] = [target.getBoundingClientRect(), currentTarget.getBoundingClientRect()];
    const inView = box.left >= edge.left && box.right <= edge.right && box.top >= edge.top && box.bottom <= edge.bottom;
    if (!inView) lookAt(onBoard(box));
    requestAnimationFrame(() => hover(subjectOf(target)));
  };

  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset cannot hold a drawing.
    <div
      ref={frame}
      className="pcb"
      role="group"
      aria-label="Circuit board"
      data-zoomed={zoomed}
      onPointerOver={onPointerOver}
      onPointerLeave={() => hover()}
      onFocus={onFocus}
      onBlur={() => hover()}
      onClick={onClick}
      onKeyDown={onKeyDown}
      {...gestures}
    >
      <CircuitBoard />
    </div>
  );
}
