import { Listeners, type Unsubscribe } from '../../sim/listeners';
import { type Pin, Strength, type Wiring } from '../../sim/net';
import type { Part } from '../../sim/part';
import type { Scheduler, Timer } from '../../sim/scheduler';
import { type LineSettings, lineSettings, type SerialFormat } from '../../sim/serial-format';
import { type ReceivedCharacter, SerialReceiver } from '../../sim/serial-receiver';
import { characterFrame, type Frame, SerialSender } from '../../sim/serial-sender';
import { Transcript } from './transcript';

/** Stands in the queue for a break: twenty bit times low, then two high. */
const BREAK = 256;
const BREAK_FRAME: Frame = { bits: 3 << 20, length: 22 };
/** Firmware sets a UART up with several writes, so typing waits until they have stopped for this long. */
const SETTLE_MICROSECONDS = 200;

/** What a terminal that follows the chip is told, as a person would set it up from the firmware's source. */
export interface FarEnd {
  readonly format: SerialFormat;
  readonly receiverEnabled: boolean;
  readonly controlsFlow: boolean;
  readonly reconfigured: Listeners;
}

/** A serial terminal on a UART's pins. */
export class Terminal implements Part {
  readonly state = {
    follows: true,
    /** The format that it uses while it does not follow the chip. */
    ownFormat: { baud: 9600, dataBits: 8, parity: 'none', stopBits: 1, infrared: false } as SerialFormat,
    assertsRts: true,
    received: 0,
    /** Typed bytes, of which the first `sent` have gone. */
    queue: [] as number[],
    sent: 0,
    /** The chip's set-up when it last changed, in one number, and the cycle from which typing may go on. */
    farSetUp: 0,
    readyAt: 0,
    sender: {},
    receiver: {},
  };
  readonly transcript = new Transcript(() => this.state.received);
  private readonly scheduler: Scheduler;
  private readonly sender: SerialSender;
  private readonly receiver: SerialReceiver;
  private readonly ready: Timer;
  private readonly output: Pin;
  private readonly handshake: { rts: Pin; cts: Pin } | undefined;
  private readonly byteListeners = new Listeners<[byte: number, character: ReceivedCharacter]>();
  private settings: LineSettings;

  constructor(
    wiring: Wiring,
    port: number,
    private readonly farEnd: FarEnd,
  ) {
    const { scheduler } = wiring;
    const connect = (name: string): Pin => wiring.net(name + port).connect(Strength.resistor);
    this.scheduler = scheduler;
    this.settings = lineSettings(this.format, scheduler.clockHz);
    this.output = connect('RXD');
    this.sender = new SerialSender(
      `terminal${port}Sender`,
      scheduler,
      () => this.output.drive(this.sender.level(this.settings.infrared)),
      () => this.sendNext(),
    );
    this.receiver = new SerialReceiver(`terminal${port}Receiver`, scheduler, (character) => this.receive(character));
    this.ready = scheduler.timer(`terminal${port}Ready`, () => this.sendNext());
    this.state.sender = this.sender.state;
    this.state.receiver = this.receiver.state;

    const input = connect('TXD');
    input.drive(true, Strength.pull);
    input.listen((high) => this.receiver.setLine(high));
    if (port === 0) this.handshake = { rts: connect('RTS'), cts: connect('CTS') };
    this.handshake?.cts.listen(() => this.sendSoon());
    farEnd.reconfigured.add(() => this.reconfigure());
  }

  /** How many bytes have come from the chip. */
  get received(): number {
    return this.state.received;
  }

  get queued(): number {
    return this.state.queue.length - this.state.sent;
  }

  get format(): SerialFormat {
    return this.state.follows ? this.farEnd.format : this.state.ownFormat;
  }

  get receiving(): boolean {
    return this.receiver.busy;
  }

  /** A break arrives as a zero byte. */
  onByte(listener: (byte: number, character: ReceivedCharacter) => void): Unsubscribe {
    return this.byteListeners.add(listener);
  }

  send(bytes: readonly number[]): void {
    for (const byte of bytes) this.state.queue.push(byte & 0xff);
    this.sendSoon();
  }

  sendBreak(): void {
    this.state.queue.push(BREAK);
    this.sendSoon();
  }

  setFormat(format: SerialFormat | null): void {
    this.state.follows = format === null;
    Object.assign(this.state.ownFormat, format);
    this.reconfigure();
  }

  setRts(asserted: boolean): void {
    this.state.assertsRts = asserted;
    this.refresh();
  }

  refresh(): void {
    this.settings = lineSettings(this.format, this.scheduler.clockHz);
    this.output.drive(this.sender.level(this.settings.infrared));
    this.handshake?.rts.drive(!this.state.assertsRts);
  }

  private reconfigure(): void {
    const { state, farEnd } = this;
    this.refresh();
    this.receiver.configure(this.settings, true);
    const { clocksPerTick, dataBits, parity } = this.settings;
    const setUp = farEnd.receiverEnabled ? 256 * clocksPerTick + 8 * dataBits + parity.charCodeAt(0) : 0;
    if (setUp !== state.farSetUp) state.readyAt = this.scheduler.now + this.scheduler.microseconds(SETTLE_MICROSECONDS);
    state.farSetUp = setUp;
    this.sendSoon();
  }

  private sendSoon(): void {
    if (this.queued > 0 && !this.sender.busy) this.ready.at(this.state.readyAt);
  }

  private sendNext(): void {
    const { state, farEnd } = this;
    const held = (state.follows && !farEnd.receiverEnabled) || (farEnd.controlsFlow && this.handshake?.cts.high);
    if (this.queued <= 0 || this.sender.busy || held) return;
    if (this.scheduler.now < state.readyAt) {
      this.sendSoon();
      return;
    }
    const byte = state.queue[state.sent++];
    if (2 * state.sent >= state.queue.length) {
      state.queue = state.queue.slice(state.sent);
      state.sent = 0;
    }
    this.sender.send(byte === BREAK ? BREAK_FRAME : characterFrame(byte, this.settings), this.settings);
  }

  private receive(character: ReceivedCharacter): void {
    this.transcript.record(this.state.received++, character.data);
    this.byteListeners.emit(character.data, character);
  }
}
