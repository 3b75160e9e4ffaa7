/** Anything with state that a snapshot must hold. */
export interface Part {
  /** Named plain data. The object and those inside it keep their identity through a restore. */
  readonly state: object;
  /** Drives its pins and interrupt lines from the state, and changes nothing else. */
  refresh?(): void;
}

type Plain = Record<string, unknown>;

export const isRecord = (value: unknown): value is Plain =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);

/** A deep copy of plain data. Several times quicker than structuredClone on objects this small. */
export function copyState<T>(value: T): T {
  if (Array.isArray(value)) return (typeof value[0] === 'object' ? value.map(copyState) : value.slice()) as T;
  if (!isRecord(value)) return value;
  const copy: Plain = {};
  for (const key of Object.keys(value)) copy[key] = copyState(value[key]);
  return copy as T;
}

/** Copies `saved` into `state`, in place. */
export function assignState(state: object, saved: object): void {
  const [target, source] = [state as Plain, saved as Plain];
  for (const key of Object.keys(target)) {
    const [present, value] = [target[key], source[key]];
    if (isRecord(present) && isRecord(value)) assignState(present, value);
    else if (value !== undefined) target[key] = copyState(value);
  }
}
