import { Listeners } from '../sim/listeners';
import type { Drive, Pin } from '../sim/net';
import { extract } from '../sim/registers';
import { type LineSettings, lineSettings, type SerialFormat, TICKS_PER_BIT } from '../sim/serial-format';
import { type ReceivedCharacter, SerialReceiver } from '../sim/serial-receiver';
import { characterFrame, type Frame, SerialSender } from '../sim/serial-sender';
import {
  type InterruptLine,
  latchedIn,
  type Module,
  type RegisterPort,
  readPort,
  type Surroundings,
  storedIn,
} from './module';
import { UART_FIFO_LEVELS, UART_FIFO_SIZE, UART_PINS, UCR1, UCR2, URX, USR, UTS, uartFormat } from './registers/uart';

/** Bits of the port registers. */
const [RXD, TXD, RTS, CTS] = [0, 1, 2, 3];
const NOT_STOPPED = -1;
const BREAK_BIT: Frame = { bits: 0, length: 1 };
const MARKS_AFTER_BREAK: Frame = { bits: 3, length: 2 };

const atReset = () => ({
  control1: 0,
  control2: 0,
  divider: 0,
  test: 0,
  portControl: 0,
  portDirection: 0,
  rtsChanged: false,
  transmitFifo: [] as number[],
  /** Each entry is as URX gives it. */
  receiveFifo: [] as number[],
  breaking: false,
  /** A cycle on which the transmitter's bit clock rose. */
  bitClockStart: 0,
  stoppedAt: NOT_STOPPED,
});

export interface UartInterrupts {
  transmit: InterruptLine;
  receive: InterruptLine;
  /** Only UART0 has RTS and CTS. */
  rtsDelta?: InterruptLine;
}

/** One channel of the UART (manual 11), bit by bit on its pins. */
export class Uart implements Module {
  readonly state: ReturnType<typeof atReset> & { portData: number; sender: object; receiver: object };
  readonly registers: Record<string, RegisterPort>;
  /** Called when the format or the receiver's enable may have changed, before the pins follow. */
  readonly reconfigured = new Listeners();
  /** Called when a character is thrown away. */
  readonly losses = new Listeners<[why: 'transmitter-off' | 'fifo-full' | 'overrun']>();
  private readonly pins: Pin[];
  private readonly sender: SerialSender;
  private readonly receiver: SerialReceiver;
  private settings: LineSettings;
  /** What the external interface puts on the pins in the UART's place, by their bit in the port registers. */
  private borrowedPins: (() => number | undefined) | undefined;

  constructor(
    private readonly chip: Surroundings,
    port: number,
    private readonly interrupts: UartInterrupts,
  ) {
    this.pins = UART_PINS.slice(0, interrupts.rtsDelta ? 4 : 2).map((name) => chip.pin(`${name}${port}`));
    this.sender = new SerialSender(
      `uart${port}Sender`,
      chip.scheduler,
      () => this.transmitLineChanged(),
      () => this.sendNext(true),
    );
    this.receiver = new SerialReceiver(`uart${port}Receiver`, chip.scheduler, (character) => this.receive(character));
    const state = { ...atReset(), portData: 0, sender: this.sender.state, receiver: this.receiver.state };
    this.state = state;
    this.settings = lineSettings(this.format, chip.scheduler.clockHz);
    const update = (): void => this.update();
    this.registers = {
      URX: {
        peek: () => state.receiveFifo[0] ?? 0,
        afterRead: (lanes) => this.popReceived(lanes),
        steadyUntil: () => (state.receiveFifo.length > 0 ? 0 : Infinity),
      },
      UTX: { peek: () => 0, write: (value, lanes) => this.writeData(value, lanes) },
      UCR1: { peek: () => state.control1, write: (value) => this.writeControl1(value) },
      UCR2: storedIn(state, 'control2', update),
      UBRGR: storedIn(state, 'divider', () => {
        state.bitClockStart = chip.scheduler.now;
        this.update();
      }),
      USR: { peek: () => this.status, write: (value) => this.writeStatus(value) },
      UTS: storedIn(state, 'test', update),
      UPCR: storedIn(state, 'portControl', update),
      UDDR: storedIn(state, 'portDirection', update),
      UPDR: {
        ...latchedIn(state, 'portData', () => this.drivePins()),
        peek: () => readPort(this.pins, state.portDirection & ~state.portControl, state.portData),
        latch: () => state.portData,
      },
    };
    this.pins[RXD].listen(() => this.feedReceiver());
    this.pins[RTS]?.listen((high) => this.rtsEdge(high));
  }

