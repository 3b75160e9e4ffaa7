import { normaliseText } from '../text/decode';
import type { SourceFile } from './diagnostic';

/** Finds the file that `from` includes as `name`. `system` is for <name>, which is not looked for beside `from` first. */
export type FindInclude = (
  name: string,
  from: string,
  system: boolean,
) => { file: SourceFile; warning?: string } | undefined;

/** Where included files may come from. */
export interface IncludeSources {
  /** The project's own files. */
  sources?: readonly SourceFile[];
  /** Reads a file that is not among the sources; undefined if there is none. */
  readFile?(path: string): string | undefined;
  /** The names in a folder, so that a path in the wrong case can be found through `readFile`. */
  listFolder?(path: string): string[];
  includeDirs?: readonly string[];
  /** The runtime's headers by name, which come last. */
  builtIn?: Readonly<Record<string, string>>;
}

/** A path with forward slashes and no needless "." or ".." in it. */
export function normalisePath(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return (/^[\\/]/.test(path) ? '/' : '') + parts.join('/');
}

function folderOf(path: string): string {
  return path.replace(/[^\\/]*$/, '');
}

function joinPath(folder: string, name: string): string {
  const isAbsolute = /^([\\/]|[a-z]:)/i.test(name);
  return normalisePath(isAbsolute || folder === '' ? name : `${folder}/${name}`);
}

/** Windows ignores case, and macOS stores an accent apart from its letter. */
function folded(path: string): string {
  return path.normalize().toLowerCase();
}

/** Files by path, which can also be looked up whatever their case. */
interface FileStore {
  exactly(path: string): SourceFile | undefined;
  loosely(path: string): SourceFile | undefined;
}

function storeOf(files: readonly SourceFile[]): FileStore {
  const byPath = new Map(files.map((file) => [normalisePath(file.name), file]));
  const byFoldedPath = new Map([...byPath].map(([path, file]) => [folded(path), file]));
  return { exactly: (path) => byPath.get(path), loosely: (path) => byFoldedPath.get(folded(path)) };
}

function diskStore({ readFile, listFolder }: IncludeSources): FileStore {
  const files = new Map<string, SourceFile | undefined>();
  function exactly(path: string): SourceFile | undefined {
    if (!files.has(path)) {
      const text = readFile?.(path);
      files.set(path, text === undefined ? undefined : { name: path, text: normaliseText(text) });
    }
    return files.get(path);
  }
  function loosely(path: string): SourceFile | undefined {
    let found = path.startsWith('/') ? '/' : '';
    for (const part of path.split('/').filter(Boolean)) {
      const names = listFolder?.(found || '.') ?? [];
      const match = names.includes(part) ? part : names.find((name) => folded(name) === folded(part));
      found = joinPath(found, match ?? part);
    }
    return exactly(found);
  }
  return { exactly, loosely };
}

/** The one search behind C's #include and the assembler's .include. */
export function includeFinder(options: IncludeSources): FindInclude {
  const ownStores = [storeOf(options.sources ?? []), diskStore(options)];
  const builtIn = storeOf(Object.entries(options.builtIn ?? {}).map(([name, text]) => ({ name, text })));

  return (name, from, system) => {
    const inFolders = (folders: readonly string[]): [FileStore, string][] =>
      folders.flatMap((folder) => ownStores.map((store): [FileStore, string] => [store, joinPath(folder, name)]));
    const beside = inFolders([folderOf(from)]);
    const listed = inFolders(options.includeDirs ?? []);
    const runtime: [FileStore, string] = [builtIn, normalisePath(name)];
    const places = [
      ...(system ? [...listed, runtime, ...beside] : [...beside, ...listed, runtime]),
      ...inFolders(['']),
    ];

    for (const [store, path] of places) {
      const file = store.exactly(path);
      if (!file) continue;
      if (!name.includes('\\')) return { file };
      return { file, warning: `write "${name.replaceAll('\\', '/')}": backslashes in a path work only on Windows` };
    }
    for (const [store, path] of places) {
      const file = store.loosely(path);
      if (file)
        return {
          file,
          warning: `"${name}" was found as "${file.name}"; match its case so that other tools find it too`,
        };
    }
    return undefined;
  };
}
