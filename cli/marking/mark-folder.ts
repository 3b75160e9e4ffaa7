import { closeSync, statSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { longestSeconds } from '../../core/project/scenario/scenario';
import { InputError } from '../../core/text/input-error';
import { describeDuration } from '../../core/text/numbers';
import { inWords, openOutput } from '../files';
import { listFolder } from '../folder';
import { readScenario } from '../scenario-file';
import { type BuildFlags, buildSettings, readFiles, toSources } from '../sources';
import { type Outcome, runInPool, WORKER_HEAP_MEGABYTES } from './pool';
import { startProgress } from './progress';
import type { Assignment, Mark } from './submission';
import { csvOf, rowFor } from './table';
import type { Job } from './worker';

export interface MarkFlags extends BuildFlags {
  output?: string;
  json?: boolean;
  with?: string[];
  jobs?: number;
  timeout?: number;
}

/** Unless told otherwise, a submission gets this long to build, and may run this many times slower than the chip. */
const BUILD_SECONDS = 60;
const SLOWEST_RUN = 20;
/** Without it, Excel reads accents wrongly. */
const BYTE_ORDER_MARK = '\ufeff';

function readAssignment(scenarioPaths: readonly string[], flags: MarkFlags): Assignment {
  const headers = (flags.I ?? []).flatMap((folder) =>
    listFolder(folder).flatMap(({ name }) => (/\.(h|inc)$/i.test(name) ? join(folder, name) : [])),
  );
  const sources = toSources(readFiles([...headers, ...(flags.with ?? [])]));
  const given = new Map(sources.map(({ name, text }) => [basename(name), { name: basename(name), text }]));
  return { scenarios: scenarioPaths.map(readScenario), build: buildSettings(flags), given: [...given.values()] };
}

/** The teacher's own files may be in the folder too. */
function submissionsIn(folder: string, notSubmissions: readonly string[]): string[] {
  if (!inWords('read', folder, () => statSync(folder)).isDirectory())
    throw new InputError(
      `${folder} is not a folder; the folder of submissions comes first, unpacked, and then the scenarios`,
    );
  const skipped = new Set(notSubmissions.map((path) => resolve(path)));
  const names = listFolder(folder).flatMap(({ name }) => (skipped.has(resolve(folder, name)) ? [] : name));
  if (names.length === 0) throw new InputError(`${folder} holds no submissions`);
  return names;
}

function markOf(outcome: Outcome<Mark>, seconds: number): Mark {
  if ('answer' in outcome) return outcome.answer;
  const problem =
    outcome.lost === 'time'
      ? `it took more than ${describeDuration(seconds)} of real time, and was given up (see --timeout)`
      : `the process that was marking it died, perhaps for want of more than ${WORKER_HEAP_MEGABYTES} MB of memory`;
  return { scenarios: [], problem };
}

export async function markFolder(folder: string, scenarioPaths: string[], flags: MarkFlags): Promise<void> {
  const { output, json } = flags;
  const assignment = readAssignment(scenarioPaths, flags);
  const { scenarios } = assignment;
  const names = submissionsIn(folder, [...scenarioPaths, ...(flags.with ?? []), ...(flags.I ?? []), output ?? folder]);
  // Opened now, so that a path that cannot be written costs no marking.
  const file = output === undefined ? undefined : openOutput(output);

  const simulated = scenarios.flatMap(({ steps }) => steps).reduce((sum, step) => sum + longestSeconds(step), 0);
  const seconds = flags.timeout ?? Math.ceil(BUILD_SECONDS + SLOWEST_RUN * simulated);
  const outcomes = await runInPool<Mark>(
    names.map((name): Job => ({ path: join(folder, name), assignment })),
    {
      script: join(dirname(fileURLToPath(import.meta.url)), 'mark-worker.js'),
      size: Math.min(flags.jobs ?? availableParallelism(), names.length),
      timeoutMs: 1000 * seconds,
      onDone: startProgress(names.length),
    },
  );

  const rows = names.map((name, index) => rowFor(name.normalize(), markOf(outcomes[index], seconds)));
  const report = json
    ? `${JSON.stringify({ scenarios: scenarios.map(({ name }) => name), submissions: rows })}\n`
    : csvOf(rows, scenarios);
  if (file === undefined) process.stdout.write(report);
  else {
    inWords('write', output ?? '', () => writeFileSync(file, json ? report : BYTE_ORDER_MARK + report));
    closeSync(file);
  }
  const count = (wanted: string): number => rows.filter(({ result }) => result === wanted).length;
  process.stderr.write(`${count('pass')} passed, ${count('fail')} failed, ${count('error')} could not be run\n`);
}
