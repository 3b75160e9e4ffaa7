// Shares jobs among processes. Unlike a thread, a process that runs out of memory cannot take the others with it.

import { type ChildProcess, fork, type Serializable } from 'node:child_process';

export const WORKER_HEAP_MEGABYTES = 400;

export type Outcome<Answer> = { answer: Answer } | { lost: 'time' | 'crash' };

export interface PoolOptions {
  /** A module that answers each message with one of its own. */
  script: string;
  size: number;
  /** The real time that a job may take. */
  timeoutMs: number;
  onDone(): void;
}

/** The longest that a timer can be set for. */
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

function ask<Answer>(worker: ChildProcess, job: Serializable, timeoutMs: number): Promise<Outcome<Answer>> {
  return new Promise((resolve) => {
    const settle = (outcome: Outcome<Answer>): void => {
      clearTimeout(timer);
      worker.off('message', answered).off('exit', crashed).off('error', crashed);
      resolve(outcome);
    };
    const answered = (answer: Answer): void => settle({ answer });
    const crashed = (): void => settle({ lost: 'crash' });
    const timer = setTimeout(() => settle({ lost: 'time' }), Math.min(timeoutMs, LONGEST_TIMEOUT_MS));
    worker.on('message', answered).on('exit', crashed).on('error', crashed);
    worker.send(job, (error) => error && crashed());
  });
}

/** The outcomes are in the order of the jobs. A worker that is lost costs its one job, and is replaced. */
export async function runInPool<Answer>(
  jobs: readonly Serializable[],
  { script, size, timeoutMs, onDone }: PoolOptions,
): Promise<Outcome<Answer>[]> {
  const outcomes: Outcome<Answer>[] = [];
  const waiting = jobs.entries();
  const workers = new Set<ChildProcess>();
  const start = (): ChildProcess => {
    const worker = fork(script, {
      execArgv: [`--max-old-space-size=${WORKER_HEAP_MEGABYTES}`],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    workers.add(worker);
    return worker;
  };
  const end = (worker: ChildProcess | undefined): undefined => {
    if (worker && workers.delete(worker)) worker.kill('SIGKILL');
  };
  // A worker that is busy would not notice that its parent had gone.
  const abandon = (signal: NodeJS.Signals): void => {
    workers.forEach(end);
    process.kill(process.pid, signal);
  };
  const work = async (): Promise<void> => {
    let worker: ChildProcess | undefined;
    for (const [index, job] of waiting) {
      worker ??= start();
      outcomes[index] = await ask(worker, job, timeoutMs);
      if ('lost' in outcomes[index]) worker = end(worker);
      onDone();
    }
    end(worker);
  };
  process.once('SIGINT', abandon).once('SIGTERM', abandon);
  await Promise.all(Array.from({ length: size }, work));
  process.off('SIGINT', abandon).off('SIGTERM', abandon);
  return outcomes;
}
