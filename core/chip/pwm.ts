import type { Drive, Pin } from '../sim/net';
import { extract } from '../sim/registers';
import type { Timer } from '../sim/scheduler';
import { Wave } from '../sim/wave';
import { type InterruptLine, latchedIn, type Module, type Surroundings } from './module';
import { PWM_DIVIDERS, PWMCR } from './registers/pwm';

const NOT_STOPPED = -1;

const atReset = () => ({
  control: 0,
  /** The buffers, which the comparators take at the start of a period. */
  period: 0,
  width: 0,
  activePeriod: 0,
  activeWidth: 0,
  running: false,
  /** A cycle on which a period of the present length began. */
  periodStart: 0,
  /** The cycle on which stop mode froze the clock. */
  stoppedAt: NOT_STOPPED,
});

/**
 * One channel of the pulse-width modulator (manual 15). Its pin carries a wave and its counter is worked out when
 * read, so the end of a period is an event only when something changes there.
 */
export class PwmChannel implements Module {
  /** `prescalerStart` is a cycle on which every tap of the shared prescaler rose. */
  readonly state = { ...atReset(), prescalerStart: 0 };
  readonly registers = {
    PWMCR: {
      peek: () => (this.state.control & ~PWMCR.DATA) | (this.data ? PWMCR.DATA : 0),
      afterRead: () => {
        if (!(this.state.control & PWMCR.IRQ)) return;
        this.state.control &= ~PWMCR.IRQ;
        this.update();
      },
      write: (value: number) => this.writeControl(value),
      latch: () => this.state.control,
      steadyUntil: () => (this.state.control & PWMCR.IRQ ? 0 : this.lastPclk + this.divider),
    },
    PWMPR: latchedIn(this.state, 'period', () => this.plan()),
    PWMWR: latchedIn(this.state, 'width', () => this.plan()),
    PWMCTR: { peek: () => this.count, steadyUntil: () => this.lastPclk + this.divider },
  };
  private readonly pin: Pin;
  private readonly boundary: Timer;

  constructor(
    private readonly chip: Surroundings,
    channel: number,
    private readonly interrupt: InterruptLine,
  ) {
    this.pin = chip.pin(`PWM${channel}`);
    this.boundary = chip.scheduler.timer(`pwm${channel}`, () => this.startPeriod());
  }

  reset(): void {
    Object.assign(this.state, atReset());
    this.update();
  }

  /** Stop mode freezes the channel where it is, and doze mode at the end of a period (8.2.2.3). */
  modeChanged(): void {
    const { state } = this;
    const { now } = this.chip.scheduler;
    if (this.chip.mode() === 'stop') state.stoppedAt = now;
    else if (state.stoppedAt !== NOT_STOPPED) {
      state.periodStart += now - state.stoppedAt;
      state.prescalerStart += now - state.stoppedAt;
      state.stoppedAt = NOT_STOPPED;
    } else if (!(state.control & PWMCR.DOZE)) return;
    else if (!state.running) {
      // A channel that is waiting for its first PCLK still starts. A suspended one has had its interrupt already.
      if (this.boundary.armed || !this.shouldRun) return;
      state.running = true;
      state.periodStart = this.lastPclk;
    }
    this.update();
  }

  refresh(): void {
    const { control } = this.state;
    if (control & PWMCR.MODE) this.pin.drive(this.output);
    else this.pin.drive(control & PWMCR.DIR ? (control & PWMCR.DATA) !== 0 : null);
    this.interrupt((control & PWMCR.IRQ) !== 0);
  }

  private get now(): number {
    return this.state.stoppedAt === NOT_STOPPED ? this.chip.scheduler.now : this.state.stoppedAt;
  }

  private get divider(): number {
    return PWM_DIVIDERS[extract(this.state.control, PWMCR.CLKSEL)];
  }

  /** The cycle of the latest rising edge of PCLK. */
  private get lastPclk(): number {
    return this.now - ((this.now - this.state.prescalerStart) % this.divider);
  }

  private get count(): number {
    const { running, periodStart, activePeriod } = this.state;
    return running ? Math.floor((this.now - periodStart) / this.divider) % (activePeriod || 1) : 0;
  }

  private get output(): Exclude<Drive, null> {
    const { control, running, activePeriod, activeWidth, periodStart, stoppedAt } = this.state;
    const inverted = (control & PWMCR.POL) !== 0;
    if (!running || activePeriod === 0 || activeWidth === 0) return inverted;
    if (activeWidth >= activePeriod) return !inverted;
    const wave = new Wave(periodStart, activePeriod * this.divider, activeWidth * this.divider, inverted);
    return stoppedAt === NOT_STOPPED ? wave : wave.highAt(stoppedAt);
  }

  private get data(): boolean {
    const { control } = this.state;
    if (!(control & PWMCR.MODE)) return control & PWMCR.DIR ? (control & PWMCR.DATA) !== 0 : this.pin.high;
    const { output } = this;
    return output instanceof Wave ? output.highAt(this.now) : output;
  }

  private get shouldRun(): boolean {
    const { control } = this.state;
    return (control & PWMCR.COUNTEN) !== 0 && !(control & PWMCR.DOZE && this.chip.mode() === 'doze');
  }

  private writeControl(value: number): void {
    const { state, count, divider } = this;
    state.control = value | (state.control & (PWMCR.IRQ | PWMCR.LOAD));
    if (!(value & PWMCR.IRQEN)) state.control &= ~PWMCR.IRQ;
    if (this.divider !== divider) state.periodStart = this.lastPclk - count * this.divider;
    this.update();
  }

  private startPeriod(): void {
    const { state } = this;
    const wasRunning = state.running;
    if (wasRunning) state.running = this.shouldRun || (state.control & PWMCR.LOAD) !== 0;
    else state.running = (state.control & PWMCR.COUNTEN) !== 0;
    state.control &= ~PWMCR.LOAD;
    state.periodStart = this.now;
    state.activePeriod = state.period;
    state.activeWidth = state.width;
    if (state.control & PWMCR.IRQEN && (wasRunning || state.running)) state.control |= PWMCR.IRQ;
    this.update();
  }

  private update(): void {
    this.plan();
    this.refresh();
  }

  /** Arms the next start of a period, if that will do more than repeat the last. */
  private plan(): void {
    const { control, running, period, width, activePeriod, activeWidth, stoppedAt } = this.state;
    const wantsInterrupt = (control & (PWMCR.IRQEN | PWMCR.IRQ)) === PWMCR.IRQEN;
    let pclks = Infinity;
    if (control & PWMCR.LOAD || (!running && this.shouldRun)) pclks = 1;
    else if (running && (wantsInterrupt || !this.shouldRun || period !== activePeriod || width !== activeWidth)) {
      pclks = (activePeriod || 1) - this.count;
    }
    this.boundary.at(stoppedAt === NOT_STOPPED ? this.lastPclk + pclks * this.divider : Infinity);
  }
}
