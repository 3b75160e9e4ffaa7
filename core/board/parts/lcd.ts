import { type ExternalDevice, LOW_LANE } from '../../chip/eim/external-interface';
import { Listeners } from '../../sim/listeners';
import type { Part } from '../../sim/part';
import type { Scheduler } from '../../sim/scheduler';

/** Execution times at the data sheet's 270 kHz, in microseconds. */
const SHORT = 37;
const LONG = 1520;
const BUSY_FLAG = 0x80;
export const LINE_LENGTH = 40;
const SECOND_LINE = 0x40;
const NO_NIBBLE = -1;

export const ENTRY = { increment: 2, shiftDisplay: 1 };
export const DISPLAY = { on: 4, cursor: 2, blink: 1 };
export const FUNCTION = { eightBits: 0x10, twoLines: 0x08 };

const atPowerOn = () => ({
  /** Both lines, end to end. */
  text: new Array<number>(2 * LINE_LENGTH).fill(0x20),
  patterns: new Array<number>(64).fill(0),
  address: 0,
  addressesPatterns: false,
  entryMode: ENTRY.increment,
  display: 0,
  functionSet: FUNCTION.eightBits,
  shift: 0,
  busyUntil: 0,
  /** In 4-bit mode, the half of the byte that has gone across. */
  nibble: NO_NIBBLE,
});

export type LcdState = ReturnType<typeof atPowerOn>;

/** Where the address counter points in `text`. */
export function textIndex({ address, functionSet }: LcdState): number {
  if (!(functionSet & FUNCTION.twoLines)) return address % (2 * LINE_LENGTH);
  return (address & SECOND_LINE ? LINE_LENGTH : 0) + ((address & 0x3f) % LINE_LENGTH);
}

/** An HD44780 character LCD controller on DATA[7:0], with RS on ADDR0. It ignores a write while it is busy. */
export class Lcd implements ExternalDevice, Part {
  readonly lanes = LOW_LANE;
  readonly readsAsMemory = false;
  readonly state = atPowerOn();
  readonly ignoredWrites = new Listeners();

  constructor(private readonly scheduler: Scheduler) {}

  get busy(): boolean {
    return this.scheduler.now < this.state.busyUntil;
  }

  powerOff(): void {
    Object.assign(this.state, atPowerOn());
  }

  read(address: number): number {
    const { state } = this;
    if (state.functionSet & FUNCTION.eightBits) return this.readByte(address);
    const second = state.nibble;
    if (second !== NO_NIBBLE) {
      state.nibble = NO_NIBBLE;
      return second << 4;
    }
    const byte = this.readByte(address);
    state.nibble = byte & 15;
    return byte & 0xf0;
  }

  write(address: number, data: number): void {
    const { state } = this;
    let byte = data & 0xff;
    if (!(state.functionSet & FUNCTION.eightBits)) {
      const first = state.nibble;
      state.nibble = first === NO_NIBBLE ? byte >> 4 : NO_NIBBLE;
      if (first === NO_NIBBLE) return;
      byte = (first << 4) | (byte >> 4);
    }
    if (this.busy) this.ignoredWrites.emit();
    else if (address & 1) this.writeData(byte);
    else this.execute(byte);
  }

  private readByte(address: number): number {
    const { state } = this;
    if (!(address & 1)) return (this.busy ? BUSY_FLAG : 0) | state.address;
    const byte = state.addressesPatterns ? state.patterns[state.address & 63] : state.text[textIndex(state)];
    if (!this.busy) {
      this.moveCursor(this.direction);
      this.takeTime(SHORT);
    }
    return byte;
  }

  private get direction(): number {
    return this.state.entryMode & ENTRY.increment ? 1 : -1;
  }

  private writeData(byte: number): void {
    const { state } = this;
    if (state.addressesPatterns) state.patterns[state.address & 63] = byte;
    else {
      state.text[textIndex(state)] = byte;
      if (state.entryMode & ENTRY.shiftDisplay) this.shiftDisplay(this.direction);
    }
    this.moveCursor(this.direction);
    this.takeTime(SHORT);
  }

  /** The highest set bit says which instruction it is. */
  private execute(byte: number): void {
    const { state } = this;
    const rightward = byte & 4 ? 1 : -1;
    if (byte >= 0x80) Object.assign(state, { address: byte & 0x7f, addressesPatterns: false });
    else if (byte >= 0x40) Object.assign(state, { address: byte & 0x3f, addressesPatterns: true });
    else if (byte >= 0x20) state.functionSet = byte & 0x1c;
    else if (byte >= 0x18) this.shiftDisplay(-rightward);
    else if (byte >= 0x10) this.moveCursor(rightward);
    else if (byte >= 0x08) state.display = byte & 7;
    else if (byte >= 0x04) state.entryMode = byte & 3;
    else if (byte >= 0x01) Object.assign(state, { address: 0, addressesPatterns: false, shift: 0 });
    if (byte === 0x01) {
      state.text.fill(0x20);
      state.entryMode |= ENTRY.increment;
    }
    if (byte > 0) this.takeTime(byte < 0x04 ? LONG : SHORT);
  }

  private moveCursor(step: number): void {
    const { state } = this;
    if (state.addressesPatterns) {
      state.address = (state.address + step) & 63;
      return;
    }
    const index = (textIndex(state) + step + 2 * LINE_LENGTH) % (2 * LINE_LENGTH);
    const onSecondLine = state.functionSet & FUNCTION.twoLines && index >= LINE_LENGTH;
    state.address = onSecondLine ? SECOND_LINE + index - LINE_LENGTH : index;
  }

  /** A positive step moves the text to the left. */
  private shiftDisplay(step: number): void {
    this.state.shift = (this.state.shift + step + 2 * LINE_LENGTH) % (2 * LINE_LENGTH);
  }

  private takeTime(microseconds: number): void {
    this.state.busyUntil = this.scheduler.now + this.scheduler.microseconds(microseconds);
  }
}
