/** How many of a terminal's latest bytes can be read back. */
export const TRANSCRIPT_BYTES = 1 << 20;

/**
 * What a terminal has received, by position in its stream. It is kept outside snapshots: when the board goes back in
 * time, the terminal's count goes back, and the same bytes are written over the same places.
 */
export class Transcript {
  private readonly ring = new Uint8Array(TRANSCRIPT_BYTES);
  /** The positions whose bytes are known. */
  private start = 0;
  private end = 0;

  constructor(private readonly received: () => number) {}

  record(position: number, byte: number): void {
    if (position < this.start || position > this.end) this.start = this.end = position;
    this.ring[position % TRANSCRIPT_BYTES] = byte;
    this.end = Math.max(this.end, position + 1);
    this.start = Math.max(this.start, this.end - TRANSCRIPT_BYTES);
  }

  /** Supplies the bytes that lead up to the present count, as after opening a link. */
  preload(bytes: Uint8Array): void {
    const end = this.received();
    const kept = bytes.subarray(Math.max(bytes.length - end, 0));
    for (let index = 0; index < kept.length; index++) this.record(end - kept.length + index, kept[index]);
  }

  /** Those of the bytes from `from` up to `to` that are still known. */
  read(from = 0, to = this.received()): Uint8Array<ArrayBuffer> {
    const first = Math.max(from, this.start);
    const bytes = new Uint8Array(Math.max(Math.min(to, this.end) - first, 0));
    for (let index = 0; index < bytes.length; index++) bytes[index] = this.ring[(first + index) % TRANSCRIPT_BYTES];
    return bytes;
  }
}
