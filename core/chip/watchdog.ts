import { extract } from '../sim/registers';
import type { Timer } from '../sim/scheduler';
import { SlowClock } from '../sim/slow-clock';
import type { CpuMode, Module, Surroundings } from './module';
import { WATCHDOG_HZ, WCR } from './registers/timers';

const FREEZE_BITS: Partial<Record<CpuMode, number>> = { stop: WCR.WSTP, doze: WCR.WDZE, debug: WCR.WDBG };
const WRITE_ONCE = WCR.WSTP | WCR.WDE | WCR.WDBG | WCR.WDZE;

/** The watchdog (manual 9.5): a 6-bit down-counter at 2 Hz that resets the chip when it underflows. */
export class Watchdog implements Module {
  /** The counter held `count` at tick `countedTo`. `primed` is between the two writes of a service. */
  readonly state = { control: 0, count: 0, countedTo: 0, running: false, primed: false };
  readonly registers = {
    WCR: { peek: () => this.state.control, write: (value: number) => this.writeControl(value) },
    WSR: { peek: () => 0, write: (value: number) => this.writeService(value) },
  };
  private readonly clock: SlowClock;
  private readonly underflow: Timer;

  constructor(
    private readonly chip: Surroundings,
    bite: () => void,
  ) {
    this.clock = new SlowClock(chip.scheduler, WATCHDOG_HZ);
    this.underflow = chip.scheduler.timer('watchdog', bite);
  }

  reset(): void {
    Object.assign(this.state, { control: 0, primed: false });
    this.restartFrom(0);
  }

  modeChanged(): void {
    if (this.state.running !== this.shouldRun) this.restartFrom(this.count);
  }

  /**
   * The manual has WT written before the watchdog is enabled, so a write that sets none of the write-once bits does
   * not use them up, and WDE can always be set. Debug mode lifts the lock (9.5.7).
   */
  private writeControl(value: number): void {
    const { control } = this.state;
    const locked = control & WRITE_ONCE && this.chip.mode() !== 'debug';
    this.state.control = locked ? (value & (WCR.WT | WCR.WDE)) | (control & WRITE_ONCE) : value;
    this.restartFrom(value & ~control & WCR.WDE ? extract(value, WCR.WT) : this.count);
  }

  private writeService(value: number): void {
    if (this.state.primed && value === 0xaaaa) this.restartFrom(extract(this.state.control, WCR.WT));
    this.state.primed = value === 0x5555;
  }

  private get shouldRun(): boolean {
    const { control } = this.state;
    return (control & WCR.WDE) !== 0 && !(control & (FREEZE_BITS[this.chip.mode()] ?? 0));
  }

  private get count(): number {
    const { count, countedTo, running } = this.state;
    return running ? count - (this.clock.ticks - countedTo) : count;
  }

  private restartFrom(count: number): void {
    Object.assign(this.state, { count, countedTo: this.clock.ticks, running: this.shouldRun });
    this.underflow.at(this.state.running ? this.clock.cycleAfter(count + 1) : Infinity);
  }
}
