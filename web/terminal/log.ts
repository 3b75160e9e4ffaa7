import { Signal } from '../emulator/signal';
import type { TerminalUpdate } from '../worker/protocol';

/** How much of what a terminal received is kept for drawing it again and for download. */
export const LOG_BYTES = 256 * 1024;

/** A run of received bytes, or of typed ones that are echoed locally. `at` counts the bytes received before it. */
export interface Piece {
  at: number;
  bytes: Uint8Array;
  echo?: boolean;
}

/** What one terminal has shown. It follows the board back in time. */
export class TerminalLog {
  /** Each new piece, or undefined when something already shown has gone and all must be drawn again. */
  readonly changes = new Signal<Piece | undefined>();
  /** The count of bytes received. */
  end = 0;
  /** Twice what is kept, so that old bytes are moved out of the way only now and then. */
  private readonly buffer = new Uint8Array(2 * LOG_BYTES);
  private start = 0;
  private clearedAt = 0;
  private echoes: Piece[] = [];

  update({ from, bytes }: TerminalUpdate): void {
    // After a journey through history, the worker repeats some of what is already here.
    let same = 0;
    if (from >= this.start) {
      while (same < bytes.length && from + same < this.end && this.buffer[from + same - this.start] === bytes[same])
        same++;
    }
    const piece = { at: from + same, bytes: bytes.subarray(same) };
    const rewound = piece.at < this.end;
    if (rewound) {
      this.clearedAt = Math.min(this.clearedAt, piece.at);
      this.echoes = this.echoes.filter(({ at }) => at < piece.at);
    }
    this.store(piece);
    if (rewound) this.changes.emit(undefined);
    else if (piece.bytes.length > 0) this.changes.emit(piece);
  }

  echo(bytes: Uint8Array): void {
    const piece = { at: this.end, bytes, echo: true };
    this.echoes.push(piece);
    this.changes.emit(piece);
  }

  clear(): void {
    this.clearedAt = this.end;
    this.echoes = [];
    this.changes.emit(undefined);
  }

  /** For a new board. */
  reset(): void {
    this.start = this.end = 0;
    this.clear();
  }

  received(): Uint8Array {
    return this.between(this.firstShown(), this.end);
  }

  /** All that is on show, in order. */
  pieces(): Piece[] {
    let at = this.firstShown();
    const pieces: Piece[] = [];
    for (const echo of this.echoes.filter((piece) => piece.at >= at)) {
      pieces.push({ at, bytes: this.between(at, echo.at) }, echo);
      at = echo.at;
    }
    return [...pieces, { at, bytes: this.between(at, this.end) }];
  }

  private firstShown(): number {
    return Math.max(this.start, this.clearedAt, this.end - LOG_BYTES);
  }

  private between(from: number, to: number): Uint8Array {
    return this.buffer.slice(from - this.start, to - this.start);
  }

  private store({ at, bytes }: Piece): void {
    const kept = bytes.subarray(-LOG_BYTES);
    const from = at + bytes.length - kept.length;
    if (from > at || from < this.start || from > this.end) this.start = from;
    this.end = from + kept.length;
    if (this.end - this.start > this.buffer.length) {
      const start = this.end - LOG_BYTES;
      this.buffer.copyWithin(0, start - this.start, from - this.start);
      this.start = start;
      this.echoes = this.echoes.filter((echo) => echo.at >= start);
    }
    this.buffer.set(kept, from - this.start);
  }
}
