// Writes a scenario from what a person did. Each step is run as it is written, on a new board, and what that board does
// in between becomes the expectations. So the scenario passes, although its times are rounded.

import type { Board } from '../../board/board';
import type { StampedInput } from '../../board/inputs';
import { lcdView } from '../../board/parts/lcd-glass';
import { DEFAULT_CLOCK_HZ } from '../../chip/registers/memory-map';
import { dataField, gestures, stepFor } from './input-steps';
import { parseScenario } from './scenario';
import { Mismatch, type Sliced } from './step';
import { STEP_KINDS } from './steps';
import { Trial } from './trial';
import { VERSION } from './versioned';

const LED_PINS = ['INT4', 'INT5', 'INT6', 'INT7'];
const PWM_PINS = ['PWM0', 'PWM1', 'PWM2', 'PWM3', 'PWM4', 'PWM5'];
const SHORTEST_WINDOW_MS = 20;
const PERIODS_MEASURED = 3;
const LONGEST_TEXT = 60;
/** So that firmware which is a little slower still passes. */
const GRACE = 'within: 100ms';

export interface Performance {
  /** From the board's first clock on. */
  inputs: readonly StampedInput[];
  end: number;
  firmware: readonly string[];
}

class Recorder {
  readonly steps: string[] = [];
  private readonly trial: Trial;
  /** The wait that is yet to be written. */
  private waiting: { since: number; ms: number };
  /** For each thing that can be checked, how it was when it was last written about. */
  private readonly seen = new Map<string, string>();
  private readonly heard = [0, 0];

  constructor(private readonly board: Board) {
    this.trial = new Trial(board);
    this.waiting = { since: board.cycles, ms: 0 };
  }

  /** Lets time pass up to about `cycle`, and writes down what has changed. */
  *watchUntil(cycle: number): Sliced {
    const msLeft = (): number => Math.round((1000 * (cycle - this.board.cycles)) / this.board.clockHz);
    if (msLeft() <= 0) return;
    yield* this.wait(Math.ceil(msLeft() / 2));
    for (const pin of PWM_PINS.toReversed()) yield* this.checkWave(pin, msLeft());
    yield* this.wait(Math.max(msLeft(), 0));
    for (const text of this.instantChecks()) yield* this.write(text);
  }

  /** A step that does not hold is left out, and the time that it took is waited instead. */
  *write(text: string, ms = 0): Sliced<boolean> {
    const [{ kind, given }] = parseScenario('the recording', `version: ${VERSION}\nsteps:\n  - ${text}`).steps;
    try {
      yield* STEP_KINDS[kind].run(this.trial, given);
    } catch (error) {
      if (!(error instanceof Mismatch)) throw error;
      this.waiting.ms += ms;
      return false;
    }
    if (this.waiting.ms > 0) this.steps.push(`wait: ${this.waiting.ms}ms`);
    this.steps.push(text);
    this.waiting = { since: this.board.cycles, ms: 0 };
    return true;
  }

  private *wait(ms: number): Sliced {
    const { board, waiting } = this;
    waiting.ms += ms;
    const end = waiting.since + Math.round((waiting.ms * board.clockHz) / 1000);
    yield* this.trial.pass({ seconds: (end - board.cycles) / board.clockHz });
  }

  private *checkWave(pin: string, msLeft: number): Sliced {
    const { wave } = this.board.net(pin);
    const hz = wave ? this.board.clockHz / wave.period : 0;
    const duty = wave && (wave.inverted ? 1 - wave.width / wave.period : wave.width / wave.period);
    const shape = duty === undefined ? '' : `hz: ${Number(hz.toPrecision(4))}, duty: ${Number(duty.toFixed(3))}`;
    const ms = Math.max(SHORTEST_WINDOW_MS, hz && Math.ceil((1000 * PERIODS_MEASURED) / hz));
    if (shape === (this.seen.get(pin) ?? '') || ms >= msLeft) return;
    if (yield* this.write(`expect-wave: { pin: ${pin}, ${shape || 'hz: 0'}, over: ${ms}ms }`, ms))
      this.seen.set(pin, shape);
  }

  private *instantChecks(): Generator<string> {
    const { board, seen, heard } = this;
    const changed = (name: string, now: string): boolean => now !== (seen.get(name) ?? '') && !!seen.set(name, now);
    for (const [port, { transcript, received }] of board.terminals.entries()) {
      const line = lastLine(transcript.read(heard[port]));
      heard[port] = received;
      if (line.length > 0) yield `expect-uart: { port: ${port}, ${dataField(line)}, ${GRACE} }`;
    }
    for (const [row, line] of lcdView(board.lcd, 0).text.entries()) {
      const text = line.trim();
      if (changed(`row ${row}`, text) && text)
        yield `expect-lcd: { row: ${row}, text: ${JSON.stringify(text)}, ${GRACE} }`;
    }
    for (const pin of LED_PINS) {
      const { high } = board.net(pin);
      if (changed(pin, high ? 'lit' : '')) yield `expect-pin: { pin: ${pin}, level: ${Number(high)}, ${GRACE} }`;
    }
  }
}

/** The last line that has something on it, or the end of that. */
function lastLine(bytes: Uint8Array): Uint8Array {
  const end = bytes.findLastIndex((byte) => byte > 0x20) + 1;
  const line = bytes.subarray(Math.max(end - LONGEST_TEXT, 0), end);
  return line.subarray(line.findLastIndex((byte) => byte === 0x0a || byte === 0x0d) + 1);
}

/** The text of a scenario. `board` is a new one with the same image and clock. */
export function* recordScenario(board: Board, { inputs, end, firmware }: Performance): Sliced<string> {
  const recorder = new Recorder(board);
  for (const { cycle, input } of gestures(inputs, board.clockHz)) {
    const text = stepFor(input);
    if (!text) continue;
    yield* recorder.watchUntil(cycle);
    yield* recorder.write(text);
  }
  // A little more, so that rounding cannot leave out the end of the program.
  yield* recorder.watchUntil(end + board.clockHz / 1000);
  if (board.ended) yield* recorder.write(`expect-exit: { status: ${board.exitStatus} }`);
  yield* recorder.write('expect-no-advice');
  const lines = [
    `version: ${VERSION}`,
    'name: a recorded run',
    `firmware: [${firmware.map((name) => (/^[\w./-]+$/.test(name) ? name : JSON.stringify(name))).join(', ')}]`,
    ...(board.clockHz === DEFAULT_CLOCK_HZ ? [] : [`clock: ${board.clockHz}`]),
    'steps:',
    ...(recorder.steps.length > 0 ? recorder.steps : ['wait: 1ms']).map((text) => `  - ${text}`),
  ];
  return `${lines.join('\n')}\n`;
}
