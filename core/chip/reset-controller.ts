import type { Pin } from '../sim/net';
import type { Timer } from '../sim/scheduler';
import { Wave } from '../sim/wave';
import type { Module, Surroundings } from './module';
import { CRYSTAL_HZ } from './registers/memory-map';
import { RSCR } from './registers/timers';

export type ResetCause = 'power-on' | 'pin' | 'low-voltage' | 'watchdog';

export interface ResetTarget {
  enterReset(cause: ResetCause): void;
  leaveReset(bootExternal: boolean): void;
}

const CLKOUT_BITS = RSCR.CKOS | RSCR.CKOE;
const STATUS_BITS: Record<ResetCause, number> = {
  'power-on': RSCR.POR,
  pin: RSCR.RST,
  'low-voltage': RSCR.LVRSTIN,
  watchdog: RSCR.WDR,
};

/** The reset sequence and the CLKOUT pin (manual 9.3, A.4.1). Delays are in periods of the crystal. */
export class ResetController implements Module {
  readonly state = { register: RSCR.POR, asserted: false, bootExternal: false };
  readonly registers = {
    RSCR: {
      peek: () => this.state.register,
      write: (value: number) => {
        this.state.register = value & CLKOUT_BITS;
        this.refresh();
      },
    },
  };
  private readonly pins: Record<'resetIn' | 'lowVoltage' | 'mode' | 'resetOut' | 'clockOut', Pin>;
  private readonly timers: Record<'qualify' | 'assert' | 'latchMode' | 'release', Timer>;
  private readonly crystalPeriod: number;

  constructor(
    private readonly chip: Surroundings,
    private readonly target: ResetTarget,
  ) {
    const { scheduler, pin } = chip;
    this.crystalPeriod = scheduler.clockHz / CRYSTAL_HZ;
    this.pins = {
      resetIn: pin('RSTIN'),
      lowVoltage: pin('LVRSTIN'),
      mode: pin('MOD'),
      resetOut: pin('RSTOUT'),
      clockOut: pin('CLKOUT'),
    };
    this.timers = {
      qualify: scheduler.timer('resetQualify', () => this.timers.assert.after(this.crystalPeriod)),
      assert: scheduler.timer('resetAssert', () => this.trigger('pin')),
      latchMode: scheduler.timer('resetLatchMode', () => this.latchMode()),
      release: scheduler.timer('resetRelease', () => this.release()),
    };
    this.pins.resetIn.listen((high) => {
      this.timers.qualify.after(high ? Infinity : 4 * this.crystalPeriod);
      if (high && this.state.asserted) this.stretch();
    });
    this.pins.lowVoltage.listen((high) => (high ? this.stretch() : this.trigger('low-voltage')));
  }

  /** Whether LVRSTIN holds the chip in standby (8.2.2.10). */
  get standby(): boolean {
    return !this.pins.lowVoltage.high;
  }

  /** Whether RSTIN has fallen and a reset may be about to begin. */
  get qualifying(): boolean {
    return this.timers.qualify.armed || this.timers.assert.armed;
  }

  trigger(cause: ResetCause): void {
    const { state } = this;
    if (cause === 'power-on') state.register = 0;
    else if (cause !== 'watchdog') state.register &= ~(CLKOUT_BITS | RSCR.WDR);
    state.register |= STATUS_BITS[cause];
    state.asserted = true;
    this.target.enterReset(cause);
    this.stretch();
  }

  /** Ends the sequence at once. Time zero is the end of the power-on reset. */
  skipSequence(): void {
    this.timers.latchMode.cancel();
    this.timers.release.cancel();
    this.latchMode();
    this.release();
  }

  reset(): void {
    this.refresh();
  }

  modeChanged(): void {
    if (this.state.register & RSCR.CKOE) this.refresh();
  }

  refresh(): void {
    this.pins.resetOut.drive(!this.state.asserted);
    this.pins.clockOut.drive(this.clockOut);
  }

  private get clockOut(): Wave | false {
    const { register } = this.state;
    if (!(register & RSCR.CKOE)) return false;
    if (register & RSCR.CKOS) return new Wave(0, this.crystalPeriod, this.crystalPeriod / 2);
    return this.chip.mode() !== 'stop' && new Wave(0, 1, 0.5);
  }

  /** RSTOUT follows the last source up after eight periods, and MOD is read half-way. */
  private stretch(): void {
    const held = !this.pins.resetIn.high || this.standby;
    this.timers.latchMode.after(held ? Infinity : 4 * this.crystalPeriod);
    this.timers.release.after(held ? Infinity : 8 * this.crystalPeriod);
  }

  private latchMode(): void {
    this.state.bootExternal = !this.pins.mode.high;
  }

  private release(): void {
    this.state.asserted = false;
    this.refresh();
    this.target.leaveReset(this.state.bootExternal);
  }
}