  get format(): SerialFormat {
    const { control1, control2, divider } = this.state;
    return uartFormat(control1, control2, divider, this.chip.scheduler.clockHz);
  }

  get receiverEnabled(): boolean {
    return this.enables(UCR1.RXEN);
  }

  /** Whether CTS tells the far end how full the receive FIFO is. */
  get controlsFlow(): boolean {
    return this.pins.length > CTS && (this.state.control2 & UCR2.CTSC) !== 0 && this.isUartPin(CTS);
  }

  /** Whether a character is on its way out. A break that never ends is not. */
  get sending(): boolean {
    return this.sender.busy && !this.state.breaking;
  }

  lendPinsTo(levels: () => number | undefined): void {
    this.borrowedPins = levels;
  }

  reset(): void {
    Object.assign(this.state, atReset());
    this.update();
  }

  /** Stop mode freezes both shifters where they are. Doze lets them finish their characters (8.2.2.1). */
  modeChanged(): void {
    const { state } = this;
    const { now } = this.chip.scheduler;
    if (this.chip.mode() === 'stop') {
      state.stoppedAt = now;
      this.sender.freeze();
      this.receiver.freeze();
    } else if (state.stoppedAt !== NOT_STOPPED) {
      state.bitClockStart += now - state.stoppedAt;
      this.sender.thaw(now - state.stoppedAt);
      this.receiver.thaw(now - state.stoppedAt);
      state.stoppedAt = NOT_STOPPED;
      this.sendNext(false);
    } else if (state.control1 & UCR1.DOZE) this.update();
  }

  refresh(): void {
    this.settings = lineSettings(this.format, this.chip.scheduler.clockHz);
    this.drivePins();
    this.request();
  }

  drivePins(): void {
    for (let bit = 0; bit < this.pins.length; bit++) this.drivePin(bit);
  }

  private enables(half: number): boolean {
    return (this.state.control1 & UCR1.UARTEN) !== 0 && (this.state.control1 & half) !== 0;
  }

  /** `bit` is the pin's in the port registers. */
  isUartPin(bit: number): boolean {
    return ((this.state.portControl >> bit) & 1) === 1 && this.borrowedPins?.() === undefined;
  }

  private get dozing(): boolean {
    return (this.state.control1 & UCR1.DOZE) !== 0 && this.chip.mode() === 'doze';
  }

  private get status(): number {
    const { control1, transmitFifo, receiveFifo, rtsChanged } = this.state;
    let status = rtsChanged ? USR.RTSD : 0;
    if (transmitFifo.length === 0 && !this.sending) status |= USR.TXMPTY;
    if (this.pins.length > RTS && !this.pins[RTS].high) status |= USR.RTSS;
    if (UART_FIFO_SIZE - transmitFifo.length >= UART_FIFO_LEVELS[extract(control1, UCR1.TxFL)]) status |= USR.TRDY;
    if (receiveFifo.length >= UART_FIFO_LEVELS[extract(control1, UCR1.RxFL)]) status |= USR.RRDY;
    return status;
  }

  private request(): void {
    // Each enable in UCR1 is at the same bit as its flag in USR.
    const requests = this.status & this.state.control1;
    this.interrupts.transmit((requests & USR.TRDY) !== 0);
    this.interrupts.receive((requests & USR.RRDY) !== 0);
    this.interrupts.rtsDelta?.((requests & USR.RTSD) !== 0);
  }

  private drivePin(bit: number): void {
    this.pins[bit]?.drive(this.driveOf(bit));
  }

  private driveOf(bit: number): Drive {
    const { portControl, portDirection, portData, control2, receiveFifo } = this.state;
    const borrowed = this.borrowedPins?.();
    if (borrowed !== undefined) return ((borrowed >> bit) & 1) === 1;
    if (!((portControl >> bit) & 1)) return (portDirection >> bit) & 1 ? ((portData >> bit) & 1) === 1 : null;
    if (bit === TXD) return this.sender.level(this.settings.infrared);
    if (bit !== CTS) return null;
    return control2 & UCR2.CTSC ? receiveFifo.length >= UART_FIFO_SIZE || this.dozing : !(control2 & UCR2.CTS);
  }

