export const WAV_RATE = 48_000;
const HEADER_SIZE = 44;
const SAMPLE_SIZE = 2;
/** The format counts its bytes in 32 bits, which is a little over 12 hours. */
export const MAX_WAV_SAMPLES = Math.floor((2 ** 32 - HEADER_SIZE) / SAMPLE_SIZE);

/** The start of a 16-bit mono WAV file that holds `samples` samples. */
export function wavHeader(samples: number): Uint8Array<ArrayBuffer> {
  const header = new Uint8Array(HEADER_SIZE);
  const view = new DataView(header.buffer);
  const tag = (offset: number, text: string): void => header.set(new TextEncoder().encode(text), offset);
  const [formatSize, pcm, channels] = [16, 1, 1];
  tag(0, 'RIFF');
  view.setUint32(4, HEADER_SIZE - 8 + samples * SAMPLE_SIZE, true);
  tag(8, 'WAVEfmt ');
  view.setUint32(16, formatSize, true);
  view.setUint16(20, pcm, true);
  view.setUint16(22, channels, true);
  view.setUint32(24, WAV_RATE, true);
  view.setUint32(28, WAV_RATE * SAMPLE_SIZE, true);
  view.setUint16(32, SAMPLE_SIZE, true);
  view.setUint16(34, 8 * SAMPLE_SIZE, true);
  tag(36, 'data');
  view.setUint32(40, samples * SAMPLE_SIZE, true);
  return header;
}

/** Samples run from -1 to 1, and are clipped to that. */
export function wavData(samples: Float32Array): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(samples.length * SAMPLE_SIZE));
  samples.forEach((sample, index) => {
    view.setInt16(index * SAMPLE_SIZE, Math.round(Math.max(-1, Math.min(1, sample)) * 0x7fff), true);
  });
  return new Uint8Array(view.buffer);
}
