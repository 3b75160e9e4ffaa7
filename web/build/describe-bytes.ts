const KIB = 1024;

export function describeBytes(bytes: number): string {
  if (bytes < KIB) return `${bytes} B`;
  const [size, unit] = bytes < KIB * KIB ? [KIB, 'KiB'] : [KIB * KIB, 'MiB'];
  // Rounded down, so that a memory that is nearly full or nearly empty does not read as wholly so.
  return `${Math.floor((10 * bytes) / size) / 10} ${unit}`;
}