  private writeControl1(value: number): void {
    const held = this.enables(UCR1.TXEN) ? 0 : UCR1.SNDBRK;
    this.state.control1 = (value & ~held) | (this.state.control1 & held);
    this.update();
  }

  private writeStatus(value: number): void {
    if (value & USR.RTSD) this.state.rtsChanged = false;
    this.request();
  }

  private update(): void {
    const { state } = this;
    if (!this.enables(UCR1.TXEN)) {
      this.sender.abort();
      state.breaking = false;
    }
    if (!this.receiverEnabled) this.receiver.abort();
    this.reconfigured.emit();
    this.refresh();
    // LOOP feeds the voting logic straight from the pin's driver, past the infrared decoder (11.4.7).
    const infrared = this.settings.infrared && !(state.test & UTS.LOOP);
    this.receiver.configure({ ...this.settings, infrared }, this.receiverEnabled && !this.dozing);
    this.feedReceiver();
    this.sendNext(false);
  }

  private writeData(byte: number, lanes: number): void {
    const { control1, transmitFifo } = this.state;
    if (!(lanes & 0xff)) return;
    if (!(control1 & UCR1.TXEN)) this.losses.emit('transmitter-off');
    else if (transmitFifo.length >= UART_FIFO_SIZE) this.losses.emit('fifo-full');
    else {
      transmitFifo.push(byte);
      this.sendNext(false);
    }
  }

  private sendNext(frameJustEnded: boolean): void {
    const { state, settings } = this;
    const frame = this.sender.busy ? undefined : this.nextFrame();
    if (frame) {
      const { now } = this.chip.scheduler;
      const bitTime = TICKS_PER_BIT * settings.clocksPerTick;
      const wait = frameJustEnded ? 0 : bitTime - ((now - state.bitClockStart) % bitTime);
      this.sender.send(frame, settings, now + wait);
    }
    this.request();
  }

  private nextFrame(): Frame | undefined {
    const { state } = this;
    if (!this.enables(UCR1.TXEN) || state.stoppedAt !== NOT_STOPPED) return undefined;
    const wasBreaking = state.breaking;
    state.breaking = (state.control1 & UCR1.SNDBRK) !== 0;
    if (state.breaking) return BREAK_BIT;
    if (wasBreaking) return MARKS_AFTER_BREAK;
    const heldByRts = !(state.control2 & UCR2.IRTS) && this.pins[RTS]?.high;
    const byte = heldByRts || this.dozing ? undefined : state.transmitFifo.shift();
    return byte === undefined ? undefined : characterFrame(byte, this.settings, (state.test & UTS.FRCPERR) !== 0);
  }

  private transmitLineChanged(): void {
    this.drivePin(TXD);
    if (this.state.test) this.feedReceiver();
  }

  private feedReceiver(): void {
    const { infrared } = this.settings;
    const looped = this.state.test & (infrared ? UTS.LOOP | UTS.LOOPIR : UTS.LOOP);
    if (looped) this.receiver.setLine(this.sender.level(infrared));
    else this.receiver.setLine(this.isUartPin(RXD) ? this.pins[RXD].high : !infrared);
  }

  private receive({ data, parityError, framingError, isBreak }: ReceivedCharacter): void {
    const { receiveFifo } = this.state;
    const errors = (parityError ? URX.PRERR : 0) | (framingError ? URX.FRMERR : 0) | (isBreak ? URX.BRK : 0);
    if (receiveFifo.length < UART_FIFO_SIZE) receiveFifo.push(URX.CHARRDY | (errors && errors | URX.ERR) | data);
    else {
      receiveFifo[UART_FIFO_SIZE - 1] |= URX.ERR | URX.OVRRUN;
      this.losses.emit('overrun');
    }
    this.drivePin(CTS);
    this.request();
  }

  /** A read of the status byte alone, or any read in debug mode (11.8), leaves the character where it is. */
  private popReceived(lanes: number): void {
    if (!(lanes & 0xff) || this.chip.mode() === 'debug' || this.state.receiveFifo.shift() === undefined) return;
    this.drivePin(CTS);
    this.request();
  }

  /** With the clock stopped, only an assertion is noticed (11.4.6). */
  private rtsEdge(high: boolean): void {
    if (this.chip.mode() !== 'reset' && !(high && this.chip.mode() === 'stop')) this.state.rtsChanged = true;
    this.sendNext(false);
  }
}
