import type { Scheduler, Timer } from '../sim/scheduler';
import { SlowClock } from '../sim/slow-clock';
import type { InterruptLine, Module } from './module';
import { TIME_OF_DAY_HZ, TODCSR } from './registers/timers';

/** The counter has 32 bits of seconds and 8 of fraction. */
const WRAP = 2 ** 40;

/** The time-of-day timer and its alarm (manual 9.4). It counts through every mode and every reset but power-on. */
export class TimeOfDay implements Module {
  readonly state = {
    control: 0,
    /** The counter is this plus the ticks since time zero. */
    offset: 0,
    powered: true,
    latchedFraction: 0,
    alarmSeconds: 0,
    alarmFraction: 0,
    /** From a write to TODSAR until one to TODFAR. */
    inhibited: false,
  };
  readonly registers = {
    TODCSR: {
      peek: () => this.state.control,
      write: (value: number) => this.update({ control: (value & ~TODCSR.AIF) | (this.state.control & TODCSR.AIF) }),
    },
    TODSR: {
      peek: () => this.seconds,
      afterRead: () => {
        this.state.latchedFraction = this.count % TIME_OF_DAY_HZ;
      },
      steadyUntil: () => (this.state.latchedFraction === this.count % TIME_OF_DAY_HZ ? this.clock.cycleAfter(1) : 0),
      write: (seconds: number) => this.set(seconds, 0),
    },
    TODFR: { peek: () => this.state.latchedFraction << 24, write: () => this.set(this.seconds, 0xff) },
    TODSAR: {
      peek: () => this.state.alarmSeconds,
      write: (alarmSeconds: number) => this.update({ alarmSeconds, inhibited: true }),
    },
    TODFAR: {
      peek: () => this.state.alarmFraction << 24,
      write: (value: number) =>
        this.update({ alarmFraction: value >>> 24, inhibited: false, control: this.state.control & ~TODCSR.AIF }),
    },
  };
  private readonly clock: SlowClock;
  private readonly alarm: Timer;

  constructor(
    scheduler: Scheduler,
    private readonly interrupt: InterruptLine,
  ) {
    this.clock = new SlowClock(scheduler, TIME_OF_DAY_HZ);
    this.alarm = scheduler.timer('alarm', () => this.update({ control: this.state.control | TODCSR.AIF }));
  }

  reset(): void {
    this.update({ control: 0 });
  }

  /** With no supply and no battery it stands at zero, and counts from there when the power comes back. */
  setPowered(powered: boolean): void {
    const offset = 0 - this.clock.ticks;
    this.update({ powered, offset, latchedFraction: 0, alarmSeconds: 0, alarmFraction: 0, inhibited: false });
  }

  refresh(): void {
    const { control } = this.state;
    this.interrupt((control & TODCSR.AIF) !== 0 && (control & TODCSR.AIE) !== 0);
  }

  private get count(): number {
    return this.state.powered ? (this.state.offset + this.clock.ticks) % WRAP : 0;
  }

  private get seconds(): number {
    return Math.floor(this.count / TIME_OF_DAY_HZ);
  }

  private set(seconds: number, fraction: number): void {
    this.update({ offset: seconds * TIME_OF_DAY_HZ + fraction - this.clock.ticks, latchedFraction: fraction });
  }

  private update(changes: Partial<TimeOfDay['state']>): void {
    const { control, inhibited, alarmSeconds, alarmFraction } = Object.assign(this.state, changes);
    if (control & TODCSR.AE && !inhibited) {
      const ahead = (alarmSeconds * TIME_OF_DAY_HZ + alarmFraction - this.count + WRAP) % WRAP;
      this.alarm.at(this.clock.cycleAfter(ahead || WRAP));
    } else this.alarm.cancel();
    this.refresh();
  }
}
