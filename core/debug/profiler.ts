import type { Board } from '../board/board';
import { INTERRUPT_SOURCES } from '../chip/registers';
import { Vector } from '../chip/registers/cpu';
import { hex } from '../text/numbers';
import { CallTimer } from './call-timer';
import type { CodeMap } from './code-map';
import { exceptionName, isInterrupt, sourcesTaken } from './interrupt-causes';
import type { FunctionProfile, InterruptProfile, Profile } from './types';

const PAGE_BITS = 10;
/** Code with no name is reported in blocks of this many bytes. */
const NAMELESS_BLOCK = 256;

const SLEEP_MODES = ['wait', 'doze', 'stop'] as const;

interface HandlerTally {
  count: number;
  clocks: number;
  latencies: { count: number; sum: number; least: number; most: number };
}

/** All that has been counted since the profile was cleared. */
class Tally {
  clocks = 0;
  readonly asleep = { wait: 0, doze: 0, stop: 0 };
  readonly timer = new CallTimer();
  readonly calls = new Map<number, number>();
  readonly handlers = new Map<string, HandlerTally>();
  /** Clocks for each instruction, by the upper bits of its address. */
  private readonly pages = new Map<number, Float64Array>();

  spend(pc: number, clocks: number): void {
    let page = this.pages.get(pc >>> PAGE_BITS);
    if (!page) {
      page = new Float64Array(1 << (PAGE_BITS - 1));
      this.pages.set(pc >>> PAGE_BITS, page);
    }
    page[(pc >>> 1) & (page.length - 1)] += clocks;
    this.timer.spend(clocks);
  }

  *byAddress(): Generator<[pc: number, clocks: number]> {
    for (const [number, page] of this.pages) {
      for (const [index, clocks] of page.entries()) if (clocks > 0) yield [number * 2 ** PAGE_BITS + 2 * index, clocks];
    }
  }
}

function entryIn<Key, Value>(map: Map<Key, Value>, key: Key, fresh: Value): Value {
  if (!map.has(key)) map.set(key, fresh);
  return map.get(key) ?? fresh;
}

function busiestFirst<Row extends { clocks: number }>(rows: Iterable<Row>): Row[] {
  return [...rows].sort((a, b) => b.clocks - a.clocks);
}

/** Counts every clock, rather than sampling. Time that is gone over again is counted once. */
export class Profiler {
  private recording = false;
  private tally = new Tally();
  private countedUntil = -1;
  /** When each interrupt source that is still waiting made its request, by its bit. */
  private readonly requestedAt = new Map<number, number>();
  private pending = 0;

  constructor(
    private readonly board: Board,
    private readonly code: CodeMap,
  ) {}

  start(): void {
    this.recording = true;
  }

  stop(): void {
    this.recording = false;
  }

  clear(): void {
    this.tally = new Tally();
    this.countedUntil = -1;
  }

  /** What comes after `cycle` is new again. */
  forgetFuture(cycle: number): void {
    if (cycle < this.countedUntil) this.countedUntil = cycle - 1;
  }

  /** Calls `run` to take the board towards the cycle `limit`, counting as it goes. */
  measure<Result>(limit: number, run: (limit: number) => Result): Result {
    const { board, tally } = this;
    const { cpu, interrupts } = board.chip;
    const from = board.cycles;
    if (!this.recording) return run(limit);
    if (from < this.countedUntil) return run(Math.min(limit, this.countedUntil));
    if (from !== this.countedUntil) this.joinIn();

    const secondsBefore = board.supply.view().secondsIn;
    this.noteRequests(from);
    const releases = [
      interrupts.watch((_, cycle) => this.noteRequests(cycle)),
      cpu.observe({
        instruction: (pc, _, clocks) => {
          tally.spend(pc, clocks);
          if (cpu.calls.depth !== tally.timer.depth) this.followCalls();
        },
        exception: ({ vector }) => this.enterHandler(vector),
        // The supply meter's sleep begins with the instruction that causes it, which has been counted already.
        sleep: (mode) => {
          tally.asleep[mode] -= board.cycles - board.scheduler.now;
        },
      }),
    ];
    try {
      return run(limit);
    } finally {
      for (const release of releases) release();
      const { secondsIn } = board.supply.view();
      for (const mode of SLEEP_MODES)
        tally.asleep[mode] += Math.round((secondsIn[mode] - secondsBefore[mode]) * board.clockHz);
      tally.clocks += board.cycles - from;
      this.countedUntil = board.cycles;
    }
  }

