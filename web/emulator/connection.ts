import type { Frame, Message, Report } from '../worker/protocol';

/** A worker that runs out of memory or never returns sends no event, so it is asked for a sign of life. */
const PING_EVERY_MS = 2000;
const MOST_UNANSWERED_PINGS = 15;

/** A hidden page is never painted, yet its terminals and its embedder still want frames. */
const UNPAINTED_FRAME_MS = 100;

interface Listeners {
  frame(frame: Frame): void;
  rejection(of: Message['type'], message: string): void;
  death(cause: string): void;
}

/** The page's end of one emulator worker. */
export class Connection {
  private readonly worker = new Worker(new URL('../worker/worker.ts', import.meta.url), {
    type: 'module',
    name: 'emulator',
  });
  private readonly waiting = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  private readonly pinger = setInterval(() => this.ping(), PING_EVERY_MS);
  private lastId = 0;
  /** Counting begins with its first word, since a slow connection may take long to fetch it. */
  private unansweredPings = -Infinity;

  constructor(private readonly listeners: Listeners) {
    this.worker.onmessage = ({ data }: MessageEvent<Report>) => this.receive(data);
    this.worker.onerror = (event) => {
      event.preventDefault();
      this.die(event.message || 'It could not be loaded.');
    };
  }

  send(message: Message, transfer: Transferable[] = []): void {
    this.worker.postMessage(message, transfer);
  }

  request(service: string, name: string, args: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const id = ++this.lastId;
      this.send({ type: 'request', id, service, name, args });
      this.waiting.set(id, { resolve, reject });
    });
  }

  private receive(report: Report): void {
    this.unansweredPings = 0;
    if (report.type === 'frame') {
      const { feeds, terminals } = report.frame;
      // Asking for a paint wakes the whole browser, which the time alone is not worth.
      if (feeds.length > 0 || terminals.some(Boolean)) this.askAgainAtNextPaint();
      else this.send({ type: 'ready' });
      this.listeners.frame(report.frame);
    } else if (report.type === 'rejection') {
      this.listeners.rejection(report.of, report.message);
    } else if (report.type === 'crash') {
      this.die(report.message);
    } else if (report.type !== 'pong') {
      const caller = this.waiting.get(report.id);
      this.waiting.delete(report.id);
      if (report.type === 'reply') caller?.resolve(report.value);
      else caller?.reject(new Error(report.message));
    }
  }

  private askAgainAtNextPaint(): void {
    const ask = () => {
      cancelAnimationFrame(paint);
      clearTimeout(timer);
      this.send({ type: 'ready' });
    };
    const paint = requestAnimationFrame(ask);
    const timer = setTimeout(ask, UNPAINTED_FRAME_MS);
  }

  private ping(): void {
    if (++this.unansweredPings > MOST_UNANSWERED_PINGS) this.die('It stopped answering.');
    else this.send({ type: 'ping' });
  }

  private die(cause: string): void {
    clearInterval(this.pinger);
    this.worker.onmessage = this.worker.onerror = null;
    this.worker.terminate();
    for (const { reject } of this.waiting.values()) reject(new Error('The simulator stopped before it could answer.'));
    this.listeners.death(cause);
  }
}
