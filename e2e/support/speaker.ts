import type { Page } from '@playwright/test';

/** About a third of a second. */
const SAMPLES = 16_384;

/** Taps whatever the page sends to the loudspeaker, as `window.speaker`. Call it before the visit. */
export async function tapSpeaker(page: Page): Promise<void> {
  await page.addInitScript((fftSize) => {
    const { connect } = AudioNode.prototype;
    AudioNode.prototype.connect = function (target, ...rest) {
      if (target instanceof AudioDestinationNode) {
        window.speaker = new AnalyserNode(this.context, { fftSize, smoothingTimeConstant: 0 });
        connect.call(this, window.speaker);
      }
      return connect.call(this, target, ...rest);
    };
  }, SAMPLES);
}

export interface Heard {
  /** The strongest frequency, to the nearest 5 Hz; 0 for silence. */
  hertz: number;
  peak: number;
  longestSilenceMs: number;
}

/** What was last heard. With `stallMs`, the page's own thread is held up for that long first. */
export function heard(page: Page, stallMs = 0): Promise<Heard> {
  return page.evaluate((stallMs) => {
    const { speaker } = window;
    if (!speaker) return { hertz: 0, peak: 0, longestSilenceMs: Infinity };
    for (const until = performance.now() + stallMs; performance.now() < until; );
    const samples = new Float32Array(speaker.fftSize);
    const spectrum = new Float32Array(speaker.frequencyBinCount);
    speaker.getFloatTimeDomainData(samples);
    speaker.getFloatFrequencyData(spectrum);
    const { sampleRate } = speaker.context;
    const peak = Math.max(...samples.map(Math.abs));
    let silence = 0;
    let longest = 0;
    for (const sample of samples) {
      silence = Math.abs(sample) < 1e-3 ? silence + 1 : 0;
      longest = Math.max(longest, silence);
    }
    const strongest = (spectrum.indexOf(Math.max(...spectrum)) * sampleRate) / speaker.fftSize;
    return {
      hertz: peak < 1e-3 ? 0 : 5 * Math.round(strongest / 5),
      peak,
      longestSilenceMs: (1000 * longest) / sampleRate,
    };
  }, stallMs);
}

export async function pitch(page: Page): Promise<number> {
  return (await heard(page)).hertz;
}
