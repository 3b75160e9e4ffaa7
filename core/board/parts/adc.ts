import type { Wiring } from '../../sim/net';
import { FLOATING, SpiDevice } from './spi-device';

/** The three bits that follow the start bit. */
const SINGLE_ENDED = 4;
const ODD = 2;
const MSB_FIRST_ONLY = 1;
const SET_UP_BITS = 4;

/** An MCP3002, a 10-bit ADC, with a potentiometer across the supply on each of its two channels. */
export class Adc extends SpiDevice {
  /** `clocks` counts from the start bit. Each position runs from 0 to 1. */
  readonly state = { selected: false, output: FLOATING, clocks: 0, setUp: 0, code: 0, positions: [0.5, 0.5] };

  constructor(wiring: Wiring) {
    super(wiring, false);
  }

  protected clockIn(bit: number): void {
    const { state } = this;
    if (state.clocks === 0 && bit === 0) return;
    if (++state.clocks > SET_UP_BITS) return;
    state.setUp = ((state.setUp << 1) | bit) & 7;
    if (state.clocks === SET_UP_BITS) state.code = this.convert();
  }

  /** A null bit, the code from its top bit down, then if asked the rest of it from the bottom up, then zeros. */
  protected clockOut(): number {
    const { clocks, setUp, code } = this.state;
    const place = clocks - SET_UP_BITS;
    if (place < 0) return FLOATING;
    if (place <= 10) return (code >> (10 - place)) & 1;
    return setUp & MSB_FIRST_ONLY || place >= 20 ? 0 : (code >> (place - 10)) & 1;
  }

  protected deselected(): void {
    this.state.clocks = 0;
  }

  private convert(): number {
    const { setUp, positions } = this.state;
    const channel = setUp & ODD ? 1 : 0;
    const input = positions[channel] - (setUp & SINGLE_ENDED ? 0 : positions[1 - channel]);
    return Math.max(0, Math.min(Math.floor(1024 * input), 1023));
  }
}
