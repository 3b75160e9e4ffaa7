import type { Word } from '../../core/debug/capture/decoders/decoder';
import type { Outline } from '../../core/debug/capture/measure';
import { SPECTRUM_FLOOR_DB, type Spectrum } from '../../core/debug/capture/spectrum';
import type { Row } from '../../core/debug/capture/view';
import { describeFrequency } from '../../core/text/numbers';
import type { Ruler, Scale } from './scale';

/** The theme's colours and font, which a canvas cannot take from CSS by itself. */
export type Inks = Record<'wave' | 'line' | 'muted' | 'text' | 'accent-soft' | 'bad' | 'bad-soft' | 'mono', string>;

export interface Surface {
  pen: CanvasRenderingContext2D;
  width: number;
  height: number;
  inks: Inks;
}

const MARGIN = 6;
const WORD_HEIGHT = 16;
const [LOWEST_HZ, HIGHEST_HZ] = [40, 20_000];

/** Lines a pixel wide are sharp only along the middle of a pixel. */
const sharp = (x: number): number => Math.floor(x) + 0.5;

function note({ pen, inks }: Surface, text: string, x: number, y: number, align: CanvasTextAlign): void {
  pen.font = `11px ${inks.mono}`;
  pen.fillStyle = inks.muted;
  pen.textAlign = align;
  pen.textBaseline = 'middle';
  pen.fillText(text, x, y);
}

function faintly(pen: CanvasRenderingContext2D, draw: () => void): void {
  pen.globalAlpha = 0.16;
  draw();
  pen.globalAlpha = 1;
}

function drawGrid({ pen, height, inks }: Surface, xs: readonly number[]): void {
  pen.fillStyle = inks.line;
  for (const x of xs) pen.fillRect(Math.floor(x), 0, 1, height);
}

export function drawRuler(surface: Surface, { ticks }: Ruler): void {
  drawGrid(
    surface,
    ticks.map(({ x }) => x),
  );
  for (const { x, label } of ticks) note(surface, label, x + 4, surface.height / 2, 'left');
}

/** A column with several edges is drawn as one edge, so a signal too fast to resolve becomes a solid band. */
function drawWave({ pen, height, width, inks }: Surface, outline: Outline, scale: Scale, top: number): void {
  const [start, end] = [Math.max(scale.x(outline.known.from), 0), Math.min(scale.x(outline.known.to), width)];
  const bottom = height - MARGIN;
  pen.fillStyle = inks.wave;
  let value = outline.initial;
  /** Edges in neighbouring columns are gathered here, and drawn at once. */
  let band = { left: Math.floor(start), right: Math.floor(start) };
  const runTo = (x: number): void => {
    pen.fillRect(band.left, top, band.right - band.left, bottom - top + 1);
    if (x <= band.right) return;
    pen.fillRect(band.right, value ? top : bottom, x - band.right, 1);
    if (value) faintly(pen, () => pen.fillRect(band.right, top, x - band.right, bottom - top));
  };
  outline.cycles.forEach((cycle, mark) => {
    const x = Math.floor(scale.x(cycle));
    // Columns and pixels are out of step, so a crowded one is drawn wider to leave no gaps in the band.
    const right = x + (outline.counts[mark] > 1 ? 2 : 1);
    if (x > band.right) runTo(x);
    band = { left: x > band.right ? x : band.left, right };
    value = outline.values[mark];
  });
  runTo(end);
}

