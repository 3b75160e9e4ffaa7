/** A growing run of bytes. Numbers are big-endian. */
export class ByteWriter {
  length = 0;
  private buffer = new Uint8Array(32);

  u8(value: number): this {
    const at = this.reserve(1);
    this.buffer[at] = value;
    return this;
  }

  u16(value: number): this {
    const at = this.reserve(2);
    this.buffer[at] = value >> 8;
    this.buffer[at + 1] = value;
    return this;
  }

  u32(value: number): this {
    return this.u16(value >>> 16).u16(value);
  }

  /** DWARF's variable-length numbers, seven bits to a byte. */
  leb128(value: number | bigint, signed = false): this {
    let rest = signed ? BigInt(value) : BigInt.asUintN(64, BigInt(value));
    for (;;) {
      const low = Number(rest & 127n);
      rest >>= 7n;
      if (rest === (signed && low & 64 ? -1n : 0n)) return this.u8(low);
      this.u8(low | 128);
    }
  }

  append(bytes: ArrayLike<number>): this {
    const at = this.reserve(bytes.length);
    this.buffer.set(bytes, at);
    return this;
  }

  /** UTF-8 with a zero after it. */
  string(text: string): this {
    return this.append(new TextEncoder().encode(text)).u8(0);
  }

  fill(count: number, value = 0): this {
    const at = this.reserve(count);
    this.buffer.fill(value, at, at + count);
    return this;
  }

  align(size: number): this {
    return this.fill(-this.length & (size - 1));
  }

  /** A view of what has been written so far. */
  bytes(): Uint8Array<ArrayBuffer> {
    return this.buffer.subarray(0, this.length);
  }

  private reserve(count: number): number {
    const at = this.length;
    this.length += count;
    if (this.length > this.buffer.length) {
      const larger = new Uint8Array(Math.max(this.length, 2 * this.buffer.length));
      larger.set(this.buffer);
      this.buffer = larger;
    }
    return at;
  }
}
