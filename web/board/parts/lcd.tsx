import { useBoardView } from '../../emulator/board-view';
import { LCD, range } from '../drawing/layout';
import { circlesPath } from '../drawing/route';
import { At, Body, Box } from '../drawing/shapes';

const [COLUMNS, ROWS, CELL_WIDTH, CELL_HEIGHT] = [20, 4, 5, 8];
const DOT_PITCH = 4.2;
/** A dot's width lies between one cell and the next. */
const SCREEN = { width: COLUMNS * (CELL_WIDTH + 1) - 1, height: ROWS * (CELL_HEIGHT + 1) - 1 };

/** Path data with a square for each lit dot. Each character of `rows` is one row of dots in a cell. */
function dotsPath(rows: string): string {
  let path = '';
  for (let index = 0; index < rows.length; index++) {
    const cell = Math.floor(index / CELL_HEIGHT);
    const left = (cell % COLUMNS) * (CELL_WIDTH + 1);
    const y = Math.floor(cell / COLUMNS) * (CELL_HEIGHT + 1) + (index % CELL_HEIGHT);
    for (let dot = 0; dot < CELL_WIDTH; dot++) {
      if (rows.charCodeAt(index) & (0x10 >> dot)) path += `M${left + dot} ${y}h.9v.9h-.9z`;
    }
  }
  return path;
}

const EVERY_DOT = dotsPath('\x1f'.repeat(COLUMNS * ROWS * CELL_HEIGHT));
const SCREWS = circlesPath(
  [-273, 273].flatMap((x) => [-102, 102].map((y) => ({ x, y }))),
  6,
);
const SOLDER_PADS = circlesPath(
  range(16).map((pin) => ({ x: -245 + 15 * pin, y: -107 })),
  3.6,
);

const IN_DOTS = `scale(${DOT_PITCH}) translate(${-SCREEN.width / 2} ${-SCREEN.height / 2})`;

export function LcdDots() {
  // As a string, it compares equal from frame to frame until a dot changes.
  const rows = useBoardView((view) => String.fromCharCode(...view.lcd.dots)) ?? '';
  return (
    <At place={LCD}>
      <path className="pcb-dots" transform={IN_DOTS} d={dotsPath(rows)} />
    </At>
  );
}

function Screen() {
  const text = useBoardView((view) => view.lcd.text.join('\n').trimEnd());
  const powered = useBoardView((view) => view.power);
  return (
    <At role="img" aria-label={`LCD: ${text || 'blank'}`}>
      <Box className={powered ? 'pcb-backlight' : 'pcb-backlight off'} width={526} height={170} rx={5} />
      <path className="pcb-dots-unlit" transform={IN_DOTS} d={EVERY_DOT} />
    </At>
  );
}

export function Lcd() {
  return (
    <At place={LCD} data-part="lcd">
      <Body className="pcb-module" width={574} height={232} rx={8} />
      <path className="pcb-screw" d={SCREWS} />
      <path className="pcb-steel" d={SOLDER_PADS} />
      <Body className="pcb-plastic" width={552} height={194} rx={7} />
      <Screen />
    </At>
  );
}
