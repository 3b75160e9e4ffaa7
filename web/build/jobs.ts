import type { Project } from '../../core/project/project';
import { build } from '../../core/toolchain/build';
import type { SourceFile, SourcePosition } from '../../core/toolchain/diagnostic';
import { writeDefines } from './defines';
import { LanguageService, LIBRARY } from './language/language-service';
import { sameFiles } from './source-files';

/** What a build depends on. */
export type BuildInput = Pick<Project, 'files' | 'build'>;

let service = new LanguageService([]);

/** Questions come in bursts about the same text, which is analysed once. */
function serviceFor({ files, build: { defines } }: BuildInput): LanguageService {
  if (!sameFiles(service.sources, files) || writeDefines(service.defines) !== writeDefines(defines))
    service = new LanguageService(files, defines);
  return service;
}

/** What the build worker can be asked to do. Arguments and results are plain data. */
export const JOBS = {
  build,
  complete: (input: BuildInput, at: SourcePosition) => serviceFor(input).complete(at),
  describe: (input: BuildInput, at: SourcePosition, word: string) => serviceFor(input).describe(at, word),
  libraryNames: (): string[] => LIBRARY.map(({ name }) => name),
  libraryFile: (name: string): SourceFile | undefined => LIBRARY.find((file) => file.name === name),
};

export type Jobs = typeof JOBS;

export interface JobRequest {
  job: keyof Jobs;
  args: unknown[];
}
