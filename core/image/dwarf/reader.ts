import { InputError } from '../../text/input-error';

/** All debug sections together. A larger set is ignored. */
export const MAX_DEBUG_BYTES = 16 * 2 ** 20;
/** Honest files share strings and lists a little. One that has us read it more often than this is damaged. */
const MAX_REREADS = 32;

const utf8 = new TextDecoder('utf-8', { fatal: true });
const windows1252 = new TextDecoder('windows-1252');

/** A cursor over big-endian bytes. Reading past the end throws an InputError. */
export class Reader {
  position = 0;

  constructor(
    private readonly data: Uint8Array,
    private readonly name: string,
    private readonly allowance = { bytes: Infinity },
  ) {}

  get done(): boolean {
    return this.position >= this.data.length;
  }

  fail(what: string): never {
    throw new InputError(`${this.name} ${what}`);
  }

  /** Moves on by `length` bytes and gives the position before. */
  skip(length: number): number {
    const start = this.position;
    if (length < 0 || start < 0 || start + length > this.data.length) this.fail('is cut short');
    this.allowance.bytes -= length;
    if (this.allowance.bytes < 0) this.fail('refers to the same data too often');
    this.position += length;
    return start;
  }

  bytes(length: number): Uint8Array {
    return this.data.subarray(this.skip(length), this.position);
  }

  unsigned(size: number): number {
    let value = 0;
    for (let at = this.skip(size); at < this.position; at++) value = value * 256 + this.data[at];
    return value;
  }

  signed(size: 1 | 2 | 4): number {
    const shift = 32 - 8 * size;
    return (this.unsigned(size) << shift) >> shift;
  }

  byte(): number {
    return this.data[this.skip(1)];
  }

  /** A LEB128 number, exact to 64 bits. */
  wideLeb(signed: boolean): bigint {
    let value = 0n;
    for (let bits = 7; bits <= 70; bits += 7) {
      const byte = this.byte();
      value |= BigInt(byte & 0x7f) << BigInt(bits - 7);
      if (byte < 0x80) return signed ? BigInt.asIntN(bits, value) : value;
    }
    return this.fail('holds a number that is too long');
  }

  uleb(): number {
    return this.data[this.position] < 0x80 ? this.byte() : Number(this.wideLeb(false));
  }

  sleb(): number {
    return this.data[this.position] < 0x80 ? (this.byte() << 25) >> 25 : Number(this.wideLeb(true));
  }

  string(): string {
    const end = this.data.indexOf(0, this.position);
    const bytes = this.bytes((end < 0 ? this.data.length : end) - this.position);
    this.skip(1);
    try {
      return utf8.decode(bytes);
    } catch {
      return windows1252.decode(bytes);
    }
  }

  /** Reads a unit's length and moves past the unit. The reader returned is at its body and keeps section offsets. */
  unit(): { body: Reader; offsetSize: number } {
    const short = this.unsigned(4);
    const offsetSize = short === 0xffffffff ? 8 : 4;
    const length = offsetSize === 8 ? this.unsigned(8) : short;
    const start = this.skip(length);
    const body = new Reader(this.data.subarray(0, this.position), this.name, this.allowance);
    body.position = start;
    return { body, offsetSize };
  }

  version(): number {
    const version = this.unsigned(2);
    if (version < 2 || version > 5) this.fail(`has DWARF version ${version}, and only 2 to 5 can be read`);
    return version;
  }
}

/** An image's debug sections, and what has been found wrong with them. */
export class Sections {
  readonly problems: string[] = [];
  private readonly allowance: { bytes: number };

  /** `cost` says what the user loses to damage, such as "some source lines". */
  constructor(
    private readonly byName: Readonly<Record<string, Uint8Array>>,
    private readonly cost: string,
  ) {
    const total = Object.values(byName).reduce((sum, bytes) => sum + bytes.length, 0);
    this.allowance = { bytes: MAX_REREADS * total };
    if (total > MAX_DEBUG_BYTES) {
      this.byName = {};
      this.problems.push(`The debug information is over ${MAX_DEBUG_BYTES / 2 ** 20} MiB, so it is not used.`);
    }
  }

  open(name: string, position = 0): Reader {
    const reader = new Reader(this.byName[name] ?? new Uint8Array(), name, this.allowance);
    reader.position = position;
    return reader;
  }

  /** Counts going over entries again against the same allowance as reading their bytes again. */
  revisit(entries: number): void {
    this.open('.debug_info').skip(entries);
  }

  /** Does `work`, turning damage into a message. Only the first is kept, since the rest tend to follow from it. */
  attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (this.problems.length > 0) return;
      this.problems.push(`The debug information is damaged (${error.message}), so ${this.cost} are missing.`);
    }
  }

  /** Damage inside a unit costs only that unit. */
  eachUnit(name: string, read: (body: Reader, offsetSize: number, offset: number) => void): void {
    const section = this.open(name);
    this.attempt(() => {
      while (!section.done) {
        const offset = section.position;
        const { body, offsetSize } = section.unit();
        if (!body.done) this.attempt(() => read(body, offsetSize, offset));
      }
    });
  }
}

/** Linkers leave 0 or all ones for what they dropped. Address 0 holds the reset vector, so nothing else is there. */
export function isDropped(address: number): boolean {
  return address === 0 || address >= 0xfffffffe;
}
