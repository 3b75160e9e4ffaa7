import { create } from 'zustand';
import { BOARD, CHIP, keyAt, type Point } from './drawing/layout';

const MARGIN = 18;
export const MAX_ZOOM = 10;

/** The middle of the view, in the drawing's units, and how much closer it is than the whole board. */
interface Camera extends Point {
  zoom: number;
}

const WHOLE_BOARD: Camera = { x: BOARD.width / 2, y: BOARD.height / 2 + 3, zoom: 1 };

export const useCamera = create<Camera>(() => WHOLE_BOARD);

function sizeAt(zoom: number): [width: number, height: number] {
  return [(BOARD.width + 2 * MARGIN) / zoom, (BOARD.height + 2 * MARGIN) / zoom];
}

export function viewBox({ x, y, zoom }: Camera): string {
  const [width, height] = sizeAt(zoom);
  return `${x - width / 2} ${y - height / 2} ${width} ${height}`;
}

const clamp = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);

/** Moves the view, but never off the board. */
export function lookAt({ x, y }: Point, zoom = useCamera.getState().zoom): void {
  const within = (value: number, middle: number, size: number): number => {
    const slack = (size / 2 + MARGIN) * (1 - 1 / zoom);
    return clamp(value, middle - slack, middle + slack);
  };
  useCamera.setState({ x: within(x, WHOLE_BOARD.x, BOARD.width), y: within(y, WHOLE_BOARD.y, BOARD.height), zoom });
}

/** The point `about` stays where it is on the screen. */
export function zoomBy(factor: number, about: Point = useCamera.getState()): void {
  const camera = useCamera.getState();
  const zoom = clamp(camera.zoom * factor, 1, MAX_ZOOM);
  const shrink = camera.zoom / zoom;
  lookAt({ x: about.x + (camera.x - about.x) * shrink, y: about.y + (camera.y - about.y) * shrink }, zoom);
}

export function showWholeBoard(): void {
  useCamera.setState(WHOLE_BOARD);
}

export function showKeypad(): void {
  lookAt(keyAt(3.5, 3.5), BOARD.height / (keyAt(8.5, 0).y - keyAt(0, 0).y));
}

export function showChip(): void {
  lookAt(CHIP, BOARD.height / (2 * (CHIP.halfBody + CHIP.padLength)));
}
