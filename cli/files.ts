// Reading and writing the user's files, with failures put in words.

import { closeSync, mkdirSync, openSync, readSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { MAX_IMAGE_FILE_BYTES, MIB } from '../core/image/limits';
import { InputError } from '../core/text/input-error';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is not a folder',
  EEXIST: 'part of its path is not a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  ENAMETOOLONG: 'its name is too long',
};

export function inWords<Result>(action: 'read' | 'write', path: string, attempt: () => Result): Result {
  try {
    return attempt();
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`cannot ${action} ${path}: ${REASONS[code] ?? message}`);
  }
}

/** It reads in pieces, because a pipe or a device has no size to check beforehand. */
export function readInput(path: string): Uint8Array {
  return inWords('read', path, () => {
    const descriptor = openSync(path, 'r');
    try {
      const pieces: Buffer[] = [];
      const scratch = Buffer.allocUnsafe(64 * 1024);
      for (let total = 0; total <= MAX_IMAGE_FILE_BYTES; ) {
        const count = readSync(descriptor, scratch);
        if (count === 0) return new Uint8Array(Buffer.concat(pieces));
        pieces.push(Buffer.from(scratch.subarray(0, count)));
        total += count;
      }
      throw new Error(`it is bigger than the limit of ${MAX_IMAGE_FILE_BYTES / MIB} MiB`);
    } finally {
      closeSync(descriptor);
    }
  });
}

/** Makes the file's folder if need be. */
export function writeOutput(path: string, contents: Uint8Array | string): void {
  inWords('write', path, () => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, contents);
  });
}

/** A descriptor to write to. Makes the file's folder if need be. */
export function openOutput(path: string): number {
  return inWords('write', path, () => {
    mkdirSync(dirname(path), { recursive: true });
    return openSync(path, 'w');
  });
}
