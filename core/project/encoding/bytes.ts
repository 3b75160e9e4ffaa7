import { Inflate } from 'fflate';

/** Deflate packs at most about a thousand to one, so this much can overshoot a limit by only 4 MiB. */
const INFLATE_STEP_BYTES = 4096;

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** Unpacks raw deflate, and gives up as soon as it passes the limit. */
export function inflateWithin(packed: Uint8Array, limit: number): Uint8Array | 'too big' | 'damaged' {
  const parts: Uint8Array[] = [];
  let length = 0;
  const inflate = new Inflate((part) => {
    parts.push(part);
    length += part.length;
  });
  try {
    for (let at = 0; at < packed.length; at += INFLATE_STEP_BYTES) {
      inflate.push(packed.subarray(at, at + INFLATE_STEP_BYTES), at + INFLATE_STEP_BYTES >= packed.length);
      if (length > limit) return 'too big';
    }
  } catch {
    return 'damaged';
  }
  return joinBytes(parts);
}
