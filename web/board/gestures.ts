import { type DOMAttributes, type PointerEvent, type RefObject, useEffect, useEffectEvent, useRef } from 'react';
import type { Point } from './drawing/layout';

/** A press that moves less than this many pixels is a click. */
const CLICK_SLOP = 4;
/** Wheel travel that doubles the zoom. A trackpad's pinch arrives as a wheel with Ctrl, in much smaller steps. */
const [WHEEL_PIXELS, PINCH_PIXELS, LINE_PIXELS] = [300, 100, 30];

/** What one press of a zoom button or key does. */
export const ZOOM_STEP = 1.6;
export const ZOOM_KEYS: Readonly<Record<string, number>> = { '+': ZOOM_STEP, '=': ZOOM_STEP, '-': 1 / ZOOM_STEP };

export interface Gestures {
  /** In screen pixels. */
  pan(by: Point): void;
  /** Closer for a factor above 1, about a point on the screen. */
  zoom(factor: number, about: Point): void;
  /** Whether to leave a turn of the wheel, without Ctrl, to scroll whatever it would. */
  leavesWheel(event: WheelEvent): boolean;
}

/** Dragging pans; the wheel and a pinch zoom. Spread the result on the element. */
export function useGestures(element: RefObject<Element | null>, gestures: Gestures): DOMAttributes<Element> {
  const pointers = useRef(new Map<number, Point>()).current;
  const dragged = useRef(false);

  const onWheel = useEffectEvent((event: Event): void => {
    if (!(event instanceof WheelEvent)) return;
    const pinching = event.ctrlKey || event.metaKey;
    const [across, down] = [event.deltaX, event.deltaY].map((delta) => (event.deltaMode ? delta * LINE_PIXELS : delta));
    if (Math.abs(across) > Math.abs(down)) gestures.pan({ x: -across, y: 0 });
    else if (pinching || !gestures.leavesWheel(event)) {
      gestures.zoom(2 ** (-down / (pinching ? PINCH_PIXELS : WHEEL_PIXELS)), { x: event.clientX, y: event.clientY });
    } else return;
    event.preventDefault();
  });
  useEffect(() => {
    // React listens to the wheel passively, which cannot stop the page from scrolling.
    const target = element.current;
    target?.addEventListener('wheel', onWheel, { passive: false });
    return () => target?.removeEventListener('wheel', onWheel);
  }, [element]);

  const onPointerMove = (event: PointerEvent): void => {
    const last = pointers.get(event.pointerId);
    if (!last || event.buttons === 0) return;
    const now = { x: event.clientX, y: event.clientY };
    const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
    if (!dragged.current && distance(last, now) < CLICK_SLOP) return;
    dragged.current = true;
    event.currentTarget.setPointerCapture(event.pointerId);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    pointers.set(event.pointerId, now);
    if (other) gestures.zoom(distance(now, other) / Math.max(distance(last, other), 1), other);
    else gestures.pan({ x: now.x - last.x, y: now.y - last.y });
  };
  const onPointerEnd = ({ pointerId }: PointerEvent): boolean => pointers.delete(pointerId);

  return {
    onPointerDownCapture: () => {
      dragged.current = false;
    },
    onPointerDown: ({ pointerId, clientX, clientY }) => pointers.set(pointerId, { x: clientX, y: clientY }),
    onPointerMove,
    onPointerUp: onPointerEnd,
    onPointerCancel: onPointerEnd,
    onClickCapture: (event) => {
      if (dragged.current) event.stopPropagation();
      dragged.current = false;
    },
  };
}
