import { type Pin, Strength, type Wiring } from '../../sim/net';
import type { Part } from '../../sim/part';

/** What a device puts on MISO when it puts nothing there. */
export const FLOATING = -1;

/** A part on the SPI bus that reads MOSI as the clock rises and changes MISO as it falls. */
export abstract class SpiDevice implements Part {
  abstract readonly state: { selected: boolean; output: number };
  private readonly miso: Pin;

  /** It is selected while SPI_EN is low and SPI_GP is at `generalLevel`. */
  constructor(wiring: Wiring, generalLevel: boolean) {
    const [enable, general, clock, mosi] = ['EN', 'GP', 'CLK', 'MOSI'].map((name) => wiring.net(`SPI_${name}`));
    this.miso = wiring.net('SPI_MISO').connect(Strength.resistor);
    const decode = (): void => {
      const selected = !enable.high && general.high === generalLevel;
      if (selected === this.state.selected) return;
      this.state.selected = selected;
      this.state.output = FLOATING;
      if (!selected) this.deselected();
      this.refresh();
    };
    enable.parts.add(decode);
    general.parts.add(decode);
    clock.parts.add((high) => {
      if (!this.state.selected) return;
      if (high) this.clockIn(mosi.high ? 1 : 0);
      else this.state.output = this.clockOut();
      this.refresh();
    });
  }

  refresh(): void {
    this.miso.drive(this.state.output === FLOATING ? null : this.state.output === 1);
  }

  protected abstract clockIn(bit: number): void;
  protected abstract clockOut(): number;
  protected abstract deselected(): void;
}
