import { MIB } from '../image/limits';
import { decodeText } from '../text/decode';
import { InputError } from '../text/input-error';
import { FORMAT_NAME, fromStored, type ProjectDocument, reading, toStored } from './document';
import { fromBase64, toBase64 } from './encoding/base64';
import { readJson, writeJson } from './encoding/json';
import { MAX_DOCUMENT_BYTES } from './limits';

export const PROJECT_EXTENSION = '.mmc2001';

const OPENING_BYTES = 1024;

/** By its name, or by how it starts, since browsers and mail programs rename files. */
export function looksLikeProjectFile(name: string, bytes: Uint8Array): boolean {
  if (name.toLowerCase().endsWith(PROJECT_EXTENSION)) return true;
  const opening = decodeText(bytes.subarray(0, OPENING_BYTES));
  return (opening.trimStart().startsWith('{') || /\.json$/i.test(name)) && opening.includes(`"${FORMAT_NAME}"`);
}

export function writeProjectFile(document: ProjectDocument): Uint8Array {
  // A recording has too many small values to give each a line.
  return new TextEncoder().encode(`${writeJson(toStored(document), toBase64, document.run ? 0 : 2)}\n`);
}

/** Throws InputError. */
export function readProjectFile(name: string, bytes: Uint8Array): ProjectDocument {
  return reading(name, () => {
    if (bytes.length > MAX_DOCUMENT_BYTES)
      throw new InputError(`is bigger than the limit of ${MAX_DOCUMENT_BYTES / MIB} MiB`);
    const text = decodeText(bytes).trim();
    if (!text.startsWith('{'))
      throw new InputError(text ? 'is not a project file: it does not begin with "{"' : 'is empty');
    return fromStored(readJson(text, (stored) => (typeof stored === 'string' ? fromBase64(stored) : undefined)));
  });
}
