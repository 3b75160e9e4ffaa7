import type { ChipMode } from '../../core/board/view';
import { DEFAULT_CLOCK_HZ } from '../../core/chip/registers/memory-map';
import { describeFrequency } from '../../core/text/numbers';
import { updateProject, useProject } from '../project/store';
import { Select } from '../ui/fields';
import type { Status } from '../worker/protocol';
import { restart, useEmulator } from './emulator';

const CLOCKS_HZ = [8_000_000, 8_192_000, 12_288_000, DEFAULT_CLOCK_HZ, 20_000_000, 24_576_000, 32_768_000, 34_000_000];

/** A board that naps between interrupts is still just running, or the word would flicker. */
const NOTABLE_MODES: Partial<Record<ChipMode, string>> = {
  debug: 'Halted in debug mode',
  reset: 'Held in reset',
  standby: 'Off, on battery',
  off: 'Off',
};

function describeState({ running, mode, stop }: Status): string {
  if (running) return NOTABLE_MODES[mode] ?? 'Running';
  return stop && stop.reason !== 'paused' ? stop.message : 'Paused';
}

function describeTime({ running, cycles, clockHz }: Status, speed: number): string {
  const seconds = cycles / clockHz;
  // While it runs, the last digit changes about once a second: each change costs a paint.
  const decimals = running ? Math.max(0, Math.round(-Math.log10(speed))) : 7;
  return `${seconds.toFixed(decimals)} s`;
}

export function RunState() {
  const running = useEmulator((state) => state.status.running);
  const text = useEmulator(({ image, status }) => (image ? describeState(status) : 'No program on the board'));
  return (
    <span className="run-state" role="status" aria-label="Board" data-running={running} title={text}>
      {text}
    </span>
  );
}

export function SimulatedTime() {
  const time = useEmulator(({ status, speed }) => describeTime(status, speed));
  return (
    <span className="figure" role="timer" aria-label="Simulated time" title="Simulated time">
      {time}
    </span>
  );
}

export function SpeedReached() {
  const reached = useEmulator(({ status }) => (status.running ? status.speedReached : undefined));
  const lagging = useEmulator(({ speed }) => reached !== undefined && speed < Infinity && reached < speed * 0.9);
  if (reached === undefined) return null;
  const figure = reached.toLocaleString('en', { minimumSignificantDigits: 2, maximumSignificantDigits: 2 });
  return (
    <span className="figure" role="timer" aria-label="Speed reached" data-lagging={lagging} title="The speed reached">
      {figure}×<span className="wide-only"> real time</span>
    </span>
  );
}

/** A board's clock is fixed, so a new choice starts the program again. */
export function ClockChoice() {
  const clockHz = useProject((state) => state.project.board.clockHz ?? DEFAULT_CLOCK_HZ);
  const options = [...new Set([...CLOCKS_HZ, clockHz])]
    .sort((a, b) => a - b)
    .map((value) => ({ value, label: value % 1000 ? describeFrequency(value) : `${value / 1e6} MHz` }));
  const choose = (chosen: number) => {
    updateProject(({ board }) => ({ board: { ...board, clockHz: chosen } }));
    restart({ run: useEmulator.getState().status.running });
  };
  return <Select small label="CPU clock" value={clockHz} options={options} onChange={choose} />;
}
