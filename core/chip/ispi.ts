import { Listeners } from '../sim/listeners';
import type { Pin } from '../sim/net';
import { extract } from '../sim/registers';
import type { Timer } from '../sim/scheduler';
import { type InterruptLine, type Module, type Surroundings, storedIn } from './module';
import { ispiDivider, SPCR, SPICR, SPSR } from './registers/ispi';

const atReset = () => ({
  control: 0,
  intervalControl: 0,
  status: 0,
  transmit: 0,
  receive: 0,
  unread: false,
  /** The transfer under way: its length, the two halves of the shift register, and the bits taken in so far. */
  length: 0,
  shiftOut: 0,
  shiftIn: 0,
  bitsIn: 0,
  dataOut: false,
  /** Whether this end makes the clock, and how many half bits of the transfer have passed. */
  clocking: false,
  halfBits: 0,
  /** A slave has had a whole word since SPI_EN fell. */
  wordEnded: false,
  /** Stop mode cut a manual transfer short; a write to SPCR starts it again (12.6). */
  aborted: false,
  /** The clocks that the interval still had to run when doze mode froze it, or 0. */
  intervalLeft: 0,
});

/**
 * The interval-mode serial peripheral interface (manual 12). A master's transfer takes one bit time more than it has
 * bits: the first edge comes a bit time after the start, and the end half a bit time after the last edge.
 */
export class Ispi implements Module {
  readonly state = atReset();
  readonly registers = {
    SPDR: {
      peek: () => this.state.receive,
      afterRead: () => {
        this.state.unread = false;
        this.acknowledge();
      },
      write: (value: number) => this.writeData(value),
      latch: () => this.state.transmit,
    },
    SPCR: storedIn(this.state, 'control', () => this.controlWritten()),
    SPICR: storedIn(this.state, 'intervalControl', () => this.update()),
    SPSR: {
      peek: () => this.state.status,
      write: () => {
        this.state.status &= ~SPSR.OVR;
      },
    },
  };
  /** Called when a word is written too early to be sent, or is overwritten before it is read. */
  readonly losses = new Listeners<[why: 'busy' | 'overrun']>();
  private readonly pins: Record<'clock' | 'enable' | 'mosi' | 'miso' | 'general', Pin>;
  private readonly halfBit: Timer;
  private readonly interval: Timer;

  constructor(
    private readonly chip: Surroundings,
    private readonly interrupt: InterruptLine,
  ) {
    const { pin, scheduler } = chip;
    this.pins = {
      clock: pin('SPI_CLK'),
      enable: pin('SPI_EN'),
      mosi: pin('SPI_MOSI'),
      miso: pin('SPI_MISO'),
      general: pin('SPI_GP'),
    };
    this.halfBit = scheduler.timer('ispiClock', () => this.clockHalfBit());
    this.interval = scheduler.timer('ispiInterval', () => this.startAsMaster());
    this.pins.enable.listen(() => {
      if (!this.is(SPCR.MSTR)) this.followEnablePin();
    });
    this.pins.clock.listen((high) => {
      if (this.exchanging && !this.state.clocking) this.slaveEdge(high !== this.is(SPCR.POL));
    });
  }

  reset(): void {
    Object.assign(this.state, atReset());
    this.halfBit.cancel();
    this.update();
  }

  /** Stop mode forgets a transfer. Doze lets it finish, and holds the interval where it is (8.2.2.2). */
  modeChanged(): void {
    const { state } = this;
    if (!this.is(SPCR.COUNT) && !this.exchanging) return;
    if (this.chip.mode() === 'stop' && this.exchanging) {
      state.aborted = state.clocking;
      this.abandon();
    }
    if (this.dozing && this.interval.armed) state.intervalLeft = this.interval.due - this.chip.scheduler.now;
    this.update();
  }

  /** The enable pin is negated first and asserted last, so that a device never sees the other pins settle. */
  refresh(): void {
    const { pins, state } = this;
    const master = this.is(SPCR.MSTR);
    const selecting = master && this.is(SPCR.SPI_EN) && (!this.intervalMode || this.exchanging);
    const enableLevel = selecting === this.is(SPCR.SNS);
    if (enableLevel || !master) this.driveAsMaster(pins.enable, enableLevel);
    pins.general.drive(this.is(SPCR.SPIGP));
    this.driveClockAndData();
    this.driveAsMaster(pins.enable, enableLevel);
    pins.miso.drive(!master && this.exchanging ? state.dataOut : null);
    this.interrupt((state.status & SPSR.IRQ) !== 0 && this.is(SPCR.IRQ_EN));
  }

  private is(controlBit: number): boolean {
    return (this.state.control & controlBit) !== 0;
  }

  private get exchanging(): boolean {
    return (this.state.status & SPSR.XCH) !== 0;
  }

  private get intervalMode(): boolean {
    return (this.state.intervalControl & SPICR.IVL_EN) !== 0;
  }

  private get dozing(): boolean {
    return this.is(SPCR.DOZE) && this.chip.mode() === 'doze';
  }

  /** Whether a new transfer may begin. */
  private get enabled(): boolean {
    return this.is(SPCR.COUNT) && this.chip.mode() !== 'stop' && !this.dozing;
  }

