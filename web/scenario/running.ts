import { create } from 'zustand';
import type { Image } from '../../core/image/image';
import type { Run } from '../../core/project/run';
import type { SourceFile } from '../../core/toolchain/diagnostic';
import { showPanel } from '../app/layout';
import { buildProject, hasSources } from '../build/build-project';
import { perform } from '../debugger/navigation';
import { loadImage, pause, useEmulator } from '../emulator/emulator';
import { connectService } from '../emulator/services';
import { currentProject, useProject } from '../project/store';
import { messageOf } from '../ui/notices';
import type service from './service';
import type { Outcome } from './service';

export const scenarioService = connectService<typeof service>('scenario');

/** A problem with no line is not in the scenario's text. */
export type Verdict = Outcome | { problem: string; line?: undefined };

interface Runs {
  /** The id of the panel whose run is under way. */
  busy?: string;
  /** Each panel's latest, for the open project. */
  verdicts: Record<string, Verdict | undefined>;
}

export const useRuns = create<Runs>(() => ({ verdicts: {} }));

export const forgetVerdicts = (): void => useRuns.setState({ verdicts: {} });

useProject.subscribe(({ opened }, before) => opened !== before.opened && forgetVerdicts());

/** The opened image, or else a build of the sources as they stand. Throws if there is neither. */
export async function projectFirmware(): Promise<Image> {
  const project = currentProject();
  const built = !project.firmware && hasSources(project);
  const image = built ? await buildProject() : useEmulator.getState().image;
  if (image) return image;
  throw new Error(
    built ? 'The program does not build. Its errors are listed under the code.' : 'There is no firmware to run.',
  );
}

/** Which loading of the board each run was last played on. */
const generations = new WeakMap<Run, number>();

/** Puts a scenario's run on the board, paused at a cycle. It can be stepped from there, in either direction. */
export async function showMoment(run: Run, cycle: number): Promise<void> {
  if (generations.get(run) !== useEmulator.getState().generation) {
    loadImage(run.image, { run: false, recorded: run });
    // The timeline is enough: the bar for a stranger's replay would only repeat it.
    useEmulator.setState({ replay: undefined });
    generations.set(run, useEmulator.getState().generation);
  }
  await perform({ type: 'seek', cycle });
}

/** Leaves the board at the moment of failure, or else running afresh. Resolves to whether it passed. */
export async function runScenarioFor(panel: string, file: SourceFile, adviceOff: readonly string[]): Promise<boolean> {
  const { opened, project } = useProject.getState();
  const stillOpen = (): boolean => useProject.getState().opened === opened;
  const show = (verdict: Verdict | undefined): void => {
    if (stillOpen()) useRuns.setState(({ verdicts }) => ({ verdicts: { ...verdicts, [panel]: verdict } }));
  };
  show(undefined);
  useRuns.setState({ busy: panel });
  try {
    const image = await projectFirmware();
    pause();
    const outcome = await scenarioService.request('run', file, image, { clockHz: project.board.clockHz, adviceOff });
    if (!outcome || !stillOpen()) return false;
    if ('problem' in outcome || outcome.result.passed) loadImage(image, { run: true });
    else await showMoment(outcome.run, outcome.result.cycles);
    show(outcome);
    // On a narrow screen, the code shares its place with the panel.
    if (stillOpen()) showPanel(panel);
    return 'result' in outcome && outcome.result.passed;
  } catch (error) {
    show({ problem: messageOf(error) });
    return false;
  } finally {
    useRuns.setState({ busy: undefined });
  }
}
