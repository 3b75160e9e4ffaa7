import { fstatSync, readSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';

/** A pipe that closes within this time is all there from the start of the run, so that the run repeats exactly. */
const PIPE_WAIT_MS = 200;
/** A pipe is not read further ahead of the board than this. */
const MAX_BUFFERED = 16 << 20;
const CTRL_C = 3;

/** The bytes that are to be typed into UART0. */
export interface Typing {
  /** Whether a person is at the keyboard. */
  readonly live: boolean;
  /** Whether more may yet come. */
  readonly open: boolean;
  /** Those of the next `most` bytes that are there now. */
  take(most: number): Uint8Array;
  /** Resolves when more has come or no more can. */
  more(): Promise<void>;
  close(): void;
}

class FileTyping implements Typing {
  readonly live = false;
  open = true;

  take(most: number): Uint8Array {
    const bytes = new Uint8Array(this.open ? most : 0);
    let count = 0;
    try {
      if (this.open) count = readSync(0, bytes);
    } catch {
      // A closed descriptor or a folder has nothing to give.
    }
    this.open = count > 0;
    return bytes.subarray(0, count);
  }

  async more(): Promise<void> {}

  close(): void {}
}

class StreamTyping implements Typing {
  readonly live = process.stdin.isTTY === true;
  private ended = false;
  private readonly chunks: Uint8Array[] = [];
  private buffered = 0;
  private wake: () => void = () => {};

  constructor() {
    const end = (): void => {
      this.ended = true;
      this.wake();
    };
    if (this.live) process.stdin.setRawMode(true);
    process.stdin.on('end', end).on('error', end);
    process.stdin.on('data', (chunk: Buffer) => {
      if (this.live && chunk.includes(CTRL_C)) process.emit('SIGINT');
      this.chunks.push(chunk);
      this.buffered += chunk.length;
      if (this.buffered > MAX_BUFFERED) process.stdin.pause();
      this.wake();
    });
  }

  get open(): boolean {
    return !this.ended || this.buffered > 0;
  }

  take(most: number): Uint8Array {
    const taken: Uint8Array[] = [];
    for (let wanted = most; wanted > 0 && this.chunks.length > 0; wanted -= taken[taken.length - 1].length) {
      taken.push(this.chunks[0].subarray(0, wanted));
      if (this.chunks[0].length > wanted) this.chunks[0] = this.chunks[0].subarray(wanted);
      else this.chunks.shift();
    }
    const bytes = Buffer.concat(taken);
    this.buffered -= bytes.length;
    if (this.buffered <= MAX_BUFFERED) process.stdin.resume();
    return bytes;
  }

  async more(): Promise<void> {
    if (this.buffered === 0 && !this.ended) await this.nextEvent();
  }

  close(): void {
    if (this.live) process.stdin.setRawMode(false);
    process.stdin.destroy();
    this.ended = true;
    this.wake();
  }

  async awaitEnd(): Promise<void> {
    let late = false;
    const timer = setTimeout(() => {
      late = true;
      this.wake();
    }, PIPE_WAIT_MS);
    while (!this.ended && !late) await this.nextEvent();
    clearTimeout(timer);
    // On a busy machine the timer can fire ahead of data that is already waiting.
    for (let seen = -1; !this.ended && seen !== this.buffered; await setImmediate()) seen = this.buffered;
  }

  private nextEvent(): Promise<void> {
    return new Promise((resolve) => {
      this.wake = resolve;
    });
  }
}

export async function openStandardInput(): Promise<Typing> {
  const status = fstatSync(0);
  if (!status.isFIFO() && !status.isSocket() && !process.stdin.isTTY) return new FileTyping();
  const typing = new StreamTyping();
  if (!typing.live) await typing.awaitEnd();
  return typing;
}
