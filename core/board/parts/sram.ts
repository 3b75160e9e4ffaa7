import { BOTH_LANES, type ExternalDevice, HIGH_LANE, LOW_LANE } from '../../chip/eim/external-interface';
import { Memory } from '../../sim/memory';

/** A static RAM that is 16 bits wide, with a write enable for each byte. ADDR0 is not wired to it. */
export class WideSram implements ExternalDevice {
  readonly lanes = BOTH_LANES;
  readonly readsAsMemory = true;
  readonly memory: Memory;

  constructor(size: number) {
    this.memory = new Memory(new Uint8Array(size), 'ram');
  }

  read(address: number): number {
    return this.memory.read(address & (this.memory.size - 2), 2);
  }

  write(address: number, data: number, lanes: number): void {
    const offset = address & (this.memory.size - 2);
    if (lanes === BOTH_LANES) this.memory.write(offset, 2, data);
    else if (lanes === HIGH_LANE) this.memory.write(offset, 1, data >> 8);
    else this.memory.write(offset + 1, 1, data);
  }
}

/** A static RAM that is 8 bits wide, on DATA[7:0]. */
export class NarrowSram implements ExternalDevice {
  readonly lanes = LOW_LANE;
  readonly readsAsMemory = true;
  readonly memory: Memory;

  constructor(size: number) {
    this.memory = new Memory(new Uint8Array(size), 'ram');
  }

  read(address: number): number {
    return this.memory.read(address & (this.memory.size - 1), 1);
  }

  write(address: number, data: number, lanes: number): void {
    if (lanes & LOW_LANE) this.memory.write(address & (this.memory.size - 1), 1, data);
  }
}
