import type { CodeWindow } from './interpreter';

/** Addresses at which the CPU asks a debugger whether to stop. They cost nothing but the edges of a code window. */
export class Breakpoints {
  /** In rising order. */
  addresses: Uint32Array = new Uint32Array(0);
  private shouldStop: (pc: number) => boolean = () => false;
  /** The cycle of the last question, so that going on from a stop does not ask it again. */
  private askedAt = -1;

  set(addresses: Iterable<number>, shouldStop: (pc: number) => boolean): void {
    this.addresses = Uint32Array.from(addresses).sort();
    this.shouldStop = shouldStop;
    this.askedAt = -1;
  }

  has(pc: number): boolean {
    const index = this.firstFrom(pc);
    return index < this.addresses.length && this.addresses[index] === pc;
  }

  stopsAt(pc: number, cycle: number): boolean {
    if (cycle === this.askedAt || !this.has(pc)) return false;
    const stops = this.shouldStop(pc);
    this.askedAt = cycle;
    return stops;
  }

  /** Takes the question at `cycle` as asked. */
  passOver(cycle: number): void {
    this.askedAt = cycle;
  }

  /** Shrinks a window around `pc`, so that the CPU leaves it to reach any breakpoint. False if `pc` is on one. */
  fence(window: CodeWindow, pc: number): boolean {
    const { addresses } = this;
    const index = this.firstFrom(pc);
    if (index > 0 && addresses[index - 1] >= window.start) window.start = addresses[index - 1] + 1;
    if (index < addresses.length && addresses[index] < window.end) window.end = addresses[index];
    return pc < window.end;
  }

  private firstFrom(address: number): number {
    let low = 0;
    let high = this.addresses.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.addresses[middle] < address) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
