// A process that marks the submissions it is sent, one at a time.

import { type Assignment, markSubmission } from './submission';

export interface Job {
  path: string;
  assignment: Assignment;
}

process.on('message', ({ path, assignment }: Job) => process.send?.(markSubmission(path, assignment)));
