import { useEffect, useState } from 'react';
import type { Subscription } from '../worker/protocol';
import type { FeedsOf, RequestsOf, ServiceFactory } from '../worker/service';
import { connection, liveConnection, onConnection, onFrame } from './emulator';

type ArgsOf<Method> = Method extends (...args: infer Args) => unknown ? Args : never;
type ResultOf<Method> = Method extends (...args: never[]) => infer Result ? Result : never;
type FeedValue<Method> = Exclude<ResultOf<Method>, undefined>;

interface FeedOptions {
  /** The least time between two values while the board runs. */
  everyMs?: number;
}

/** The page's side of a folder's service in the worker. */
export interface ServiceClient<Requests, Feeds> {
  request<Name extends keyof Requests & string>(
    name: Name,
    ...args: ArgsOf<Requests[Name]>
  ): Promise<Awaited<ResultOf<Requests[Name]>>>;
  /** Returns a function that unsubscribes. */
  subscribe<Name extends keyof Feeds & string>(
    name: Name,
    args: ArgsOf<Feeds[Name]>,
    listener: (value: FeedValue<Feeds[Name]>) => void,
    options?: FeedOptions,
  ): () => void;
  /** The latest value. When the arguments change, it is the old ones' until the next frame. They must fit JSON. */
  useFeed<Name extends keyof Feeds & string>(
    name: Name,
    args: ArgsOf<Feeds[Name]>,
    options?: FeedOptions,
  ): FeedValue<Feeds[Name]> | undefined;
}

interface Subscriber {
  subscription: Subscription;
  listener(value: never): void;
  fail(error: Error): void;
}

const subscribers = new Map<number, Subscriber>();
let lastId = 0;

onConnection((worker) => {
  for (const { subscription } of subscribers.values()) worker.send({ type: 'subscribe', subscription });
});

onFrame(({ feeds }) => {
  for (const feed of feeds) {
    const subscriber = subscribers.get(feed.id);
    try {
      if ('failure' in feed) throw new Error(feed.failure);
      subscriber?.listener(feed.value as never);
    } catch (error) {
      subscriber?.fail(error as Error);
    }
  }
});

function subscribe(wanted: Omit<Subscription, 'id'>, listener: Subscriber['listener'], fail: Subscriber['fail']) {
  const subscription = { ...wanted, id: ++lastId };
  subscribers.set(subscription.id, { subscription, listener, fail });
  liveConnection()?.send({ type: 'subscribe', subscription });
  return () => {
    subscribers.delete(subscription.id);
    liveConnection()?.send({ type: 'unsubscribe', id: subscription.id });
  };
}

function useFeed<Value>(service: string, feed: string, args: unknown[], everyMs: number): Value | undefined {
  const [latest, setLatest] = useState<{ value?: Value; error?: Error }>({});
  const argsText = JSON.stringify(args);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the arguments are compared by value, as their text.
  useEffect(
    () =>
      subscribe(
        { service, feed, args, everyMs },
        (value) => setLatest({ value }),
        (error) => setLatest({ error }),
      ),
    [service, feed, argsText, everyMs],
  );
  // A feed that fails in the worker takes down its own panel, and no other.
  if (latest.error) throw latest.error;
  return latest.value;
}

export function connectService<Factory extends ServiceFactory>(
  service: string,
): ServiceClient<RequestsOf<Factory>, FeedsOf<Factory>> {
  return {
    request: (name, ...args) => connection().request(service, name, args) as never,
    subscribe: (feed, args, listener, { everyMs = 0 } = {}) =>
      subscribe({ service, feed, args, everyMs }, listener, (error) => reportError(error)),
    useFeed: function useServiceFeed(feed, args, { everyMs = 0 } = {}) {
      return useFeed(service, feed, args, everyMs);
    },
  };
}
