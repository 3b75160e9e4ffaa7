// Debug information names files as the machine that built them did, so paths are compared by their endings.

function partsOf(path: string): string[] {
  return path.split(/[\\/]/).filter((part) => part !== '' && part !== '.');
}

export function joinPath(folder: string, name: string): string {
  const path = /^([\\/]|[A-Za-z]:)/.test(name) || folder === '' ? name : `${folder}/${name}`;
  return (/^[\\/]/.test(path) ? '/' : '') + partsOf(path).join('/');
}

export function baseName(path: string): string {
  return partsOf(path).at(-1) ?? path;
}

function comparable(path: string): string[] {
  return partsOf(path.normalize().toLowerCase())
    .filter((part) => part !== '..')
    .reverse();
}

/** Whether one path is the other's ending, whatever the case of its letters. */
export function sameFile(a: string, b: string): boolean {
  const [first, second] = [comparable(a), comparable(b)];
  const shared = Math.min(first.length, second.length);
  return shared > 0 && first.slice(0, shared).every((part, index) => part === second[index]);
}

/** The candidate that is most surely the same file: the very same path, else the nearest in length. */
export function bestFileMatch(path: string, candidates: readonly string[]): string | undefined {
  if (candidates.includes(path)) return path;
  const distance = (candidate: string): number => Math.abs(partsOf(candidate).length - partsOf(path).length);
  return candidates.filter((candidate) => sameFile(path, candidate)).sort((a, b) => distance(a) - distance(b))[0];
}
