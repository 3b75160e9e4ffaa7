/** What the worker sends the AudioWorklet: more samples, or an order to drop those that it holds. */
export type SpeakerMessage = Float32Array | 'silence';

/** A sound begins this long after its first samples come, which covers the worker's uneven pace. */
const HEAD_START_SECONDS = 0.016;

/** With more than this in hand the sound lags the board, and the oldest is dropped. */
const MOST_SECONDS = 0.25;

/** When samples run out, the last one dies away by this much with each step, since a jump to zero clicks. */
const FADE = 0.99;

/** Evens out samples that come in bursts. */
export class SampleQueue {
  private readonly ring: Float32Array;
  private readonly headStart: number;
  private first = 0;
  private length = 0;
  private waiting = 0;
  private starved = true;
  private last = 0;

  constructor(sampleRate: number) {
    this.ring = new Float32Array(Math.round(MOST_SECONDS * sampleRate));
    this.headStart = Math.round(HEAD_START_SECONDS * sampleRate);
  }

  receive(message: SpeakerMessage): void {
    if (message === 'silence') {
      this.length = 0;
      return;
    }
    if (this.starved) this.waiting = this.headStart;
    this.starved = false;
    for (const sample of message) {
      if (this.length === this.ring.length) this.drop(this.length - 2 * this.headStart);
      this.ring[(this.first + this.length++) % this.ring.length] = sample;
    }
  }

  fill(output: Float32Array): void {
    for (let at = 0; at < output.length; at++) {
      if (this.waiting > 0 || this.length === 0) {
        if (this.waiting > 0) this.waiting--;
        else this.starved = true;
        this.last = Math.abs(this.last) < 1e-6 ? 0 : this.last * FADE;
      } else {
        this.last = this.ring[this.first];
        this.drop(1);
      }
      output[at] = this.last;
    }
  }

  private drop(count: number): void {
    this.first = (this.first + count) % this.ring.length;
    this.length -= count;
  }
}