function drawWords(surface: Surface, words: readonly Word[], scale: Scale, top: number): void {
  const { pen, inks } = surface;
  pen.font = `11px ${inks.mono}`;
  pen.textAlign = 'center';
  pen.textBaseline = 'middle';
  const characterWidth = pen.measureText('0').width;
  for (const { from, to, labels, faulty } of words) {
    const [left, right] = [Math.max(scale.x(from), -8), Math.min(scale.x(to), surface.width + 8)];
    const width = Math.max(right - left - 1, 1);
    pen.beginPath();
    pen.roundRect(sharp(left), top + 0.5, Math.ceil(width), WORD_HEIGHT - 1, 4);
    pen.fillStyle = faulty ? inks['bad-soft'] : inks['accent-soft'];
    pen.strokeStyle = faulty ? inks.bad : inks.wave;
    pen.fill();
    pen.stroke();
    const label = labels.find((text) => text.length * characterWidth <= width - (text.length > 2 ? 6 : 0));
    pen.fillStyle = inks.text;
    if (label) pen.fillText(label, (left + right) / 2, top + WORD_HEIGHT / 2 + 1);
  }
}

function drawSound({ pen, height, inks }: Surface, envelope: Float32Array, { known }: Outline, scale: Scale): void {
  const y = (level: number): number => height / 2 - Math.max(-1, Math.min(level, 1)) * (height / 2 - 2);
  pen.fillStyle = inks.wave;
  const end = Math.min(envelope.length / 2, scale.x(known.to));
  const rowsAt = (x: number): number[] => [Math.round(y(envelope[2 * x + 1])), Math.round(y(envelope[2 * x]))];
  // Neighbouring columns that look the same are drawn at once.
  for (let left = Math.max(Math.ceil(scale.x(known.from)), 0), right = left; left < end; left = right) {
    const [top, bottom] = rowsAt(left);
    do right++;
    while (right < end && rowsAt(right)[0] === top && rowsAt(right)[1] === bottom);
    pen.fillRect(left, top, right - left, bottom - top + 1);
  }
}

export function drawRow(
  surface: Surface,
  id: string,
  { outline, words, sound }: Row,
  scale: Scale,
  ruler: Ruler,
): void {
  const { width, height } = surface;
  drawGrid(
    surface,
    ruler.ticks.map(({ x }) => x),
  );
  const unknown = Math.min(scale.x(outline.known.from), width);
  if (outline.known.from > 0 && unknown > 110) note(surface, 'not captured', unknown - 8, height / 2, 'right');

  if (sound) drawSound(surface, sound.envelope, outline, scale);
  else if (id === 'bus' && Array.isArray(words)) drawWords(surface, words, scale, (height - WORD_HEIGHT) / 2);
  else {
    drawWave(surface, outline, scale, words ? WORD_HEIGHT + MARGIN : MARGIN);
    if (words === 'too many') note(surface, 'zoom in to decode', width / 2, 3 + WORD_HEIGHT / 2, 'center');
    else if (words) drawWords(surface, words, scale, 3);
  }
}

/** Loudness against pitch, which has a logarithmic axis of its own. */
export function drawSpectrum(surface: Surface, { decibels, binHz }: Spectrum): void {
  const { pen, width, height, inks } = surface;
  const xOf = (hertz: number): number => (width * Math.log(hertz / LOWEST_HZ)) / Math.log(HIGHEST_HZ / LOWEST_HZ);
  const marks = width > 420 ? [100, 300, 1000, 3000, 10_000] : [100, 1000];
  drawGrid(surface, marks.map(xOf));

  const curve = new Path2D();
  curve.moveTo(-1, height);
  let [column, loudest] = [0, SPECTRUM_FLOOR_DB];
  for (let bin = Math.ceil(LOWEST_HZ / binHz); bin * binHz < HIGHEST_HZ; bin++) {
    loudest = Math.max(loudest, decibels[bin]);
    const x = Math.round(xOf(bin * binHz));
    if (x === column) continue;
    curve.lineTo(x, 4 + (height - 5) * (loudest / SPECTRUM_FLOOR_DB));
    [column, loudest] = [x, SPECTRUM_FLOOR_DB];
  }
  curve.lineTo(width + 1, height);
  pen.fillStyle = pen.strokeStyle = inks.wave;
  faintly(pen, () => pen.fill(curve));
  pen.stroke(curve);
  for (const hertz of marks) note(surface, describeFrequency(hertz), xOf(hertz) + 4, 9, 'left');
}
