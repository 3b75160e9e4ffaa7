import { create } from 'zustand';
import { BOARD, CHIP, keyAt, type Point } from './drawing/layout';

const MARGIN = 18;
export const MAX_ZOOM = 12;

interface Size {
  width: number;
  height: number;
}

/** The middle of the view, in the drawing's units, and how much closer it is than the whole board. */
interface Camera extends Point {
  zoom: number;
}

const WHOLE_BOARD: Camera = { x: BOARD.width / 2, y: BOARD.height / 2 + 3, zoom: 1 };
const WITH_MARGIN: Size = { width: BOARD.width + 2 * MARGIN, height: BOARD.height + 2 * MARGIN };

export const useCamera = create<Camera>(() => WHOLE_BOARD);

/** What is in sight at a zoom of 1. A panel of another shape than the board shows more than it, one way or the other. */
let inSight = WITH_MARGIN;

export function resizeFrame({ width, height }: Size): void {
  const scale = Math.min(width / WITH_MARGIN.width, height / WITH_MARGIN.height);
  if (scale === 0) return;
  inSight = { width: width / scale, height: height / scale };
  lookAt(useCamera.getState());
}

export function viewBox({ x, y, zoom }: Camera): string {
  const [width, height] = [WITH_MARGIN.width / zoom, WITH_MARGIN.height / zoom];
  return `${x - width / 2} ${y - height / 2} ${width} ${height}`;
}

const clamp = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);

/** Moves the view, but never off the board. */
export function lookAt({ x, y }: Point, zoom = useCamera.getState().zoom): void {
  const within = (value: number, middle: number, way: keyof Size): number => {
    const slack = Math.max(WITH_MARGIN[way] - inSight[way] / zoom, 0) / 2;
    return clamp(value, middle - slack, middle + slack);
  };
  useCamera.setState({ x: within(x, WHOLE_BOARD.x, 'width'), y: within(y, WHOLE_BOARD.y, 'height'), zoom });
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

function showSquare(middle: Point, side: number): void {
  lookAt(middle, Math.min(inSight.width, inSight.height) / (side + MARGIN));
}

export function showKeypad(): void {
  showSquare(keyAt(3.5, 3.5), keyAt(8, 0).y - keyAt(0, 0).y);
}

export function showChip(): void {
  showSquare(CHIP, 2 * (CHIP.halfBody + CHIP.padLength));
}
