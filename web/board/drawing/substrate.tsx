import { BOARD, CHIP, type Point, range } from './layout';
import { circlesPath } from './route';
import { At, Passive, Print } from './shapes';

const { width, height } = BOARD;

const MOUNTING_HOLES: readonly Point[] = [
  { x: 30, y: 30 },
  { x: width - 30, y: 30 },
  { x: 30, y: height - 30 },
];

/** The vias that tie the ground planes together around the edge. */
const STITCHES: readonly Point[] = [
  ...range(49).flatMap((step) => [12, height - 12].map((y) => ({ x: 80 + 30 * step, y }))),
  ...range(29).flatMap((step) => [12, width - 12].map((x) => ({ x, y: 80 + 30 * step }))),
];

const DECOUPLERS: readonly Point[] = [-1, 1].flatMap((across) =>
  [-1, 1].map((down) => ({ x: CHIP.x + 194 * across, y: CHIP.y + 192 * down })),
);

/** The bare board: laminate, solder mask, holes and the name. */
export function Substrate() {
  return (
    <>
      {[10, 8, 6, 4, 2].map((spread) => (
        <rect
          key={spread}
          className="pcb-board-shadow"
          y={8}
          width={width}
          height={height}
          rx={26}
          strokeWidth={2 * spread}
        />
      ))}
      <rect className="pcb-laminate" y={5} width={width} height={height} rx={26} />
      <rect className="pcb-mask" width={width} height={height} rx={26} />
      <path className="pcb-stitch" d={circlesPath(STITCHES, 2.2)} />
      <path className="pcb-hole" d={circlesPath(MOUNTING_HOLES, 13)} />
      {DECOUPLERS.map((place) => (
        <Passive key={`${place.x},${place.y}`} place={place} kind="capacitor" />
      ))}
      <At place={{ x: 232, y: 892 }}>
        <g className="pcb-name">
          <Print size={66}>MMC2001</Print>
        </g>
        <path className="pcb-outline" d="M-158 36H158" />
        <Print y={56} size={18}>
          M·CORE DEVELOPMENT BOARD
        </Print>
      </At>
    </>
  );
}
