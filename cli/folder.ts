import { type Dirent, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { MIB } from '../core/image/limits';
import { MAX_DOCUMENT_BYTES, MAX_ZIP_ENTRIES } from '../core/project/limits';
import { InputError } from '../core/text/input-error';
import { grouped } from '../core/text/numbers';
import { inWords, readInput } from './files';
import type { InputFile } from './sources';

const CLUTTER = /^(\.|__MACOSX$|thumbs\.db$|desktop\.ini$)/i;
const byName = new Intl.Collator('en', { numeric: true }).compare;

/** In order, without what editors, version control and operating systems leave behind. */
export function listFolder(folder: string): Dirent[] {
  const entries = inWords('read', folder, () => readdirSync(folder, { withFileTypes: true }));
  return entries.filter(({ name }) => !CLUTTER.test(name)).sort((a, b) => byName(a.name, b.name));
}

/** Every ordinary file under a folder, named from there. Symbolic links could lead anywhere, so they are left out. */
export function readFolder(folder: string): InputFile[] {
  const files: InputFile[] = [];
  let [entriesLeft, bytesLeft] = [MAX_ZIP_ENTRIES, MAX_DOCUMENT_BYTES];
  const prefixes = [''];
  for (const prefix of prefixes) {
    for (const entry of listFolder(join(folder, prefix))) {
      if (--entriesLeft < 0)
        throw new InputError(`the folder holds more than the limit of ${grouped(MAX_ZIP_ENTRIES)} files`);
      const name = prefix + entry.name;
      if (entry.isDirectory()) prefixes.push(`${name}/`);
      if (!entry.isFile()) continue;
      const bytes = readInput(join(folder, name));
      bytesLeft -= bytes.length;
      if (bytesLeft < 0)
        throw new InputError(`the folder holds more than the limit of ${MAX_DOCUMENT_BYTES / MIB} MiB`);
      files.push({ name: name.normalize(), bytes });
    }
  }
  return files;
}
