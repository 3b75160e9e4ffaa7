import type { Span } from '../measure';
import type { Trace } from '../trace';

/** Something that a decoder made out: a character, an SPI word or a bus cycle. */
export interface Word extends Span {
  /** Ways to write it, the fullest first. */
  labels: string[];
  faulty?: boolean;
}

export interface Decoder {
  /** The words that overlap the span, or undefined if there are more than `limit`. */
  wordsIn(span: Span, limit: number): Word[] | undefined;
}

/** Where a word lies. The search for the next one starts after `resume`. */
export interface Frame extends Span {
  resume: number;
}

const FRAMES_PER_BOOKMARK = 64;

/**
 * For signals in which a word's start can only be told by following the words before it. It leaves bookmarks as it
 * reads, so that each view starts from the nearest, and the stream is read in full only once.
 */
export abstract class StreamDecoder<Found extends Frame> implements Decoder {
  private bookmarks: number[] = [];
  private revision = 0;

  constructor(private readonly traces: readonly Trace[]) {}

  /** The first word that starts after `cycle`. It may reach past the end of the traces. */
  protected abstract frameAfter(cycle: number): Found | undefined;
  protected abstract read(frame: Found): Word;

  wordsIn({ from, to }: Span, limit: number): Word[] | undefined {
    const end = Math.min(...this.traces.map((trace) => trace.end));
    const frames: Found[] = [];
    let cycle = this.bookmarkBefore(from);
    for (let count = 1; ; count++) {
      const frame = this.frameAfter(cycle);
      if (!frame || frame.from > to || frame.resume > end) return frames.map((found) => this.read(found));
      if (frame.to >= from && frames.push(frame) > limit) return undefined;
      cycle = frame.resume;
      if (count % FRAMES_PER_BOOKMARK === 0 && cycle > (this.bookmarks.at(-1) ?? 0)) this.bookmarks.push(cycle);
    }
  }

  private bookmarkBefore(cycle: number): number {
    const start = Math.max(...this.traces.map((trace) => trace.start));
    const revision = this.traces.reduce((sum, trace) => sum + trace.revision, 0);
    this.bookmarks = revision === this.revision ? this.bookmarks.filter((bookmark) => bookmark >= start) : [];
    this.revision = revision;
    // One further back, since the word before a bookmark can end a little after it.
    return this.bookmarks[this.bookmarks.findLastIndex((bookmark) => bookmark <= cycle) - 1] ?? start;
  }
}
