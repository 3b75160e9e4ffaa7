import type { Capture } from './capture';
import { isOneBit } from './channels';
import type { Word } from './decoders/decoder';
import { type Measurement, measure, type Outline, outline, type Span } from './measure';
import { CapturedSound } from './sound';
import type { Spectrum } from './spectrum';
import { PRE_TRIGGER, type Trigger, triggerCycle } from './trigger';

/** What the analyser wants to draw. Times are in cycles. */
export interface CaptureQuery {
  /** The width of the view, in time and in pixels. */
  width: number;
  columns: number;
  /** Holds the view's right edge. Without it, the view follows the trigger, or else the board. */
  end?: number;
  trigger?: Trigger;
  /** Measurements are between these, or else across the view. */
  cursors?: number[];
}

export interface Row {
  outline: Outline;
  measurement?: Measurement;
  /** For a channel that has a decoder. */
  words?: Word[] | 'too many';
  /** For the speaker. */
  sound?: { envelope: Float32Array; spectrum: Spectrum };
}

export interface CaptureView {
  span: Span;
  now: number;
  clockHz: number;
  triggeredAt?: number;
  rows: Record<string, Row>;
}

/** While it follows the board, this share of the view is left empty after the present. */
const LEAD = 0.03;
/** No word could be read in fewer pixels. */
const PIXELS_PER_WORD = 5;

export function viewCapture(capture: Capture, query: CaptureQuery): CaptureView {
  const { width, columns, trigger, cursors } = query;
  const { cycles: now, clockHz } = capture.board;
  const traces = capture.channelTraces();
  const triggering = trigger && traces.get(trigger.channel);
  const triggeredAt = triggering && triggerCycle(triggering, trigger, now, width);
  const to = query.end ?? (triggeredAt === undefined ? now + width * LEAD : triggeredAt + width * (1 - PRE_TRIGGER));
  const span = { from: to - width, to };
  const measured = cursors ? { from: Math.min(...cursors), to: Math.max(...cursors) } : span;

  const rows: CaptureView['rows'] = {};
  for (const [id, trace] of traces) {
    const row: Row = { outline: outline(trace, span, columns) };
    const decoder = capture.decoderOf(id);
    if (decoder) row.words = decoder.wordsIn(span, columns / PIXELS_PER_WORD) ?? 'too many';
    if (isOneBit(id)) row.measurement = measure(trace, measured);
    if (id === 'speaker') {
      const sound = new CapturedSound(trace, clockHz);
      row.sound = {
        envelope: sound.envelope(span, columns),
        spectrum: sound.spectrum(Math.min(measured.to, trace.end)),
      };
    }
    rows[id] = row;
  }
  return { span, now, clockHz, triggeredAt, rows };
}
