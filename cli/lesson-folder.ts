import { join } from 'node:path';
import { lessonProject, readLesson, TEXT_FILE } from '../core/project/lesson/lesson';
import { readSources } from '../core/project/open-files';
import type { Project } from '../core/project/project';
import { parseScenario } from '../core/project/scenario/scenario';
import { InputError } from '../core/text/input-error';
import { isSource } from '../core/toolchain/source-names';
import { readFolder } from './folder';
import { type BuildFlags, buildSettings } from './sources';

/** A starter need not build, but a check that cannot be read would fail every student. Throws InputError. */
export function readLessonFolder(folder: string, flags: BuildFlags & { withSolution?: boolean }): Project {
  const found = readFolder(folder).filter(({ name }) => isSource(name) || /^[^/]+\.(md|ya?ml)$/i.test(name));
  if (!found.some(({ name }) => name.toLowerCase() === TEXT_FILE))
    throw new InputError(
      `${folder} is a folder with no ${TEXT_FILE}, so it is no lesson; name the files in it instead`,
    );
  const files = readSources(found);
  const { check } = readLesson(files);
  parseScenario(join(folder, check.name), check.text);
  const project = lessonProject(files, { withSolution: flags.withSolution ?? false });
  const build = buildSettings(flags);
  return { ...project, build: { ...build, optimise: build.optimise ?? project.build.optimise } };
}
