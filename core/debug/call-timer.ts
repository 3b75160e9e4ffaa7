import type { CallFrame } from '../chip/cpu/call-tracker';

/** The main program, or one run of a handler. Time in one is not charged to those that it interrupted. */
interface Thread {
  clocks: number;
  /** The functions in progress. A recursive one is timed from its outermost call. */
  since: Map<number, number>;
  /** What a handler's time is charged to. */
  accounts: { clocks: number }[];
}

interface Call {
  thread: Thread;
  target: number;
  isOutermost: boolean;
  startsThread: boolean;
}

const newThread = (accounts: Thread['accounts']): Thread => ({ clocks: 0, since: new Map(), accounts });

/** Adds up the time from each function's entry to its return, by the function's address. */
export class CallTimer {
  readonly totals = new Map<number, number>();
  private readonly main = newThread([]);
  private readonly calls: Call[] = [];
  private thread = this.main;

  get depth(): number {
    return this.calls.length;
  }

  spend(clocks: number): void {
    this.thread.clocks += clocks;
  }

  enter({ kind, target }: Pick<CallFrame, 'kind' | 'target'>, accounts: Thread['accounts'] = []): void {
    const startsThread = kind === 'exception';
    if (startsThread) this.thread = newThread(accounts);
    const { thread } = this;
    const isOutermost = !thread.since.has(target);
    if (isOutermost) thread.since.set(target, thread.clocks);
    this.calls.push({ thread, target, isOutermost, startsThread });
  }

  leaveTo(depth: number): void {
    while (this.calls.length > depth) {
      const call = this.calls[this.calls.length - 1];
      this.charge(call);
      if (call.isOutermost) call.thread.since.delete(call.target);
      this.calls.pop();
      this.thread = this.calls.at(-1)?.thread ?? this.main;
    }
  }

  /** Brings the totals up to date with the calls still in progress. */
  settle(): void {
    for (const call of this.calls) this.charge(call);
  }

  private charge({ thread, target, isOutermost, startsThread }: Call): void {
    if (!isOutermost) return;
    const clocks = thread.clocks - (thread.since.get(target) ?? 0);
    thread.since.set(target, thread.clocks);
    this.totals.set(target, (this.totals.get(target) ?? 0) + clocks);
    if (startsThread) for (const account of thread.accounts) account.clocks += clocks;
  }
}
