import type { Machine } from './machine';
import type { Frame, Status, Subscription } from './protocol';

/** While a running board has no news, it is looked at about once a paint, and only its clock is sent now and then. */
const LOOK_AGAIN_MS = 12;
const NO_NEWS_MS = 450;

/** A journey through history shows nothing, unless it lasts long enough for the page to need a way to stop it. */
const LONG_JOURNEY_MS = 200;

/** Sends the page what it has subscribed to, one frame at a time. Subscriptions outlast the board. */
export class Reporter {
  /** Whether the board may have changed since the last frame. */
  stale = true;
  /** Whether the page has drawn the last frame. */
  pageReady = true;
  /** When a frame last had more in it than the time. */
  lastNewsMs = -Infinity;
  private readonly subscriptions = new Map<number, Subscription & { dueMs: number }>();
  private generation = 0;
  private last?: { status: Status; ms: number };
  private lookAgainMs = 0;

  constructor(private readonly post: (frame: Frame) => void) {}

  newBoard(generation: number): void {
    this.generation = generation;
    this.last = undefined;
  }

  subscribe(subscription: Subscription): void {
    this.subscriptions.set(subscription.id, { ...subscription, dueMs: 0 });
  }

  unsubscribe(id: number): void {
    this.subscriptions.delete(id);
  }

  report(machine: Machine, pace: Pick<Status, 'speedReached' | 'sounding'>): void {
    const { board, session } = machine;
    const running = session.activity === 'running';
    const now = performance.now();
    if (!this.pageReady || !this.stale || (running && now < this.lookAgainMs)) return;
    this.stale = false;
    machine.forgetView();
    const terminals = machine.takeTerminalUpdates();
    const feeds = this.gather(machine, running, now);
    const { last } = this;
    const asBefore = running && last?.status.running && last.status.sounding === pace.sounding;
    if (!asBefore || feeds.length > 0 || terminals.some(Boolean)) this.lastNewsMs = now;
    else if (now - last.ms < NO_NEWS_MS) {
      this.lookAgainMs = now + LOOK_AGAIN_MS;
      return;
    }
    const { cycles, clockHz, mode, exitStatus } = board;
    this.send({ running, cycles, clockHz, mode, exitStatus, ...pace, stop: session.stop }, terminals, feeds);
  }

  reportJourney(elapsedMs: number): void {
    const status = this.last?.status;
    if (!this.pageReady || !status || status.running || elapsedMs < LONG_JOURNEY_MS) return;
    this.send({ ...status, running: true, speedReached: undefined, stop: undefined }, [], []);
  }

  private send(status: Status, terminals: Frame['terminals'], feeds: Frame['feeds']): void {
    this.last = { status, ms: performance.now() };
    this.pageReady = false;
    this.post({ generation: this.generation, status, terminals, feeds });
  }

  private gather(machine: Machine, running: boolean, now: number): Frame['feeds'] {
    const feeds: Frame['feeds'] = [];
    for (const subscription of this.subscriptions.values()) {
      const { id, service, feed, args, everyMs, dueMs } = subscription;
      if (running && now < dueMs) continue;
      subscription.dueMs = now + everyMs;
      try {
        const value = machine.services.call(service, 'feeds', feed, args);
        if (value !== undefined) feeds.push({ id, value });
      } catch (error) {
        feeds.push({ id, failure: (error as Error).message });
        this.unsubscribe(id);
      }
    }
    return feeds;
  }
}
