import type { Reply } from './job-queue';
import { JOBS, type JobRequest } from './jobs';

function perform({ job, args }: JobRequest): Reply<unknown> {
  try {
    return { result: Reflect.apply(JOBS[job], undefined, args) };
  } catch (error) {
    return { failure: error instanceof Error ? error.message : String(error) };
  }
}

self.onmessage = ({ data }: MessageEvent<JobRequest>): void => self.postMessage(perform(data));
