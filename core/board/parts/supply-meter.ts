import type { Part } from '../../sim/part';
import type { Scheduler } from '../../sim/scheduler';
import type { ChipMode, SupplyView } from '../view';

/** Table A-2 gives these at 34 MHz. Where the clock runs, the current is taken to be in proportion to it. */
const TABLE_HZ = 34e6;
const CLOCKED_AMPERES = { run: 40e-3, debug: 40e-3, reset: 40e-3, wait: 3e-3, doze: 3e-3 };
const STEADY_AMPERES = { stop: 60e-6, standby: 3e-6, off: 0 };

export const CHIP_MODES = Object.keys({ ...CLOCKED_AMPERES, ...STEADY_AMPERES }) as readonly ChipMode[];

const perMode = (value: (mode: ChipMode) => number): Record<ChipMode, number> =>
  Object.fromEntries(CHIP_MODES.map((mode) => [mode, value(mode)])) as Record<ChipMode, number>;

/** Counts the time that the chip spends in each mode, and estimates its current from the manual's figures. */
export class SupplyMeter implements Part {
  readonly state = { mode: 'run' as ChipMode, since: 0, clocksIn: perMode(() => 0) };

  constructor(private readonly scheduler: Scheduler) {}

  enter(mode: ChipMode): void {
    const { state } = this;
    state.clocksIn[state.mode] += this.scheduler.now - state.since;
    state.since = this.scheduler.now;
    state.mode = mode;
  }

  view(): SupplyView {
    const { now, clockHz } = this.scheduler;
    const { mode: current, since, clocksIn } = this.state;
    const table: Record<ChipMode, number> = { ...CLOCKED_AMPERES, ...STEADY_AMPERES };
    const amperes = perMode((mode) => table[mode] * (mode in CLOCKED_AMPERES ? clockHz / TABLE_HZ : 1));
    const secondsIn = perMode((mode) => (clocksIn[mode] + (mode === current ? now - since : 0)) / clockHz);
    const charge = CHIP_MODES.reduce((sum, mode) => sum + amperes[mode] * secondsIn[mode], 0);
    return { present: amperes[current], average: now > 0 ? (charge * clockHz) / now : amperes[current], secondsIn };
  }
}