  report(): Profile {
    const { code, tally } = this;
    const functions = new Map<number, FunctionProfile>();
    const lines = new Map<string, Profile['lines'][number]>();
    const functionAt = (pc: number): FunctionProfile => {
      const block = pc - (pc % NAMELESS_BLOCK);
      const { name, address } = code.functionAt(pc) ?? { name: hex(block), address: block };
      return entryIn(functions, address, {
        name,
        address,
        source: code.lineAt(address),
        clocks: 0,
        totalClocks: 0,
        calls: 0,
      });
    };
    for (const [pc, clocks] of tally.byAddress()) {
      functionAt(pc).clocks += clocks;
      const source = code.lineAt(pc);
      if (source) entryIn(lines, `${source.line} ${source.file}`, { ...source, clocks: 0 }).clocks += clocks;
    }
    tally.timer.settle();
    for (const [target, clocks] of tally.timer.totals) if (clocks > 0) functionAt(target).totalClocks += clocks;
    for (const [target, count] of tally.calls) functionAt(target).calls += count;
    // Code that is jumped to or fallen into has no call to time.
    for (const each of functions.values()) each.totalClocks = Math.max(each.totalClocks, each.clocks);
    const interrupts = [...tally.handlers].map(([name, { count, clocks, latencies }]): InterruptProfile => {
      const { least, most, sum } = latencies;
      return {
        name,
        count,
        clocks,
        latency: latencies.count > 0 ? { least, mean: sum / latencies.count, most } : undefined,
      };
    });
    return {
      recording: this.recording,
      clocks: tally.clocks,
      asleep: { ...tally.asleep },
      functions: busiestFirst(functions.values()),
      lines: busiestFirst(lines.values()),
      interrupts: busiestFirst(interrupts),
    };
  }

  /** Takes up a run that has gone on unwatched: its calls are timed from now, and its requests' ages are not known. */
  private joinIn(): void {
    const { cpu, interrupts } = this.board.chip;
    this.tally.timer.leaveTo(0);
    for (const frame of cpu.calls.frames()) this.tally.timer.enter(frame);
    this.requestedAt.clear();
    this.pending = interrupts.normalPending | interrupts.fastPending;
  }

  private noteRequests(cycle: number): void {
    const { interrupts } = this.board.chip;
    const pending = interrupts.normalPending | interrupts.fastPending;
    const raised = pending & ~this.pending;
    if (raised) for (const { bit } of INTERRUPT_SOURCES) if ((raised >>> bit) & 1) this.requestedAt.set(bit, cycle);
    this.pending = pending;
  }

  private followCalls(): void {
    const { calls } = this.board.chip.cpu;
    const { timer, calls: counts } = this.tally;
    timer.leaveTo(calls.depth);
    for (let depth = timer.depth; depth < calls.depth; depth++) {
      const frame = calls.frame(depth);
      timer.enter(frame);
      counts.set(frame.target, (counts.get(frame.target) ?? 0) + 1);
    }
  }

  private enterHandler(vector: number): void {
    const { board, tally } = this;
    const { cpu } = board.chip;
    const causes = isInterrupt(vector) ? sourcesTaken(board, vector) : [{ bit: -1, title: exceptionName(vector) }];
    const accounts = causes.map(({ bit, title }) => {
      const latencies = { count: 0, sum: 0, least: Infinity, most: 0 };
      const account = entryIn(tally.handlers, title, { count: 0, clocks: 0, latencies });
      const requested = this.requestedAt.get(bit);
      account.count++;
      if (requested !== undefined) addLatency(account, board.cycles - requested);
      this.requestedAt.delete(bit);
      return account;
    });
    const target = cpu.pc;
    tally.timer.leaveTo(Math.max(0, cpu.calls.depth - 1));
    tally.timer.enter({ kind: 'exception', target }, accounts);
    tally.calls.set(target, (tally.calls.get(target) ?? 0) + 1);
    // The entry to any other handler is among the clocks of the instruction that caused it.
    if (isInterrupt(vector) || vector === Vector.trace) tally.spend(target, board.cycles - board.scheduler.now);
  }
}

function addLatency({ latencies }: HandlerTally, clocks: number): void {
  latencies.count++;
  latencies.sum += clocks;
  latencies.least = Math.min(latencies.least, clocks);
  latencies.most = Math.max(latencies.most, clocks);
}
