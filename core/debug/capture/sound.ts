import { SPEAKER_OVERSAMPLING, SpeakerFilter } from '../../board/speaker';
import type { Span } from './measure';
import { type Spectrum, spectrumOf } from './spectrum';
import type { Trace } from './trace';
import { WAV_RATE, wavData, wavHeader } from './wav';

/** The filter starts from the pin's mean over this long, and is then run for this many samples before it is heeded. */
const MEMORY_SECONDS = 0.016;
const RUN_IN_SAMPLES = 24;
const BLOCK_SAMPLES = 512;
const SPECTRUM_SAMPLES = 4096;
/** Past this many samples to a column the filter is too slow to run for each frame, and means stand in for it. */
const FILTERED_SAMPLES = 5;
/** A mean over this long passes about the same pitches as the low-pass filter. */
const SMOOTHING_SECONDS = 1e-4;
/** How far the speaker moves when its pin goes from low to high, overshoot included. */
const FULL_SWING = 0.88;
export const MAX_EXPORT_SECONDS = 120;

/** The lowest and highest points of the line through the samples, between two places that may lie between samples. */
function extremes(samples: Float32Array, first: number, last: number): [low: number, high: number] {
  const [atFirst, atLast] = [first, last].map((place) => {
    const index = Math.floor(place);
    return samples[index] + (place - index) * (samples[index + 1] - samples[index]);
  });
  let [low, high] = [Math.min(atFirst, atLast), Math.max(atFirst, atLast)];
  for (let index = Math.ceil(first); index < last; index++) {
    low = Math.min(low, samples[index]);
    high = Math.max(high, samples[index]);
  }
  return [low, high];
}

/** The speaker's signal, made again from the captured edges of its pin. */
export class CapturedSound {
  private readonly cyclesPerSample: number;
  private readonly block = new Float32Array(BLOCK_SAMPLES * SPEAKER_OVERSAMPLING);

  constructor(
    private readonly pin: Trace,
    private readonly clockHz: number,
  ) {
    this.cyclesPerSample = clockHz / WAV_RATE;
  }

  /** The lowest and highest level in each column, in pairs. */
  envelope({ from, to }: Span, columns: number): Float32Array {
    const cycles = (to - from) / columns;
    const samples = cycles / this.cyclesPerSample;
    const filtered = samples <= FILTERED_SAMPLES && this.samples(from, Math.ceil(samples * columns) + 2, 1);
    const envelope = new Float32Array(2 * columns);
    for (let column = 0; column < columns; column++) {
      [envelope[2 * column], envelope[2 * column + 1]] = filtered
        ? extremes(filtered, column * samples, (column + 1) * samples)
        : this.roughExtremes(from + column * cycles, from + (column + 1) * cycles);
    }
    return envelope;
  }

  /** Of the sound that ends at `cycle`. */
  spectrum(cycle: number): Spectrum {
    return spectrumOf(this.samples(cycle - SPECTRUM_SAMPLES * this.cyclesPerSample, SPECTRUM_SAMPLES), WAV_RATE);
  }

  /** A WAV file of the latest sound that was captured, in pieces. */
  wav(): Uint8Array<ArrayBuffer>[] {
    const { start, end } = this.pin;
    const count = Math.min(Math.floor((end - start) / this.cyclesPerSample), MAX_EXPORT_SECONDS * WAV_RATE);
    return [wavHeader(count), wavData(this.samples(end - count * this.cyclesPerSample, count))];
  }

  /** Looks just after a column's first two edges, so that even a short beep in a long column shows. */
  private roughExtremes(from: number, to: number): [low: number, high: number] {
    const { pin, clockHz } = this;
    const first = Math.min(pin.nextChange(from) ?? to, to);
    const second = Math.min(pin.nextChange(first) ?? to, to);
    const offset = pin.mean(first - MEMORY_SECONDS * clockHz, first);
    const levelAfter = (cycle: number): number =>
      FULL_SWING * (pin.mean(cycle, cycle + SMOOTHING_SECONDS * clockHz) - offset);
    const [a, b, c] = [levelAfter(from), levelAfter(first), levelAfter(second)];
    return [Math.min(a, b, c), Math.max(a, b, c)];
  }

  private samples(from: number, count: number, oversampling = SPEAKER_OVERSAMPLING): Float32Array {
    const start = from - RUN_IN_SAMPLES * this.cyclesPerSample;
    const filter = new SpeakerFilter(WAV_RATE * oversampling);
    filter.settle(this.pin.mean(start - MEMORY_SECONDS * this.clockHz, start));
    const samples = new Float32Array(RUN_IN_SAMPLES + count);
    for (let first = 0; first < samples.length; first += BLOCK_SAMPLES) {
      const sharesHigh = this.block.subarray(0, Math.min(BLOCK_SAMPLES, samples.length - first) * oversampling);
      this.pin.fillMeans(sharesHigh, start + first * this.cyclesPerSample, this.cyclesPerSample / oversampling);
      for (let step = 0; step < sharesHigh.length; step++) {
        samples[first + Math.floor(step / oversampling)] = filter.next(sharesHigh[step]);
      }
    }
    return samples.subarray(RUN_IN_SAMPLES);
  }
}