  private get masterReady(): boolean {
    return this.enabled && this.is(SPCR.MSTR) && this.is(SPCR.SPI_EN) && !this.exchanging;
  }

  private driveAsMaster(pin: Pin, high: boolean): void {
    pin.drive(!this.is(SPCR.MSTR) || (high && this.is(SPCR.DRV)) ? null : high);
  }

  private driveClockAndData(): void {
    const { clocking, halfBits, dataOut } = this.state;
    this.driveAsMaster(this.pins.clock, (clocking && halfBits > 0 && halfBits % 2 === 0) !== this.is(SPCR.POL));
    this.driveAsMaster(this.pins.mosi, dataOut);
  }

  private acknowledge(): void {
    if (this.chip.mode() !== 'debug') this.state.status &= ~SPSR.IRQ;
    this.interrupt((this.state.status & SPSR.IRQ) !== 0 && this.is(SPCR.IRQ_EN));
  }

  private writeData(value: number): void {
    const { state } = this;
    state.transmit = value;
    this.acknowledge();
    if (this.masterReady && !this.intervalMode) this.startAsMaster();
    else if (this.exchanging && !state.clocking && state.bitsIn === 0) {
      // A slave that is selected but not yet clocked can still take the new word.
      this.load();
      this.refresh();
    } else if (state.clocking && !this.intervalMode) this.losses.emit('busy');
  }

  private controlWritten(): void {
    const { state } = this;
    if (this.exchanging && state.clocking !== this.is(SPCR.MSTR)) this.abandon();
    this.update();
    if (state.aborted && this.masterReady && !this.intervalMode) this.startAsMaster();
    state.aborted = false;
  }

  private update(): void {
    const { state } = this;
    if (!(this.masterReady && this.intervalMode)) this.interval.cancel();
    else if (!this.interval.armed) {
      this.interval.after(state.intervalLeft || 2 * (extract(state.intervalControl, SPICR.INTERVAL) + 2));
    }
    if (!this.dozing) state.intervalLeft = 0;
    this.refresh();
    if (!this.is(SPCR.MSTR)) this.followEnablePin();
  }

  private load(): void {
    const { state } = this;
    state.status |= SPSR.XCH;
    state.length = extract(state.control, SPCR.COUNT) + 1;
    state.shiftOut = state.transmit;
    state.shiftIn = state.bitsIn = state.halfBits = 0;
    if (!this.is(SPCR.PHA)) this.presentBit();
  }

  private presentBit(): void {
    const { state } = this;
    if (state.bitsIn < state.length) state.dataOut = ((state.shiftOut >> (state.length - 1 - state.bitsIn)) & 1) === 1;
  }

  /** Latches on one edge of the clock and changes the output on the other. */
  private shift(leading: boolean, input: Pin): void {
    const { state } = this;
    if (leading === this.is(SPCR.PHA)) this.presentBit();
    else {
      const high = state.intervalControl & SPICR.LPBK ? state.dataOut : input.high;
      state.shiftIn = ((state.shiftIn << 1) | Number(high)) & 0xffff;
      state.bitsIn++;
    }
  }

  private deliver(): void {
    const { state } = this;
    if (state.unread) {
      state.status |= SPSR.OVR;
      this.losses.emit('overrun');
    }
    if (this.is(SPCR.IRQ_EN)) state.status |= SPSR.IRQ;
    state.receive = state.shiftIn;
    state.unread = true;
    this.abandon();
  }

  private abandon(): void {
    const { state } = this;
    state.status &= ~SPSR.XCH;
    state.clocking = false;
    state.bitsIn = 0;
    this.halfBit.cancel();
  }

  private startAsMaster(): void {
    this.load();
    this.state.clocking = true;
    this.state.halfBits = 1;
    this.halfBit.after(ispiDivider(this.state.control));
    this.refresh();
  }

  private clockHalfBit(): void {
    const { state } = this;
    if (++state.halfBits > 2 * state.length + 1) {
      this.deliver();
      this.update();
      return;
    }
    this.shift(state.halfBits % 2 === 0, this.pins.miso);
    this.halfBit.after(ispiDivider(state.control) / 2);
    this.driveClockAndData();
  }

  private followEnablePin(): void {
    const { state } = this;
    const selected = !this.pins.enable.high;
    if (selected && this.enabled && !this.exchanging) this.load();
    else if (this.exchanging && (!selected || (!this.enabled && state.bitsIn === 0))) {
      if (state.bitsIn > 0) this.deliver();
      else this.abandon();
      // The end of the enable reloads the receive register, which overruns if the last word is unread (12.4.4).
      if (!selected && state.wordEnded && state.unread) state.status |= SPSR.OVR;
    } else return;
    if (!selected) state.wordEnded = false;
    this.refresh();
  }

  private slaveEdge(leading: boolean): void {
    const { state } = this;
    this.shift(leading, this.pins.mosi);
    if (state.bitsIn >= state.length) {
      const { dataOut } = state;
      this.deliver();
      state.wordEnded = true;
      if (this.enabled) this.load();
      // The last bit stays on the pin until the next edge.
      state.dataOut = dataOut;
    }
    this.refresh();
  }
}
