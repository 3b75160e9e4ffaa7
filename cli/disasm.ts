import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Command } from 'commander';
import { disassembleImage } from '../core/toolchain/disassembly';
import { addAtOption, addBuildOptions, type BuildFlags, imageFrom, readFiles } from './sources';

const CHUNK_CHARACTERS = 64 * 1024;

export function register(program: Command): void {
  const command = program
    .command('disasm')
    .description("list an image's instructions and data")
    .argument('<file...>', 'an image, or sources to build first');
  addAtOption(addBuildOptions(command)).action(run);
}

async function run(paths: string[], flags: BuildFlags & { at?: number }): Promise<void> {
  const { image } = await imageFrom(readFiles(paths), flags);
  try {
    await pipeline(Readable.from(inChunks(disassembleImage(image))), process.stdout, { end: false });
  } catch (error) {
    // A reader such as `head` has seen enough.
    if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw error;
  }
}

function* inChunks(lines: Iterable<string>): Generator<string> {
  let chunk = '';
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}
