// The options and steps that every command shares for turning files on disk into an image.

import { readdirSync, statSync } from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Image } from '../core/image/image';
import { looksLikeImage, readImage } from '../core/image/read';
import { decodeSource } from '../core/text/decode-source';
import { InputError } from '../core/text/input-error';
import type { BuildOptions, BuildResult, Usage } from '../core/toolchain/build';
import { type Diagnostic, formatDiagnostic, type SourceFile } from '../core/toolchain/diagnostic';
import { CODE_MEMORIES, DATA_MEMORIES, type Placement } from '../core/toolchain/linker/layout';
import { isSource } from '../core/toolchain/source-names';
import { readInput } from './files';

/** As commander gives them. Those that were not typed are undefined. */
export interface BuildFlags extends Placement {
  I?: string[];
  D?: Record<string, string>;
  O?: string;
}

export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

const DEBUGGING_LEVELS = ['0', 'g'];

export function addBuildOptions(command: Command): Command {
  return command
    .option('-I <dir>', 'look for included files here too', (dir, dirs: string[] = []) => [...dirs, dir])
    .option('-D <name[=value]>', 'define a macro, as 1 if no value is given', addDefine)
    .addOption(
      new Option('-O <level>', '-O0 builds for debugging; the default is to optimise').choices([
        ...DEBUGGING_LEVELS,
        '1',
        '2',
        '3',
        's',
      ]),
    )
    .addOption(new Option('--code <where>', 'where code goes (default: rom)').choices(Object.keys(CODE_MEMORIES)))
    .addOption(
      new Option('--ram <where>', 'where data, heap and stack go (default: onchip)').choices(
        Object.keys(DATA_MEMORIES),
      ),
    );
}

function addDefine(text: string, defines: Record<string, string> = {}): Record<string, string> {
  const [, name, value = '1'] = /^([\p{L}_$][\p{L}\p{N}_$]*(?:\([^)]*\))?)(?:=(.*))?$/su.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Write NAME or NAME=VALUE.');
  return { ...defines, [name]: value };
}

export function addAtOption(command: Command): Command {
  return command.option('--at <address>', 'where a .bin file loads (default: 0)', (text) => {
    const address = /^(0x[\da-f]+|\d+)$/i.test(text) ? Number(text) : Number.NaN;
    if (!(address < 2 ** 32)) throw new InvalidArgumentError('Write a 32-bit address, such as 0x2D000000.');
    return address;
  });
}

/** The flags alone, with no access to the disk: right for a project or a link, which may be a stranger's. */
export function buildSettings({ D, O, code, ram }: BuildFlags): BuildOptions {
  return { defines: D, optimise: O === undefined ? undefined : !DEBUGGING_LEVELS.includes(O), code, ram };
}

/** The flags, with includes read from the disk. */
export function buildOptions(flags: BuildFlags): BuildOptions {
  return { ...buildSettings(flags), includeDirs: flags.I, readFile: readInclude, listFolder };
}

function orElse<Result>(fallback: Result, attempt: () => Result): Result {
  try {
    return attempt();
  } catch {
    return fallback;
  }
}

/** Only an ordinary file: a device or a pipe might never end. */
function readInclude(path: string): string | undefined {
  return orElse(false, () => statSync(path).isFile()) ? decodeSource(path, readInput(path)) : undefined;
}

function listFolder(path: string): string[] {
  return orElse([], () => readdirSync(path));
}

export function readFiles(paths: readonly string[]): InputFile[] {
  return paths.map((name) => ({ name, bytes: readInput(name) }));
}

export function toSources(files: readonly InputFile[]): SourceFile[] {
  return files.map(({ name, bytes }) => {
    if (!isSource(name)) throw new InputError(`${name} is not a source: its name must end in .c, .s, .S, .h or .inc`);
    return { name, text: decodeSource(name, bytes) };
  });
}

/** Prints diagnostics on standard error, and throws if any is an error. */
export function reportDiagnostics(diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) process.stderr.write(`${formatDiagnostic(diagnostic)}\n`);
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  if (errors > 0) throw new InputError(`the build failed, with ${errors} ${errors === 1 ? 'error' : 'errors'}`);
}

/** Throws if the build fails. The toolchain is loaded only now, so that running an image starts quickly. */
export async function buildSources(sources: readonly SourceFile[], options: BuildOptions): Promise<BuildResult> {
  const { build } = await import('../core/toolchain/build');
  const result = build(sources, options);
  reportDiagnostics(result.diagnostics);
  return result;
}

/** Prints the file's warnings on standard error. */
export function loadImage({ name, bytes }: InputFile, at?: number): Image {
  const { image, warnings } = readImage(name, bytes, { at });
  for (const warning of warnings) process.stderr.write(`warning: ${warning}\n`);
  return image;
}

/** Whether these are sources to build. If not, there must be just one, which is taken for an image. */
export function areSources(files: readonly InputFile[]): boolean {
  const other = files.find(({ name, bytes }) => !isSource(name) || looksLikeImage(name, bytes));
  if (other && /\.(cpp|cc|cxx|ino)$/i.test(other.name))
    throw new InputError(`${other.name} is C++, which is not supported; C goes in a file named .c`);
  if (other && /\.[cs]\.txt$/i.test(other.name))
    throw new InputError(`${other.name} has gained the ending .txt; rename it without that`);
  if (other && files.length > 1)
    throw new InputError(`${other.name} is not a source (.c, .s, .S, .h or .inc); give either sources or one image`);
  return !other;
}

/** One image, or sources to build. Throws InputError. */
export async function imageFrom(
  files: readonly InputFile[],
  flags: BuildFlags & { at?: number },
): Promise<{ image: Image; usage?: Usage }> {
  if (!areSources(files)) return { image: loadImage(files[0], flags.at) };
  const { image, usage } = await buildSources(toSources(files), buildOptions(flags));
  return { image: image as Image, usage };
}
