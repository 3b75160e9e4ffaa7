// Turns the FILE... of `run` and `test` into a board that is ready to run.

import { type Command, InvalidArgumentError } from 'commander';
import { Board } from '../core/board/board';
import type { StampedInput } from '../core/board/inputs';
import { looksLikeImage } from '../core/image/read';
import type { ProjectDocument } from '../core/project/document';
import { looksLikeLink } from '../core/project/link-pattern';
import type { Project } from '../core/project/project';
import { InputError } from '../core/text/input-error';
import { grouped } from '../core/text/numbers';
import { parseFrequency } from '../core/text/quantities';
import { isSource } from '../core/toolchain/source-names';
import {
  addAtOption,
  addBuildOptions,
  type BuildFlags,
  buildSettings,
  type InputFile,
  imageFrom,
  readFiles,
  reportDiagnostics,
} from './sources';

export interface FirmwareFlags extends BuildFlags {
  at?: number;
  clock?: number;
}

export interface Firmware {
  board: Board;
  /** A replay's inputs, each to be given when its cycle comes. */
  recorded: readonly StampedInput[];
  /** Present when it came from a project file or a link. */
  project?: Project;
}

export function addFirmwareOptions(command: Command): Command {
  return addAtOption(addBuildOptions(command)).option(
    '--clock <hz>',
    "the CPU's clock, from 8MHz to 34MHz (default: 16384000)",
    (text) => {
      const hertz = parseFrequency(text);
      if (hertz === undefined) throw new InvalidArgumentError('Write a frequency, such as 16384000 or 20MHz.');
      return hertz;
    },
  );
}

/** Prints a build's diagnostics on standard error. Throws InputError. */
export async function openFirmware(paths: readonly string[], flags: FirmwareFlags): Promise<Firmware> {
  if (paths.some(looksLikeLink)) {
    if (paths.length > 1) throw new InputError('give a link alone, with no other files');
    const { readLink } = await import('../core/project/link');
    return openDocument(readLink(paths[0]), flags);
  }
  const files = readFiles(paths);
  const document = files.length === 1 ? await documentOf(files[0]) : undefined;
  if (document) return openDocument(document, flags);
  const { image } = await imageFrom(files, flags);
  return { board: new Board(image, { clockHz: flags.clock }), recorded: [] };
}

/** The readers of projects are loaded only when needed, so that running an image starts quickly. */
async function documentOf(file: InputFile): Promise<ProjectDocument | undefined> {
  if (isSource(file.name) || looksLikeImage(file.name, file.bytes)) return undefined;
  const { documentIn, openFiles } = await import('../core/project/open-files');
  if (!/\.zip$/i.test(file.name)) return documentIn(file);
  const { documents } = openFiles([file]);
  if (documents.length > 1) throw new InputError(`${file.name} holds ${documents.length} projects; give one`);
  return documents[0];
}

async function openDocument({ project, run }: ProjectDocument, flags: FirmwareFlags): Promise<Firmware> {
  const { boardAt, boardFor } = await import('../core/project/sessions');
  if (run) {
    if (flags.clock !== undefined && flags.clock !== run.clockHz) {
      throw new InputError(`this run was caught at ${grouped(run.clockHz)} Hz, and --clock cannot change that`);
    }
    return { board: boardAt(run), recorded: run.recording.inputs, project };
  }
  const { projectImage } = await import('../core/project/project-image');
  const { image, diagnostics, warnings } = projectImage(project, buildSettings(flags));
  for (const warning of warnings) process.stderr.write(`warning: ${warning}\n`);
  reportDiagnostics(diagnostics);
  if (!image) throw new InputError('the build failed');
  return {
    board: boardFor(image, { ...project.board, clockHz: flags.clock ?? project.board.clockHz }),
    recorded: [],
    project,
  };
}
