import { build } from '../../core/toolchain/build';
import type { SourceFile, SourcePosition } from '../../core/toolchain/diagnostic';
import { LanguageService, LIBRARY } from './language/language-service';
import { sameFiles } from './source-files';

let service = new LanguageService([]);

/** Questions come in bursts about the same text, which is analysed once. */
function serviceFor(sources: readonly SourceFile[]): LanguageService {
  if (!sameFiles(service.sources, sources)) service = new LanguageService(sources);
  return service;
}

/** What the build worker can be asked to do. Arguments and results are plain data. */
export const JOBS = {
  build,
  complete: (sources: readonly SourceFile[], at: SourcePosition) => serviceFor(sources).complete(at),
  describe: (sources: readonly SourceFile[], at: SourcePosition, word: string) =>
    serviceFor(sources).describe(at, word),
  libraryNames: (): string[] => LIBRARY.map(({ name }) => name),
  libraryFile: (name: string): SourceFile | undefined => LIBRARY.find((file) => file.name === name),
};

export type Jobs = typeof JOBS;

export interface JobRequest {
  job: keyof Jobs;
  args: unknown[];
}
