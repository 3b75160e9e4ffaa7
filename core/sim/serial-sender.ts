import type { Scheduler, Timer } from './scheduler';
import { type LineSettings, parityBit, TICKS_PER_BIT } from './serial-format';

const INFRARED_PULSE_TICKS = 3;

/** Bits to send, the lowest first. */
export interface Frame {
  bits: number;
  length: number;
}

export function characterFrame(byte: number, { dataBits, parity, stopBits }: LineSettings, badParity = false): Frame {
  const data = byte & ((1 << dataBits) - 1);
  let bits = data << 1;
  let length = 1 + dataBits;
  if (parity !== 'none') bits |= (parityBit(data, parity) ^ Number(badParity)) << length++;
  return { bits: bits | (3 << length), length: length + stopBits };
}

/** Shifts frames onto a serial line, with one event for each change of level. */
export class SerialSender {
  readonly state = {
    bits: 0,
    /** In bits; 0 while idle. */
    length: 0,
    start: 0,
    clocksPerTick: 1,
    infrared: false,
    /** The tick of the frame on which the next event falls. */
    position: 0,
    /** Whether a zero, or its infrared pulse, is on the line. */
    spacing: false,
  };
  private readonly timer: Timer;

  constructor(
    name: string,
    private readonly scheduler: Scheduler,
    private readonly lineChanged: () => void,
    private readonly frameSent: () => void,
  ) {
    this.timer = scheduler.timer(name, () => this.shift());
  }

  get busy(): boolean {
    return this.state.length > 0;
  }

  /** A plain line idles high. An infrared one idles low, with a high pulse for each zero. */
  level(infrared: boolean): boolean {
    return this.state.spacing === infrared;
  }

  send({ bits, length }: Frame, { clocksPerTick, infrared }: LineSettings, start = this.scheduler.now): void {
    const { state } = this;
    state.bits = bits;
    state.length = length;
    state.start = start;
    state.clocksPerTick = clocksPerTick;
    state.infrared = infrared;
    state.position = 0;
    if (start > this.scheduler.now) this.timer.at(start);
    else this.shift();
  }

  abort(): void {
    this.state.length = 0;
    this.state.spacing = false;
    this.timer.cancel();
  }

  freeze(): void {
    this.timer.cancel();
  }

  thaw(clocksFrozen: number): void {
    this.state.start += clocksFrozen;
    if (this.busy) this.arm();
  }

  private shift(): void {
    const { state } = this;
    let bit = state.position >> 4;
    if (bit >= Math.min(state.length, 32)) {
      state.length = 0;
      this.frameSent();
      if (!this.busy && state.spacing) this.setSpacing(false);
      return;
    }
    const value = (state.bits >> bit) & 1;
    const pulse = state.infrared && value === 0 && state.position % TICKS_PER_BIT === 0;
    do bit++;
    while (bit < state.length && ((state.bits >> bit) & 1) === value && (value === 1 || !state.infrared) && bit < 32);
    state.position = pulse ? state.position + INFRARED_PULSE_TICKS : bit * TICKS_PER_BIT;
    this.arm();
    this.setSpacing(state.infrared ? pulse : value === 0);
  }

  private arm(): void {
    this.timer.at(this.state.start + Math.round(this.state.position * this.state.clocksPerTick));
  }

  private setSpacing(spacing: boolean): void {
    if (spacing === this.state.spacing) return;
    this.state.spacing = spacing;
    this.lineChanged();
  }
}
