// Marks one submission. Its build sees its own files and the teacher's, and never the disk.

import { lstatSync } from 'node:fs';
import { basename } from 'node:path';
import { Board } from '../../core/board/board';
import type { Image } from '../../core/image/image';
import { looksLikeImage } from '../../core/image/read';
import { openFiles } from '../../core/project/open-files';
import { projectImage } from '../../core/project/project-image';
import { failedStep, runScenario } from '../../core/project/scenario/runner';
import type { Scenario } from '../../core/project/scenario/scenario';
import { looksLikeZip, type NamedBytes, readZip } from '../../core/project/zip';
import { InputError } from '../../core/text/input-error';
import type { BuildOptions } from '../../core/toolchain/build';
import { formatDiagnostic, type SourceFile } from '../../core/toolchain/diagnostic';
import { isProgramSource } from '../../core/toolchain/source-names';
import { inWords, readInput } from '../files';
import { readFolder } from '../folder';

/** What every submission is marked by. Plain data. */
export interface Assignment {
  scenarios: Scenario[];
  build: BuildOptions;
  /** The teacher's own sources. They take the place of a student's files of the same name. */
  given: SourceFile[];
}

export interface ScenarioMark {
  passed: boolean;
  /** How many of its `expect-` steps held. */
  checksPassed: number;
  failure?: string;
  /** The kinds that it drew. */
  advice: string[];
}

/** A submission that could not be run has a problem, and no scenarios. */
export interface Mark {
  scenarios: ScenarioMark[];
  problem?: string;
}

function filesOf(path: string): NamedBytes[] {
  const entry = inWords('read', path, () => lstatSync(path));
  if (!entry.isFile() && !entry.isDirectory()) throw new InputError('it is a link or a device, not a file or a folder');
  const found = entry.isFile() ? [{ name: basename(path), bytes: readInput(path) }] : readFolder(path);
  const files = found.flatMap((file) => (looksLikeZip(file.name, file.bytes) ? readZip(file) : file));
  // An image beside the sources may be of an older version of them, or of someone else's.
  const hasSources = files.some(({ name }) => isProgramSource(name));
  return hasSources ? files.filter(({ name, bytes }) => !looksLikeImage(name, bytes)) : files;
}

/** Only its program is taken from a project or a link: not its board's settings, nor a state that it was caught in. */
function imageOf(path: string, { build, given }: Assignment): Image {
  const { documents } = openFiles(filesOf(path));
  if (documents.length > 1) throw new InputError(`it holds ${documents.length} projects or links, not one`);
  const [{ project, run }] = documents;
  const hasSources = project.files.some(({ name }) => isProgramSource(name));
  if (given.some(({ name }) => isProgramSource(name)) && project.firmware)
    throw new InputError('it is an image, which cannot be built with the given sources');
  if (run && !project.firmware && !hasSources) return run.image;

  const givenNames = new Set(given.map(({ name }) => name.toLowerCase()));
  const own = project.files.filter(({ name }) => !givenNames.has(basename(name).toLowerCase()));
  const { image, diagnostics } = projectImage({ ...project, files: [...own, ...given] }, build);
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (!image) throw new InputError(`it does not build: ${error && formatDiagnostic(error)}`);
  return image;
}

function markScenario(image: Image, scenario: Scenario): ScenarioMark {
  const result = runScenario(new Board(image, { clockHz: scenario.clockHz }), scenario);
  const failed = failedStep(result);
  const held = result.steps.filter(({ kind, status }) => status === 'passed' && kind.startsWith('expect-'));
  return {
    passed: result.passed,
    checksPassed: held.length,
    advice: [...new Set(result.advice.map(({ id }) => id))],
    failure: failed && `line ${failed.line}: expected: ${failed.expected}. Actual: ${failed.actual}`,
  };
}

export function markSubmission(path: string, assignment: Assignment): Mark {
  try {
    const image = imageOf(path, assignment);
    return { scenarios: assignment.scenarios.map((scenario) => markScenario(image, scenario)) };
  } catch (error) {
    const { message } = error as Error;
    return { scenarios: [], problem: error instanceof InputError ? message : `internal error: ${message}` };
  }
}
