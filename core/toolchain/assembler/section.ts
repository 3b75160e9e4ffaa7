import { ByteWriter } from '../../image/byte-writer';
import type { SourcePosition } from '../diagnostic';
import type { Expression } from './expression';
import { Fault } from './fault';
import type { Field } from './fields';
import type { LineRow, Location, Relocation } from './object';

export interface SectionFlags {
  /** It takes up memory on the board, as debug information does not. */
  allocated: boolean;
  writable: boolean;
  executable: boolean;
  /** It holds only zeros, which the image does not store. */
  zeroed: boolean;
  /** It is kept even if nothing refers to it. */
  retained: boolean;
}

/** Bytes that are not stored one by one: `pattern` repeated to `size`, or zeros if it is empty. */
export interface Filler {
  size: number;
  pattern: Uint8Array;
}

/** A part whose size is known only once the whole file has been read, such as a jump that may be short or long. */
export interface Stretch extends Filler {
  place: SourcePosition;
  /** Its size if it starts at `offset`, given where the last pass put everything else. */
  measure(offset: number): number;
  /** Asked once all have been measured; returns true if it has taken a longer form. `hurry` says to take the longest. */
  grow?(offset: number, hurry: boolean): boolean;
  /** Fills in its bytes, once every size is settled. */
  finish?(offset: number): void;
}

/** A field in the stored bytes, at index `at`, that waits for a value. */
export interface Fixup {
  location: Location;
  at: number;
  field: Field;
  expression: Expression;
  place: SourcePosition;
}

export const NO_BYTES = new Uint8Array();

/** Smaller fills are simply stored. */
const LONG_FILL = 64;

/** One file's share of a section. Space that it only reserves costs no memory, however much there is. */
export class Section {
  alignment = 1;
  laidOut = false;
  readonly stored = new ByteWriter();
  readonly stretches: { stretch: Stretch; offset: number }[] = [];
  fixups: Fixup[] = [];
  /** The fixups that only the linker can settle. */
  readonly relocations: Relocation[] = [];
  readonly lines: LineRow[] = [];
  /** Fills and stretches in order, each with the index in `stored` that it comes before. */
  private readonly fillers: { filler: Filler; at: number }[] = [];
  private filled = 0;
  /** The total size of the first n stretches. */
  private readonly stretched = [0];

  constructor(
    readonly name: string,
    readonly flags: SectionFlags,
  ) {}

  /** The bytes so far, leaving out stretches. */
  get fixedSize(): number {
    return this.stored.length + this.filled;
  }

  get size(): number {
    return this.fixedSize + this.stretched[this.stretches.length];
  }

  here(): Location {
    return { section: this, offset: this.fixedSize, stretches: this.stretches.length };
  }

  offsetOf({ offset, stretches }: Location): number {
    return offset + this.stretched[stretches];
  }

  align(alignment: number): void {
    this.alignment = Math.max(this.alignment, alignment);
  }

  fill(size: number, pattern: Uint8Array = NO_BYTES): void {
    if (pattern.some(Boolean)) this.requireContents();
    if (size < LONG_FILL) {
      for (let index = 0; index < size; index++) this.stored.u8(pattern[index % pattern.length] ?? 0);
    } else {
      this.fillers.push({ filler: { size, pattern }, at: this.stored.length });
      this.filled += size;
    }
  }

  addStretch(stretch: Stretch): void {
    this.fillers.push({ filler: stretch, at: this.stored.length });
    this.stretches.push({ stretch, offset: this.fixedSize });
    this.stretched.push(0);
  }

  /** Reserves room for a field, to be filled in when the expression's value is known. */
  addField(field: Field, expression: Expression, place: SourcePosition): Fixup {
    this.requireContents();
    const fixup = { location: this.here(), at: this.stored.length, field, expression, place };
    this.fixups.push(fixup);
    this.stored.fill(field.size);
    return fixup;
  }

  requireContents(): void {
    if (this.flags.zeroed)
      throw new Fault(`${this.name} can only reserve zeroed space; put code in .text, and other values in .data`);
  }

  /** One pass of layout. Returns a stretch that changed size, if any did. */
  measure(): Stretch | undefined {
    let changed: Stretch | undefined;
    this.stretches.forEach(({ stretch, offset }, index) => {
      const size = stretch.measure(offset + this.stretched[index]);
      if (size !== stretch.size) changed = stretch;
      stretch.size = size;
      this.stretched[index + 1] = this.stretched[index] + size;
    });
    return changed;
  }

  forEachStretch(visit: (stretch: Stretch, offset: number) => void): void {
    this.stretches.forEach(({ stretch, offset }, index) => {
      visit(stretch, offset + this.stretched[index]);
    });
  }

  /** Writes the whole section into zeroed memory, as it is before relocation. */
  copyTo(target: Uint8Array): void {
    const stored = this.stored.bytes();
    let from = 0;
    let to = 0;
    for (const { filler, at } of this.fillers) {
      const { size, pattern } = filler;
      while (from < at) target[to++] = stored[from++];
      if (pattern.length > 0)
        for (let index = 0; index < size; index++) target[to + index] = pattern[index % pattern.length];
      to += size;
    }
    target.set(stored.subarray(from), to);
  }
}
