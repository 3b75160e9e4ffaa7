import type { Image } from '../../core/image/image';
import type { Project } from '../../core/project/project';
import type { Run } from '../../core/project/run';
import { isProgramSource } from '../../core/toolchain/source-names';
import { buildProject } from '../build/build-project';
import { emulatorService } from '../emulator/client';
import { loadImage, useEmulator } from '../emulator/emulator';
import { dismissNotice, messageOf, notify, notifyError } from '../ui/notices';
import { hasUnsavedWork, replaceProject, saveNow } from './autosave';
import { readProject, type Summary } from './database';
import { currentProject, useProject } from './store';

/** Whatever was said about the last thing opened gives way to the next. */
export const OPENING_TOPIC = 'opening';

export interface OpenOptions {
  run: boolean;
  /** Its image, where that is already built. */
  image?: Image;
  recorded?: Run;
  /** Its record in storage, if it has one. */
  stored?: Summary;
  /** Called as soon as it has taken the open project's place, before it is built. */
  onOpened?(): void;
}

/**
 * Saves the open project, puts this one in its place, builds it and loads the board. Resolves to false if the user
 * would rather keep work that cannot be saved. Rejects, with nothing changed, if the board cannot take its image.
 */
export async function openProject(project: Project, options: OpenOptions): Promise<boolean> {
  const { run, recorded, stored, onOpened } = options;
  const image = recorded?.image ?? options.image ?? (await firmwareImage(project));
  if (recorded) await emulatorService.request('tryRun', recorded);
  if (!(await secureWork())) return false;

  dismissNotice(OPENING_TOPIC);
  const board = recorded ? { ...project.board, clockHz: recorded.clockHz } : project.board;
  replaceProject({ ...project, board, layout: project.layout ?? currentProject().layout }, stored);
  onOpened?.();
  if (image) loadImage(image, { run, recorded });
  else await buildAndLoad(run);
  return true;
}

async function firmwareImage({ firmware }: Project): Promise<Image | undefined> {
  if (!firmware) return undefined;
  const { readImage } = await import('../../core/image/read');
  const { image } = readImage(firmware.name, firmware.bytes, firmware);
  await emulatorService.request('tryImage', image).catch((error) => {
    throw new Error(`${firmware.name}: ${messageOf(error)}`);
  });
  return image;
}

/** True once no work would be lost, or the user has let it go. */
async function secureWork(): Promise<boolean> {
  do {
    if (!(await saveNow())) return (await import('./unsaved-dialog')).askToLetGo();
  } while (hasUnsavedWork());
  return true;
}

async function buildAndLoad(run: boolean): Promise<void> {
  const { project, opened } = useProject.getState();
  const { generation } = useEmulator.getState();
  const buildable = project.files.some(({ name }) => isProgramSource(name));
  const image = buildable ? await buildProject() : undefined;
  if (useProject.getState().opened !== opened || useEmulator.getState().generation !== generation) return;
  if (image || !buildable) loadImage(image, { run });
  else if (useEmulator.getState().image) {
    notify({
      kind: 'info',
      topic: OPENING_TOPIC,
      text: `"${project.name}" was not built, so the board keeps the program that it had.`,
    });
  }
}

export async function openSaved(id: string): Promise<boolean> {
  // It may be the open project, with edits on their way to storage.
  await saveNow();
  const saved = await readProject(id);
  if (!saved || saved.summary.deletedAt) return false;
  return openProject(saved.project, { run: true, stored: saved.summary });
}

export function reportOpening(error: unknown): false {
  notifyError(error, OPENING_TOPIC);
  return false;
}

/** Opens whatever was chosen or dropped, and says so if it cannot. */
export function openFiles(files: readonly File[]): Promise<unknown> {
  return import('./open-files').then((module) => module.openFiles(files)).catch(reportOpening);
}

/** Adds text files to the open project, in place of any of the same name. */
export function addFiles(files: readonly File[]): Promise<unknown> {
  return import('./open-files').then((module) => module.addFiles(files)).catch(reportOpening);
}
