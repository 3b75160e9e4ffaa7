import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { GRACE_MS, JobQueue, type JobWorker, type Reply, SILENCE_MS } from './job-queue';

class FakeWorker {
  requests: unknown[] = [];
  terminated = false;
  onmessage?: (event: { data: Reply<string> }) => void;
  onerror?: (event: { message: string; preventDefault(): void }) => void;

  postMessage(request: unknown): void {
    this.requests.push(request);
  }

  terminate(): void {
    this.terminated = true;
  }

  answer(result: string): void {
    this.onmessage?.({ data: { result } });
  }
}

let workers: FakeWorker[];
let queue: JobQueue;

beforeEach(() => {
  vi.useFakeTimers();
  workers = [];
  queue = new JobQueue(() => {
    workers.push(new FakeWorker());
    return workers.at(-1) as unknown as JobWorker;
  });
});

afterEach(() => vi.useRealTimers());

test('the worker starts with the first job, and takes jobs one at a time', async () => {
  expect(workers).toHaveLength(0);
  const jobs = [queue.run('a'), queue.run('b')];
  expect(workers[0].requests).toEqual(['a']);
  workers[0].answer('A');
  workers[0].answer('B');
  expect(await Promise.all(jobs)).toEqual(['A', 'B']);
});

test('a job cancelled while it waits never reaches the worker', async () => {
  const cancel = new AbortController();
  const jobs = [queue.run('a'), queue.run('b', cancel.signal)];
  cancel.abort();
  workers[0].answer('A');
  expect(await Promise.all(jobs)).toEqual(['A', undefined]);
  expect(workers[0].requests).toEqual(['a']);
});

test('the late answer to a cancelled job is not given to the next', async () => {
  const cancel = new AbortController();
  const jobs = [queue.run('a', cancel.signal), queue.run('b')];
  cancel.abort();
  workers[0].answer('A');
  vi.advanceTimersByTime(GRACE_MS);
  workers[0].answer('B');
  expect(await Promise.all(jobs)).toEqual([undefined, 'B']);
  expect(workers).toHaveLength(1);
});

test('a cancelled job that will not end costs its worker, and the next gets a new one', async () => {
  const cancel = new AbortController();
  const jobs = [queue.run('endless', cancel.signal), queue.run('b')];
  cancel.abort();
  vi.advanceTimersByTime(GRACE_MS);
  expect(workers[0].terminated).toBe(true);
  workers[1].answer('B');
  expect(await Promise.all(jobs)).toEqual([undefined, 'B']);
});

test('a worker that dies fails its own job only', async () => {
  const [first, second] = [queue.run('a'), queue.run('b')];
  workers[0].onerror?.({ message: 'out of memory', preventDefault: vi.fn() });
  await expect(first).rejects.toThrow('out of memory');
  workers[1].answer('B');
  expect(await second).toBe('B');
});

test('a worker that falls silent counts as dead', async () => {
  const job = queue.run('a');
  vi.advanceTimersByTime(SILENCE_MS);
  await expect(job).rejects.toThrow('stopped answering');
});
