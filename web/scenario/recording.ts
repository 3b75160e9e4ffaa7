import { create } from 'zustand';
import type { BoardSettings } from '../../core/project/board-settings';
import { isProgramSource } from '../../core/toolchain/source-names';
import { loadImage, pause, useEmulator } from '../emulator/emulator';
import { currentProject, updateProject } from '../project/store';
import { notify } from '../ui/notices';
import { projectFirmware, scenarioService } from './running';

/** While a recording is being made, how the board was set as it began. The board's own history holds the rest. */
export const useRecording = create<{ settings?: BoardSettings }>(() => ({}));

useEmulator.subscribe(({ generation }, before) => {
  if (generation === before.generation || !useRecording.getState().settings) return;
  useRecording.setState({ settings: undefined });
  notify({ kind: 'info', text: 'The board was loaded afresh, so the recording was given up.' });
});

export async function startRecording(): Promise<void> {
  loadImage(await projectFirmware(), { run: true });
  useRecording.setState({ settings: currentProject().board });
}

/** Adds a scenario to the project under a name that is free, and gives that name. */
export function addScenario(stem: string, text: string): string {
  const taken = new Set(currentProject().files.map(({ name }) => name.toLowerCase()));
  let name = `${stem}.yaml`;
  for (let copy = 2; taken.has(name); copy++) name = `${stem}-${copy}.yaml`;
  updateProject(({ files }) => ({ files: [...files, { name, text }] }));
  return name;
}

/** What a scenario's `firmware` would be, if the project's files were saved beside it. */
export function firmwareNames(): string[] {
  const { firmware, files } = currentProject();
  return firmware ? [firmware.name] : files.map(({ name }) => name).filter(isProgramSource);
}

/** Resolves to the name of the new scenario, unless it is cancelled. */
export async function finishRecording(): Promise<string | undefined> {
  const { settings = {} } = useRecording.getState();
  useRecording.setState({ settings: undefined });
  pause();
  const text = await scenarioService.request('record', settings, firmwareNames());
  return text && addScenario('recorded', text);
}
