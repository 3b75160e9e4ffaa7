import type { LcdView } from '../view';
import { DISPLAY, FUNCTION, type Lcd, LINE_LENGTH, textIndex } from './lcd';
import { GLYPH_ROWS, glyphOf } from './lcd-font';

export const LCD_COLUMNS = 20;
export const LCD_ROWS = 4;
/** At the controller's 270 kHz. */
const BLINK_SECONDS = 0.3792;
const ALL_DOTS = 0x1f;
/** Stands in the text for one of the eight characters that firmware draws. */
const CUSTOM_CHARACTER = '▒';

/** What the 20×4 glass shows. The controller has two lines of 40: rows 0 and 2 are its first, 1 and 3 its second. */
export function lcdView({ state, busy }: Lcd, seconds: number): LcdView {
  const dots = new Uint8Array(LCD_ROWS * LCD_COLUMNS * GLYPH_ROWS);
  const twoLines = (state.functionSet & FUNCTION.twoLines) !== 0;
  const cursor = state.addressesPatterns ? -1 : textIndex(state);
  const blinking = state.display & DISPLAY.blink && Math.floor(seconds / BLINK_SECONDS) % 2 === 1;

  const drawCell = (row: number, column: number): string => {
    const line = row % 2;
    if (!(state.display & DISPLAY.on) || (line === 1 && !twoLines)) return ' ';
    const place = (row >> 1) * LCD_COLUMNS + column + state.shift;
    const index = line * LINE_LENGTH + (place % (twoLines ? LINE_LENGTH : 2 * LINE_LENGTH));
    const code = state.text[index];
    const start = (code & 7) * GLYPH_ROWS;
    const { character, rows } =
      code < 16
        ? { character: CUSTOM_CHARACTER, rows: state.patterns.slice(start, start + GLYPH_ROWS) }
        : glyphOf(code);
    const cell = dots.subarray((row * LCD_COLUMNS + column) * GLYPH_ROWS).subarray(0, GLYPH_ROWS);
    cell.set(rows.map((pattern) => pattern & ALL_DOTS));
    if (index === cursor && state.display & DISPLAY.cursor) cell[GLYPH_ROWS - 1] = ALL_DOTS;
    if (index === cursor && blinking) cell.fill(ALL_DOTS);
    return character;
  };
  const text = Array.from({ length: LCD_ROWS }, (_, row) =>
    Array.from({ length: LCD_COLUMNS }, (_, column) => drawCell(row, column)).join(''),
  );
  return { dots, text, busy };
}
