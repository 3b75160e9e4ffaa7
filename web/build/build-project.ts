import { create } from 'zustand';
import type { Image } from '../../core/image/image';
import type { BuildResult } from '../../core/toolchain/build';
import type { SourceFile } from '../../core/toolchain/diagnostic';
import { isProgramSource } from '../../core/toolchain/source-names';
import { showPanel } from '../app/layout';
import { loadImage } from '../emulator/emulator';
import { currentProject, updateProject, useProject } from '../project/store';
import { dismissNotice, messageOf, notify } from '../ui/notices';
import { buildSources } from './builder';
import type { BuildInput } from './jobs';

interface BuildState {
  building: boolean;
  /** The newest result, which is of older text for a moment after each edit. */
  latest?: BuildInput & BuildResult;
  /** Goes up when a build that the user asked for has errors. */
  failures: number;
}

export const useBuild = create<BuildState>(() => ({ building: false, failures: 0 }));

/** The text behind each image, since the project's moves on while the image runs. */
export const sourcesOfImage = new WeakMap<Image, readonly SourceFile[]>();

const TOPIC = 'build';
let building: AbortController | undefined;

export function currentInput(): BuildInput {
  const { files, build } = currentProject();
  return { files, build };
}

export function isCurrent({ files, build }: BuildInput): boolean {
  return files === currentProject().files && build === currentProject().build;
}

export function hasSources({ files }: BuildInput): boolean {
  return files.some(({ name }) => isProgramSource(name));
}

/** Builds the project as it stands, and shows the result unless the text has moved on meanwhile. */
export async function checkProject(signal: AbortSignal): Promise<BuildResult | undefined> {
  const { latest } = useBuild.getState();
  if (latest && isCurrent(latest)) return latest;
  const { files, build } = currentProject();
  const result = await buildSources(files, build, signal);
  if (result?.image) sourcesOfImage.set(result.image, files);
  if (result && isCurrent({ files, build })) useBuild.setState({ latest: { files, build, ...result } });
  return result;
}

/** The open project's image. Undefined if it has errors, or the build is cancelled or overtaken. */
export async function buildProject(): Promise<Image | undefined> {
  cancelBuild();
  dismissNotice(TOPIC);
  const { opened } = useProject.getState();
  const cancel = new AbortController();
  building = cancel;
  useBuild.setState({ building: true });
  try {
    const result = await checkProject(cancel.signal);
    if (cancel.signal.aborted || opened !== useProject.getState().opened) return undefined;
    if (result && !result.image) {
      useBuild.setState(({ failures }) => ({ failures: failures + 1 }));
      showPanel('editor');
    }
    return result?.image;
  } catch (error) {
    const text = `The build tools stopped: ${messageOf(error)}. Your work is safe, and they restart with the next build.`;
    notify({ kind: 'error', text, topic: TOPIC });
    return undefined;
  } finally {
    if (building === cancel) useBuild.setState({ building: false });
  }
}

export function cancelBuild(): void {
  building?.abort();
}

export async function buildAndRun(): Promise<boolean> {
  if (!hasSources(currentProject())) {
    notify({ kind: 'info', text: 'There is nothing to build. Add a .c or .s file in the editor.', topic: TOPIC });
    return false;
  }
  const image = await buildProject();
  if (!image) return false;
  const { firmware } = currentProject();
  if (firmware) {
    updateProject({ firmware: undefined });
    notify({ kind: 'info', text: `A build of these sources now runs in place of ${firmware.name}.`, topic: TOPIC });
  }
  loadImage(image, { run: true });
  return true;
}
