import { Board } from '../../core/board/board';
import { momentOf } from '../../core/debug/recording';
import type { Image } from '../../core/image/image';
import { type BoardSettings, inputsFor } from '../../core/project/board-settings';
import type { Run } from '../../core/project/run';
import { recordScenario } from '../../core/project/scenario/recorder';
import { type ScenarioResult, scenarioSlices } from '../../core/project/scenario/runner';
import { parseScenario } from '../../core/project/scenario/scenario';
import { LineError } from '../../core/project/scenario/yaml-tree';
import { InputError } from '../../core/text/input-error';
import type { SourceFile } from '../../core/toolchain/diagnostic';
import { defineService } from '../worker/service';

export interface Setting {
  clockHz?: number;
  adviceOff: readonly string[];
}

/** A result and the run that led to it, or else what is wrong with the scenario itself. */
export type Outcome = { result: ScenarioResult; run: Run } | { problem: string; line: number };

const LONGEST_BUSY_MS = 20;

// Scenarios run on boards of their own, in the gaps between the worker's other duties.
export default defineService((host) => {
  let current: object | undefined;
  let share = 0;

  /** Undefined if it is cancelled, or another takes its place. */
  async function drive<Yielded, Result>(
    work: Generator<Yielded, Result, void>,
    onRest?: (latest: Yielded) => void,
  ): Promise<Result | undefined> {
    current = work;
    for (let rested = performance.now(); current === work; ) {
      const next = work.next();
      if (next.done) return next.value;
      if (performance.now() - rested < LONGEST_BUSY_MS) continue;
      onRest?.(next.value);
      await host.breathe();
      rested = performance.now();
    }
    return undefined;
  }

  async function run({ name, text }: SourceFile, image: Image, setting: Setting): Promise<Outcome | undefined> {
    try {
      const scenario = parseScenario(name, text);
      const board = new Board(image, { clockHz: scenario.clockHz ?? setting.clockHz });
      const start = momentOf(board);
      share = 0;
      const result = await drive(scenarioSlices(board, scenario, setting), (done) => {
        share = done / scenario.steps.length;
        host.changed();
      });
      if (!result) return undefined;
      const recording = { start, inputs: result.inputs, end: result.cycles };
      return { result, run: { image, clockHz: board.clockHz, recording, terminals: [] } };
    } catch (error) {
      if (error instanceof LineError) return { problem: error.message, line: error.line };
      throw error;
    }
  }

  /** What has been done to the running board so far, as a scenario. `settings` are those that it started with. */
  function record(settings: BoardSettings, firmware: string[]): Promise<string | undefined> {
    const { image, clockHz, cycles: end } = host.board;
    const board = new Board(image, { clockHz });
    if (host.session.timeline().start > board.cycles)
      throw new InputError("The recording is too long: the board's history no longer reaches back to its start.");
    const inputs = [
      ...inputsFor(settings).map((input) => ({ cycle: board.cycles, input })),
      ...host.session.recording().inputs.filter(({ cycle }) => cycle <= end),
    ];
    return drive(recordScenario(board, { inputs, end, firmware }));
  }

  const cancel = (): void => {
    current = undefined;
  };
  return { requests: { run, record, cancel }, feeds: { progress: () => share }, dispose: cancel };
});
