import type { Timer } from '../sim/scheduler';
import { SlowClock } from '../sim/slow-clock';
import type { CpuMode, InterruptLine, Module, Surroundings } from './module';
import { INTERVAL_TIMER_HZ, ITCSR } from './registers/timers';

const FREEZE_BITS: Partial<Record<CpuMode, number>> = { stop: ITCSR.STOP, doze: ITCSR.DOZE, debug: ITCSR.DBG };

/** The interval timer (manual 9.6): a 16-bit down-counter clocked at 8,192 Hz. */
export class IntervalTimer implements Module {
  /** The counter held `count` at tick `countedTo`. */
  readonly state = { control: 0, modulus: 0xffff, count: 0xffff, countedTo: 0, running: false };
  readonly registers = {
    ITCSR: { peek: () => this.state.control, write: (value: number) => this.writeControl(value) },
    ITDR: { peek: () => this.state.modulus, write: (value: number) => this.writeData(value) },
    ITADR: { peek: () => this.count, steadyUntil: () => this.clock.cycleAfter(1) },
  };
  private readonly clock: SlowClock;
  private readonly zero: Timer;

  constructor(
    private readonly chip: Surroundings,
    private readonly interrupt: InterruptLine,
  ) {
    this.clock = new SlowClock(chip.scheduler, INTERVAL_TIMER_HZ);
    this.zero = chip.scheduler.timer('intervalTimer', () => {
      this.state.control |= ITCSR.ITIF;
      this.refresh();
    });
  }

  reset(): void {
    Object.assign(this.state, { control: 0, modulus: 0xffff });
    this.restartFrom(0xffff);
  }

  modeChanged(): void {
    if (this.state.running !== this.shouldRun) this.restartFrom(this.count);
  }

  refresh(): void {
    const { control } = this.state;
    this.interrupt((control & ITCSR.ITIF) !== 0 && (control & ITCSR.ITIE) !== 0);
  }

  private writeControl(value: number): void {
    const { control, modulus } = this.state;
    const count = value & ~control & ITCSR.EN ? modulus : this.count;
    this.state.control = (value & ~ITCSR.ITIF) | (control & ~value & ITCSR.ITIF);
    this.restartFrom(count);
  }

  private writeData(modulus: number): void {
    const count = this.state.control & ITCSR.OVW ? modulus : this.count;
    this.state.modulus = modulus;
    this.state.control &= ~ITCSR.ITIF;
    this.restartFrom(count);
  }

  private get shouldRun(): boolean {
    const { control } = this.state;
    return (control & ITCSR.EN) !== 0 && !(control & (FREEZE_BITS[this.chip.mode()] ?? 0));
  }

  /** Zero lasts one tick before the reload, so a period is this plus one. */
  private get reloadValue(): number {
    return this.state.control & ITCSR.RLD ? this.state.modulus : 0xffff;
  }

  private get count(): number {
    const { count, countedTo, running } = this.state;
    const elapsed = running ? this.clock.ticks - countedTo : 0;
    return elapsed <= count ? count - elapsed : this.reloadValue - ((elapsed - count - 1) % (this.reloadValue + 1));
  }

  private restartFrom(count: number): void {
    const { state } = this;
    state.count = count;
    state.countedTo = this.clock.ticks;
    state.running = this.shouldRun;
    // While the flag is set, reaching zero again changes nothing.
    if (!state.running || state.control & ITCSR.ITIF) this.zero.cancel();
    else this.zero.at(this.clock.cycleAfter(count || this.reloadValue + 1));
    this.refresh();
  }
}
