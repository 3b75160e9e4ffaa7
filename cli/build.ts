import { statSync } from 'node:fs';
import { extname } from 'node:path';
import type { Command } from 'commander';
import { type ImageFormat, writeImage } from '../core/image/write';
import { InputError } from '../core/text/input-error';
import { grouped, hex } from '../core/text/numbers';
import { joinListings } from '../core/toolchain/assembly-listing';
import type { MemoryUse } from '../core/toolchain/build';
import { isProgramSource } from '../core/toolchain/source-names';
import { writeOutput } from './files';
import {
  addAtOption,
  addBuildOptions,
  type BuildFlags,
  buildOptions,
  buildSources,
  type InputFile,
  imageFrom,
  readFiles,
  toSources,
} from './sources';

interface Flags extends BuildFlags {
  output: string;
  at?: number;
}

const FORMATS = new Map<string, ImageFormat | 'assembly'>([
  ['.elf', 'elf'],
  ['.srec', 'srec'],
  ['.hex', 'hex'],
  ['.bin', 'bin'],
  ['.s', 'assembly'],
]);

export function register(program: Command): void {
  const command = program
    .command('build')
    .description('build C and assembly into an image, or convert an image')
    .argument('<source...>', '.c, .s and .S files, or one image')
    .requiredOption('-o, --output <file>', "what to write: .elf, .srec, .hex, .bin, or .s for the compiler's assembly");
  addAtOption(addBuildOptions(command)).action(run);
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const { output } = flags;
  const format = FORMATS.get(extname(output).toLowerCase());
  if (!format)
    throw new InputError(`the name ${output} must end in .elf, .srec, .hex, .bin or .s, which chooses the format`);
  const files = readFiles(paths);
  if (paths.some((path) => isSameFile(path, output)))
    throw new InputError(`${output} is one of the inputs, and would be overwritten`);
  if (format === 'assembly') {
    writeOutput(output, await assemblyOf(files, flags));
    return;
  }
  const { image, usage } = await imageFrom(files, flags);
  writeOutput(output, writeImage(image, format));
  const notes = usage ? [describeUse(usage.code), describeUse(usage.ram)] : [];
  if (usage && usage.code.name === usage.ram.name) notes.shift();
  const { address } = image.segments[0];
  if (format === 'bin' && address !== 0) notes.push(`load it with --at ${hex(address)}`);
  if (notes.length > 0) process.stdout.write(`${output}: ${notes.join('; ')}\n`);
}

async function assemblyOf(files: readonly InputFile[], flags: Flags): Promise<string> {
  const sources = toSources(files);
  const handWritten = sources.find(({ name }) => isProgramSource(name) && !/\.c$/i.test(name));
  if (handWritten)
    throw new InputError(`a .s output holds what the C compiler makes, and ${handWritten.name} is assembly already`);
  const { assembly } = await buildSources(sources, { ...buildOptions(flags), link: false });
  return joinListings(assembly);
}

function isSameFile(a: string, b: string): boolean {
  try {
    const [first, second] = [statSync(a, { bigint: true }), statSync(b, { bigint: true })];
    return first.dev === second.dev && first.ino === second.ino;
  } catch {
    return false;
  }
}

function describeUse({ name, used, size }: MemoryUse): string {
  return `${name} ${grouped(used)} of ${grouped(size)} bytes`;
}
