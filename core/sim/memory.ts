export const PAGE_SIZE = 1024;

export type AccessSize = 1 | 2 | 4;

/** The pages that differ from what the memory held at the start, by their offset. Never altered once made. */
export type SavedPages = Record<string, Uint8Array>;

/** Bits in `Memory.marks`. A marked byte keeps the CPU off its fast path. */
export enum Mark {
  unwritten = 1,
  watched = 2,
}

/** What RAM holds at power-on, so that forgotten initialisation shows. */
const POWER_ON_PATTERN = [0xde, 0xad, 0xbe, 0xef];
const POWER_ON_WORD = new Uint32Array(Uint8Array.from(POWER_ON_PATTERN).buffer)[0];

const wordsOf = (bytes: Uint8Array): Uint32Array => new Uint32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);

function samePage(a: Uint8Array, b: Uint8Array): boolean {
  const [wordsA, wordsB] = [wordsOf(a), wordsOf(b.byteOffset & 3 ? b.slice() : b)];
  for (let index = 0; index < wordsA.length; index++) if (wordsA[index] !== wordsB[index]) return false;
  return true;
}

/** A big-endian memory whose snapshots hold only the changed pages, and share those that have not changed since. */
export class Memory {
  readonly view: DataView;
  readonly size: number;
  /** Differs after each write, and each restore that changes a page. */
  changes = 0;
  private readonly dirty: Uint8Array;
  private readonly loads: { offset: number; bytes: Uint8Array }[] = [];
  private saved: SavedPages = {};

  /** `blank` is the byte that fills it, or 'ram' for the power-on pattern. Only RAM has `marks`. */
  constructor(
    readonly bytes: Uint8Array,
    private readonly blank: number | 'ram',
    readonly marks = new Uint8Array(blank === 'ram' ? bytes.length : 0),
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.size = bytes.length;
    this.dirty = new Uint8Array(this.size / PAGE_SIZE);
    if (blank !== 0) this.fillAsAtStart(bytes, 0);
    marks.fill(Mark.unwritten);
  }

  /** Makes `bytes` part of what the memory holds at the start. */
  load(offset: number, bytes: Uint8Array): void {
    this.loads.push({ offset, bytes });
    this.bytes.set(bytes, offset);
    this.marks.fill(0, offset, offset + bytes.length);
  }

  read(offset: number, size: AccessSize): number {
    if (size === 4) return this.view.getUint32(offset);
    return size === 2 ? this.view.getUint16(offset) : this.bytes[offset];
  }

  write(offset: number, size: AccessSize, value: number): void {
    if (size === 4) this.view.setUint32(offset, value);
    else if (size === 2) this.view.setUint16(offset, value);
    else this.bytes[offset] = value;
    this.dirty[(offset / PAGE_SIZE) | 0] = 1;
    this.changes = (this.changes + 1) & 0xfffffff;
    if (this.blank === 'ram') for (let index = 0; index < size; index++) this.marks[offset + index] &= ~Mark.unwritten;
  }

  fill(value: number, start: number, end: number): void {
    this.bytes.fill(value, start, end);
    this.dirty.fill(1, Math.floor(start / PAGE_SIZE), Math.ceil(end / PAGE_SIZE));
  }

  /** Whether none of these bytes has been given a value since power-on. */
  isUnwritten(offset: number, size: AccessSize): boolean {
    for (let index = 0; index < size; index++) if (!(this.marks[offset + index] & Mark.unwritten)) return false;
    return true;
  }

  /** For a memory that is also written straight through `bytes`: call it before a save or a restore. */
  suspectEveryPage(): void {
    this.dirty.fill(1);
  }

  /** Goes back to what it held at the start, as RAM does when it loses power. */
  forget(): void {
    this.fillAsAtStart(this.bytes, 0);
    this.dirty.fill(0);
    this.saved = {};
    for (let index = 0; index < this.marks.length; index++) this.marks[index] |= Mark.unwritten;
    for (const { offset, bytes } of this.loads) {
      for (let index = 0; index < bytes.length; index++) this.marks[offset + index] &= ~Mark.unwritten;
    }
  }

  save(): SavedPages {
    const atStart = new Uint8Array(PAGE_SIZE);
    let pages = this.saved;
    for (let index = this.dirty.indexOf(1); index >= 0; index = this.dirty.indexOf(1, index + 1)) {
      const offset = index * PAGE_SIZE;
      const page = this.page(offset);
      if (pages[offset] && samePage(page, pages[offset])) continue;
      const changed = !samePage(page, this.fillAsAtStart(atStart, offset));
      if (!changed && !pages[offset]) continue;
      if (pages === this.saved) pages = { ...pages };
      if (changed) pages[offset] = page.slice();
      else delete pages[offset];
    }
    this.dirty.fill(0);
    this.saved = pages;
    return pages;
  }

  restore(pages: SavedPages): void {
    for (let index = 0; index < this.dirty.length; index++) {
      const offset = index * PAGE_SIZE;
      if (!this.dirty[index] && pages[offset] === this.saved[offset]) continue;
      this.changes++;
      if (pages[offset]) this.page(offset).set(pages[offset]);
      else this.fillAsAtStart(this.page(offset), offset);
      if (this.blank === 'ram') this.inferWrites(offset);
    }
    this.dirty.fill(0);
    this.saved = pages;
  }

  private page(offset: number): Uint8Array {
    return this.bytes.subarray(offset, offset + PAGE_SIZE);
  }

  /** Snapshots do not hold the marks, but a word that has lost the pattern must have been written. */
  private inferWrites(offset: number): void {
    const words = wordsOf(this.page(offset));
    const marks = wordsOf(this.marks.subarray(offset, offset + PAGE_SIZE));
    for (let index = 0; index < words.length; index++) {
      if (words[index] !== POWER_ON_WORD) marks[index] &= ~(Mark.unwritten * 0x01010101);
    }
  }

  private fillAsAtStart(target: Uint8Array, start: number): Uint8Array {
    if (this.blank === 'ram') wordsOf(target).fill(POWER_ON_WORD);
    else target.fill(this.blank);
    for (const { offset, bytes } of this.loads) {
      const from = Math.max(offset, start);
      const to = Math.min(offset + bytes.length, start + target.length);
      if (from < to) target.set(bytes.subarray(from - offset, to - offset), from - start);
    }
    return target;
  }
}
