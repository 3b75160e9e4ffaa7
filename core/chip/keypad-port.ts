import { type Pin, Strength } from '../sim/net';
import type { Timer } from '../sim/scheduler';
import { SlowClock } from '../sim/slow-clock';
import { type InterruptLine, latchedIn, type Module, readPort, type Surroundings } from './module';
import { KPSR } from './registers/keypad';

const SYNCHRONISER_HZ = 256;
const STAGES = 4;
const FLAGS = KPSR.KPKD | KPSR.KPKR;

/** The keypad port (manual 14): sixteen GPIO pins, and two synchronisers that watch the rows for a press or release. */
export class KeypadPort implements Module {
  /** `pressed` and `released` count the stages of each synchroniser that agree, up to four. */
  readonly state = { control: 0, status: 0, direction: 0, data: 0, pressed: 0, released: STAGES };
  readonly registers = {
    KPCR: latchedIn(this.state, 'control', () => this.update()),
    KPSR: { peek: () => this.state.status, write: (value: number) => this.writeStatus(value) },
    KDDR: latchedIn(this.state, 'direction', () => this.update()),
    KPDR: {
      ...latchedIn(this.state, 'data', () => this.drivePins(this.state.direction)),
      peek: () => readPort(this.pins, this.state.direction, this.state.data),
      latch: () => this.state.data,
    },
  };
  /** Rows, then columns, as in the registers. */
  private readonly pins: Pin[];
  private readonly clock: SlowClock;
  private readonly sampler: Timer;

  constructor(
    chip: Surroundings,
    private readonly interrupt: InterruptLine,
  ) {
    this.pins = Array.from({ length: 16 }, (_, bit) => chip.pin(bit < 8 ? `ROW${bit}` : `COL${bit - 8}`));
    this.clock = new SlowClock(chip.scheduler, SYNCHRONISER_HZ);
    this.sampler = chip.scheduler.timer('keypadSynchronisers', () => this.sample());
    for (const row of this.pins.slice(0, 8)) row.listen(() => this.keepSampling());
  }

  reset(): void {
    Object.assign(this.state, { control: 0, status: 0, direction: 0, pressed: 0, released: STAGES });
    this.update();
  }

  refresh(): void {
    const { status } = this.state;
    this.drivePins(0xffff);
    // Each enable sits eight bits above its flag.
    this.interrupt((status & (status >> 8) & FLAGS) !== 0);
  }

  private drivePins(which: number): void {
    const { control, direction, data } = this.state;
    for (let bit = 0; bit < 16; bit++) {
      if (!((which >> bit) & 1)) continue;
      const pin = this.pins[bit];
      const isRow = bit < 8;
      const high = ((data >> bit) & 1) === 1;
      if (!((direction >> bit) & 1)) pin.drive(isRow ? true : null, Strength.pull);
      else pin.drive(high && !isRow && (control >> bit) & 1 ? null : high, Strength.strong);
    }
  }

  private writeStatus(value: number): void {
    const { state } = this;
    state.status = (value & (KPSR.KDIE | KPSR.KRIE)) | (state.status & FLAGS & ~value);
    if (value & KPSR.KDSC) state.pressed = 0;
    if (value & KPSR.KRSS) state.released = 0;
    this.update();
  }

  private update(): void {
    this.refresh();
    this.keepSampling();
  }

  private get keyDown(): boolean {
    for (let row = 0; row < 8; row++) if ((this.state.control >> row) & 1 && !this.pins[row].high) return true;
    return false;
  }

  /** Once both synchronisers agree with the rows, further samples would change nothing. */
  private keepSampling(): void {
    if (this.sampler.armed) return;
    const { pressed, released } = this.state;
    const settled = this.keyDown ? pressed === STAGES && released === 0 : pressed === 0 && released === STAGES;
    if (!settled) this.sampler.at(this.clock.cycleAfter(1));
  }

  /** A flag is set as its synchroniser fills, so a key that stays down sets it once (14.4.5). */
  private sample(): void {
    const { state, keyDown } = this;
    if (keyDown && state.pressed === STAGES - 1) state.status |= KPSR.KPKD;
    if (!keyDown && state.released === STAGES - 1) state.status |= KPSR.KPKR;
    state.pressed = keyDown ? Math.min(state.pressed + 1, STAGES) : 0;
    state.released = keyDown ? 0 : Math.min(state.released + 1, STAGES);
    this.update();
  }
}
