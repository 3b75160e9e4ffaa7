export interface Spectrum {
  /** The level of each bin against a full-scale sine wave, from 0 Hz up. */
  decibels: Float32Array;
  binHz: number;
  /** The loudest frequency, unless all is quiet. */
  peakHz?: number;
}

export const SPECTRUM_FLOOR_DB = -80;
const AUDIBLE_DB = -55;

function reverseBits(value: number, count: number): number {
  let reversed = 0;
  for (let bit = 0; bit < count; bit++) reversed = (reversed << 1) | ((value >> bit) & 1);
  return reversed;
}

/** A radix-2 Fourier transform of Hann-windowed samples. A sine wave's bin gets its amplitude. */
function amplitudes(samples: Float32Array): Float32Array {
  const size = samples.length;
  const real = new Float64Array(size);
  const imaginary = new Float64Array(size);
  const bits = Math.log2(size);
  samples.forEach((sample, index) => {
    real[reverseBits(index, bits)] = sample * Math.sin((Math.PI * index) / size) ** 2;
  });
  for (let half = 1; half < size; half *= 2) {
    for (let step = 0; step < half; step++) {
      const cos = Math.cos((Math.PI * step) / half);
      const sin = -Math.sin((Math.PI * step) / half);
      for (let even = step; even < size; even += 2 * half) {
        const odd = even + half;
        const turnedReal = real[odd] * cos - imaginary[odd] * sin;
        const turnedImaginary = real[odd] * sin + imaginary[odd] * cos;
        real[odd] = real[even] - turnedReal;
        imaginary[odd] = imaginary[even] - turnedImaginary;
        real[even] += turnedReal;
        imaginary[even] += turnedImaginary;
      }
    }
  }
  return new Float32Array(size / 2).map((_, bin) => (4 * Math.hypot(real[bin], imaginary[bin])) / size);
}

/** The number of samples must be a power of two. */
export function spectrumOf(samples: Float32Array, sampleRate: number): Spectrum {
  const decibels = amplitudes(samples).map((amplitude) => Math.max(20 * Math.log10(amplitude), SPECTRUM_FLOOR_DB));
  const binHz = sampleRate / samples.length;
  // The window smears a steady offset over the first two bins.
  let peak = 2;
  for (let bin = peak; bin < decibels.length - 1; bin++) if (decibels[bin] > decibels[peak]) peak = bin;
  const [below, top, above] = decibels.subarray(peak - 1, peak + 2);
  if (top < AUDIBLE_DB || top <= below) return { decibels, binHz };
  // A parabola through the top three bins places the peak between them.
  return { decibels, binHz, peakHz: (peak + (below - above) / (2 * (below - 2 * top + above))) * binHz };
}
