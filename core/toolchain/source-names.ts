/** Whether a file is compiled or assembled. */
export function isProgramSource(name: string): boolean {
  return /\.(c|s|asm)$/i.test(name);
}

/** Whether a file is of use to a build, if only to be included. */
export function isSource(name: string): boolean {
  return isProgramSource(name) || /\.(h|inc)$/i.test(name);
}
