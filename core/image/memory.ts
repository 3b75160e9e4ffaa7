import type { Image, Segment } from './image';

/** The bytes that an image loads at an address, if it loads all of them. */
export function bytesAt(
  { segments }: Pick<Image, 'segments'>,
  address: number,
  length: number,
): Uint8Array | undefined {
  const segment = segments.findLast((segment) => segment.address <= address);
  if (!segment || address + length > endOf(segment)) return undefined;
  return segment.bytes.subarray(address - segment.address, address - segment.address + length);
}

export function wordAt(image: Pick<Image, 'segments'>, address: number): number | undefined {
  const bytes = bytesAt(image, address, 4);
  return bytes && bigEndian(bytes);
}

export function endOf({ address, bytes }: Segment): number {
  return address + bytes.length;
}

export function bigEndian(bytes: Uint8Array): number {
  return bytes.reduce((value, byte) => value * 256 + byte, 0);
}

/** Makes one segment of those that touch. They must be in address order. */
export function joinSegments(pieces: readonly Segment[]): Segment[] {
  const runs: Segment[][] = [];
  pieces.forEach((piece, index) => {
    if (index > 0 && endOf(pieces[index - 1]) === piece.address) runs[runs.length - 1].push(piece);
    else runs.push([piece]);
  });
  return runs.map(flatten);
}

/** One segment that spans them all, with zeros in the gaps. */
export function flatten(pieces: readonly Segment[]): Segment {
  const { address } = pieces[0];
  const bytes = new Uint8Array(endOf(pieces[pieces.length - 1]) - address);
  for (const piece of pieces) bytes.set(piece.bytes, piece.address - address);
  return { address, bytes };
}
