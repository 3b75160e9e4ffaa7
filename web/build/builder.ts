import type { BuildOptions, BuildResult } from '../../core/toolchain/build';
import type { SourceFile } from '../../core/toolchain/diagnostic';
import { JobQueue } from './job-queue';
import type { JobRequest, Jobs } from './jobs';

const queue = new JobQueue(() => new Worker(new URL('./build.worker.ts', import.meta.url), { type: 'module' }));

/** Runs a job in the build worker. Gives undefined if it is cancelled, and rejects if the worker dies. */
export function runJob<Name extends keyof Jobs>(
  job: Name,
  args: Parameters<Jobs[Name]>,
  signal?: AbortSignal,
): Promise<ReturnType<Jobs[Name]> | undefined> {
  return queue.run({ job, args } satisfies JobRequest, signal);
}

/** Builds any sources, with no effect on the page. */
export function buildSources(
  sources: readonly SourceFile[],
  options: BuildOptions,
  signal?: AbortSignal,
): Promise<BuildResult | undefined> {
  return runJob('build', [[...sources], options], signal);
}
