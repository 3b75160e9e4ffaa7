import { OCMR, ONCE_REGISTER_BITS } from '../../chip/registers/once';
import { type Net, type Pin, Strength, type Wiring } from '../../sim/net';
import type { Part } from '../../sim/part';
import type { Timer } from '../../sim/scheduler';
import type { ProbeCommand } from '../inputs';
import type { ProbeView } from '../view';
import { type Outcome, procedure, type Scan } from './probe-procedures';

const CLOCKS_PER_HALF_TCK = 8;
export const MAX_PROBE_COMMANDS = 32;

// TMS on the way from Run-Test/Idle to Shift-IR, from Exit1-IR to Shift-DR, and from Exit1-DR back again.
const TO_SHIFT_IR = [0, 1, 1, 0, 0];
const TO_SHIFT_DR = [1, 1, 0, 0];
const TO_IDLE = [1, 0];

interface Beat {
  select: number;
  dataIn: number;
  /** The bit of the data register that is on TDO, if one is. */
  bit?: number;
}

function beatsOf({ command, words }: Scan): Beat[] {
  const travel = (path: number[]): Beat[] => path.map((select) => ({ select, dataIn: 1 }));
  const shift = (length: number, source: readonly number[]): Beat[] =>
    Array.from({ length }, (_, bit) => ({ select: Number(bit === length - 1), dataIn: (source[bit >> 5] >> bit) & 1 }));
  const data = shift(ONCE_REGISTER_BITS[command & OCMR.RS] ?? 1, words).map((beat, bit) => ({ ...beat, bit }));
  return [...travel(TO_SHIFT_IR), ...shift(8, [command]), ...travel(TO_SHIFT_DR), ...data, ...travel(TO_IDLE)];
}

/** A debug probe that knows nothing of the chip but its JTAG pins. */
export class Probe implements Part {
  readonly state = {
    queue: [] as ProbeCommand[],
    /** What came out of each scan of the first command. The last is still coming. */
    scans: [] as { words: number[] }[],
    /** Counts TCK's edges in the present scan. Each beat is a fall and a rise. */
    edges: 0,
    log: [] as ProbeView['log'],
  };
  private readonly pins: Record<'clock' | 'select' | 'dataIn', Pin>;
  private readonly dataOut: Net;
  private readonly timer: Timer;
  private beats: Beat[] = [];

  constructor(wiring: Wiring) {
    const [clock, select, dataIn] = ['TCK', 'TMS', 'TDI'].map((name) => wiring.net(name).connect(Strength.resistor));
    this.pins = { clock, select, dataIn };
    this.dataOut = wiring.net('TDO');
    this.timer = wiring.scheduler.timer('probe', () => this.edge());
  }

  get busy(): boolean {
    return this.timer.armed;
  }

  ask(command: ProbeCommand): void {
    if (this.state.queue.length >= MAX_PROBE_COMMANDS) this.refuse(command, 'Too many commands are waiting.');
    else if (this.state.queue.push({ ...command }) === 1) this.nextScan();
  }

  refuse(command: ProbeCommand, error: string): void {
    this.record(command, { values: [], error });
  }

  unplug(): void {
    Object.assign(this.state, { queue: [], scans: [], edges: 0 });
    this.timer.cancel();
    this.refresh();
  }

  refresh(): void {
    const { queue, scans } = this.state;
    const step = queue.length > 0 ? this.replay(scans.length - 1) : undefined;
    this.beats = step && !step.done ? beatsOf(step.value) : [];
    this.drive();
  }

  /** A procedure's place is not plain data, so it is found again by feeding it the scans that are over. */
  private replay(finishedScans: number): IteratorResult<Scan, Outcome> {
    const steps = procedure(this.state.queue[0]);
    let step = steps.next();
    for (const { words } of this.state.scans.slice(0, finishedScans)) if (!step.done) step = steps.next(words);
    return step;
  }

  private nextScan(): void {
    const { state } = this;
    state.edges = 0;
    while (state.queue.length > 0) {
      const step = this.replay(state.scans.length);
      if (!step.done) break;
      this.record(state.queue[0], step.value);
      Object.assign(state, { queue: state.queue.slice(1), scans: [] });
    }
    if (state.queue.length > 0) {
      state.scans.push({ words: [] });
      this.timer.after(CLOCKS_PER_HALF_TCK);
    }
    this.refresh();
  }

  private edge(): void {
    const { state } = this;
    const beat = this.beats[state.edges >> 1];
    const words = state.scans.at(-1)?.words;
    if (!beat || !words) {
      this.nextScan();
      return;
    }
    if (state.edges % 2 === 1 && beat.bit !== undefined) {
      words[beat.bit >> 5] = (words[beat.bit >> 5] | (Number(this.dataOut.high) << beat.bit)) >>> 0;
    }
    state.edges++;
    this.timer.after(CLOCKS_PER_HALF_TCK);
    this.drive();
  }

  /** Between scans it lets go, and the chip's pull-ups hold the pins high. */
  private drive(): void {
    const { edges } = this.state;
    const beat = edges > 0 ? this.beats[(edges - 1) >> 1] : undefined;
    this.pins.clock.drive(beat ? edges % 2 === 0 : null);
    this.pins.select.drive(beat ? beat.select === 1 : null);
    this.pins.dataIn.drive(beat ? beat.dataIn === 1 : null);
  }

  private record(command: ProbeCommand, outcome: Outcome): void {
    this.state.log = [...this.state.log.slice(1 - MAX_PROBE_COMMANDS), { command: { ...command }, ...outcome }];
  }
}
