import type { Machine } from './machine';
import type { Frame, Subscription } from './protocol';

/** Gathers what the page has subscribed to. Subscriptions outlast the board. */
export class Feeds {
  private readonly subscriptions = new Map<number, Subscription & { dueMs: number }>();

  add(subscription: Subscription): void {
    this.subscriptions.set(subscription.id, { ...subscription, dueMs: 0 });
  }

  remove(id: number): void {
    this.subscriptions.delete(id);
  }

  gather(machine: Machine, ms: number): Frame['feeds'] {
    const running = machine.session.activity !== 'paused';
    const feeds: Frame['feeds'] = [];
    for (const subscription of this.subscriptions.values()) {
      const { id, service, feed, args, everyMs, dueMs } = subscription;
      if (running && ms < dueMs) continue;
      subscription.dueMs = ms + everyMs;
      try {
        const value = machine.services.call(service, 'feeds', feed, args);
        if (value !== undefined) feeds.push({ id, value });
      } catch (error) {
        feeds.push({ id, failure: (error as Error).message });
        this.remove(id);
      }
    }
    return feeds;
  }
}
