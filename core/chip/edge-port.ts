import type { Pin } from '../sim/net';
import { type InterruptLine, latchedIn, type Module, readPort, type Surroundings, storedIn } from './module';

/** The bits of a pin's field in EPPAR. With neither set, the pin requests an interrupt while it is low. */
const RISING = 1;
const FALLING = 2;

/** The edge port (manual 13): eight pins that are both GPIO and interrupt inputs, whatever their direction. */
export class EdgePort implements Module {
  readonly state = { assignment: 0, direction: 0, data: 0, flags: 0 };
  readonly registers = {
    EPPAR: storedIn(this.state, 'assignment', () => {
      for (let bit = 0; bit < 8; bit++) if (!this.edgesOf(bit)) this.state.flags &= ~(1 << bit);
      this.refresh();
    }),
    EPDDR: latchedIn(this.state, 'direction', () => this.refresh()),
    EPDR: {
      ...latchedIn(this.state, 'data', () => this.drivePins(this.state.direction)),
      peek: () => readPort(this.pins, this.state.direction, this.state.data),
      latch: () => this.state.data,
    },
    EPFR: {
      peek: () => this.state.flags,
      write: (value: number) => {
        this.state.flags &= ~value;
        this.refresh();
      },
    },
  };
  private readonly pins: Pin[];

  constructor(
    chip: Surroundings,
    private readonly interrupts: readonly InterruptLine[],
  ) {
    this.pins = interrupts.map((_, bit) => chip.pin(`INT${bit}`));
    this.pins.forEach((pin, bit) => {
      pin.listen((high) => {
        if (this.edgesOf(bit) & (high ? RISING : FALLING)) this.state.flags |= 1 << bit;
        this.request(bit);
      });
    });
  }

  reset(): void {
    Object.assign(this.state, { assignment: 0, direction: 0, flags: 0 });
    this.refresh();
  }

  refresh(): void {
    this.drivePins(0xff);
    for (let bit = 0; bit < 8; bit++) this.request(bit);
  }

  private drivePins(which: number): void {
    const { direction, data } = this.state;
    for (let bit = 0; bit < 8; bit++) {
      if ((which >> bit) & 1) this.pins[bit].drive((direction >> bit) & 1 ? ((data >> bit) & 1) === 1 : null);
    }
  }

  private edgesOf(bit: number): number {
    return (this.state.assignment >> (2 * bit)) & 3;
  }

  private request(bit: number): void {
    this.interrupts[bit](this.edgesOf(bit) ? ((this.state.flags >> bit) & 1) === 1 : !this.pins[bit].high);
  }
}
