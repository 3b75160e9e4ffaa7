const KIB = 1024;

export function describeBytes(bytes: number): string {
  if (bytes < KIB) return `${bytes} B`;
  const [size, unit] = bytes < KIB * KIB ? [KIB, 'KiB'] : [KIB * KIB, 'MiB'];
  return `${Number((bytes / size).toFixed(1))} ${unit}`;
}
