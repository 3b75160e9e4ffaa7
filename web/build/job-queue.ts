/** What a worker posts back for each request. */
export type Reply<Result> = { result: Result } | { failure: string };

/** The part of a Web Worker that the queue uses. */
export type JobWorker = Pick<Worker, 'postMessage' | 'terminate' | 'onmessage' | 'onerror'>;

interface Job {
  request: unknown;
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/** How long a cancelled job may run on. Most end by themselves, which keeps the worker and its compiled library. */
export const GRACE_MS = 3000;

/** A worker that runs out of memory may vanish with no event, so silence this long counts as its death. */
export const SILENCE_MS = 120_000;

/** Runs jobs in a worker, one at a time. The worker starts on first use, and again after it dies or is stopped. */
export class JobQueue {
  private worker?: JobWorker;
  private running?: Job;
  private waiting: Job[] = [];
  private deadline?: ReturnType<typeof setTimeout>;

  constructor(private readonly startWorker: () => JobWorker) {}

  /** Gives undefined as soon as `signal` aborts, and rejects if the worker fails. */
  run<Result>(request: unknown, signal?: AbortSignal): Promise<Result | undefined> {
    if (signal?.aborted) return Promise.resolve(undefined);
    return new Promise((resolve, reject) => {
      const job: Job = { request, resolve, reject };
      signal?.addEventListener('abort', () => this.cancel(job), { once: true });
      this.waiting.push(job);
      this.startNext();
    });
  }

  private cancel(job: Job): void {
    job.resolve(undefined);
    this.waiting = this.waiting.filter((other) => other !== job);
    if (job === this.running) this.allow(GRACE_MS);
  }

  private startNext(): void {
    if (this.running) return;
    this.running = this.waiting.shift();
    if (!this.running) return;
    this.allow(SILENCE_MS);
    try {
      this.worker ??= this.connect();
      this.worker.postMessage(this.running.request);
    } catch (error) {
      this.abandonWorker(String(error));
    }
  }

  private connect(): JobWorker {
    const worker = this.startWorker();
    worker.onmessage = ({ data }: MessageEvent<Reply<unknown>>): void => this.finish(data);
    worker.onerror = (event: ErrorEvent): void => {
      event.preventDefault();
      this.abandonWorker(event.message || 'it could not be loaded');
    };
    return worker;
  }

  private allow(milliseconds: number): void {
    clearTimeout(this.deadline);
    this.deadline = setTimeout(() => this.abandonWorker('it stopped answering'), milliseconds);
  }

  private abandonWorker(failure: string): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.finish({ failure });
  }

  private finish(reply: Reply<unknown>): void {
    clearTimeout(this.deadline);
    if ('failure' in reply) this.running?.reject(new Error(reply.failure));
    else this.running?.resolve(reply.result);
    this.running = undefined;
    this.startNext();
  }
}
