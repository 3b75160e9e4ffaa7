import { InputError } from '../text/input-error';
import { grouped, hex } from '../text/numbers';
import type { Image, LoadedImage, Segment } from './image';
import { MAX_LOADED_BYTES, MAX_SEGMENTS, MIB } from './limits';
import { joinSegments } from './memory';

const PAGE_SIZE = 4096;

interface Page {
  bytes: Uint8Array;
  /** 1 for each byte that has been given. */
  given: Uint8Array;
}

/** Gathers a file's data, which may come in any order, and words its faults. Every format's reader works through one. */
export class Loader {
  /** The line being read, or 0 in a file that has none. */
  line = 0;
  entry = 0;
  private readonly warnings: string[] = [];
  private readonly pages = new Map<number, Page>();
  private loaded = 0;
  private sawRepeat = false;

  constructor(private readonly fileName: string) {}

  fail(message: string): never {
    throw new InputError(this.placed(message));
  }

  warn(message: string): void {
    this.warnings.push(this.placed(message));
  }

  load(address: number, bytes: Uint8Array): void {
    if (address + bytes.length > 2 ** 32) this.fail(`the data at ${hex(address)} runs past address 0xFFFFFFFF`);
    this.loaded += bytes.length;
    for (let done = 0; done < bytes.length; ) {
      const page = this.pageAt(address + done);
      for (let at = (address + done) % PAGE_SIZE; at < PAGE_SIZE && done < bytes.length; at++, done++) {
        if (page.given[at]) this.overlap(address + done, page.bytes[at], bytes[done]);
        page.given[at] = 1;
        page.bytes[at] = bytes[done];
      }
    }
  }

  finish(details: Partial<Image> = {}): LoadedImage {
    this.line = 0;
    const segments = this.segments();
    if (segments.length === 0) this.fail('there is no code or data in this file');
    const image: Image = { segments, symbols: [], sections: [], debugSections: {}, ...details };
    // Tools write 0 when they know no entry, and address 0 holds the reset vector, never code.
    if (this.entry !== 0) image.entry = this.entry;
    return { image, warnings: this.warnings };
  }

  private placed(message: string): string {
    return `${this.fileName}${this.line > 0 ? `, line ${this.line}` : ''}: ${message}`;
  }

  private overlap(address: number, earlier: number, later: number): void {
    if (earlier !== later)
      this.fail(`data overlaps at ${hex(address)}, which is given as both ${hex(earlier, 2)} and ${hex(later, 2)}`);
    if (!this.sawRepeat) this.warn(`data overlaps at ${hex(address)}; the same bytes are given twice`);
    this.sawRepeat = true;
  }

  private pageAt(address: number): Page {
    const base = address - (address % PAGE_SIZE);
    let page = this.pages.get(base);
    if (!page) {
      page = { bytes: new Uint8Array(PAGE_SIZE), given: new Uint8Array(PAGE_SIZE) };
      this.pages.set(base, page);
    }
    if (Math.max(this.loaded, this.pages.size * PAGE_SIZE) > MAX_LOADED_BYTES)
      this.fail(`the data takes up more than the limit of ${MAX_LOADED_BYTES / MIB} MiB, far more than the board has`);
    return page;
  }

  private segments(): Segment[] {
    const pieces: Segment[] = [];
    for (const [base, { bytes, given }] of [...this.pages].sort(([a], [b]) => a - b)) {
      for (let start = given.indexOf(1); start >= 0; ) {
        const gap = given.indexOf(0, start);
        pieces.push({ address: base + start, bytes: bytes.subarray(start, gap < 0 ? PAGE_SIZE : gap) });
        start = gap < 0 ? -1 : given.indexOf(1, gap);
      }
      if (pieces.length > MAX_SEGMENTS)
        this.fail(`the data is in more than the limit of ${grouped(MAX_SEGMENTS)} separate pieces`);
    }
    return joinSegments(pieces);
  }
}
