import { statSync } from 'node:fs';
import { basename, dirname, parse, relative, resolve, sep } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import type { ProjectDocument } from '../core/project/document';
import { COMFORTABLE_LINK_CHARACTERS, MAX_LINK_CHARACTERS } from '../core/project/limits';
import { isLocalAddress, looksLikeLink } from '../core/project/link-pattern';
import { newProject, type Project } from '../core/project/project';
import { InputError } from '../core/text/input-error';
import { grouped } from '../core/text/numbers';
import type { SourceFile } from '../core/toolchain/diagnostic';
import { writeOutput } from './files';
import { DEFAULT_PORT } from './serve';
import {
  addAtOption,
  addBuildOptions,
  areSources,
  type BuildFlags,
  buildOptions,
  buildSettings,
  buildSources,
  type InputFile,
  loadImage,
  readFiles,
  toSources,
} from './sources';

interface Flags extends BuildFlags {
  base: string;
  at?: number;
  title?: string;
  caption?: string;
  paused?: boolean;
  withSolution?: boolean;
  output?: string;
}

export function register(program: Command): void {
  const command = program
    .command('link')
    .description('print a share link that opens running')
    .argument('<file...>', "sources, an image, a project file, a link, or a lesson's folder")
    .option('--base <url>', "the site's public address", checkAddress, `http://localhost:${DEFAULT_PORT}/`)
    .option('--title <text>', "the project's title")
    .option('--caption <text>', 'a line for whoever opens it')
    .option('--paused', 'open paused instead')
    .option('--with-solution', "include a lesson's solution")
    .option('-o, --output <file>', 'write a project file (.mmc2001) instead of a link');
  addAtOption(addBuildOptions(command)).action(run);
}

function checkAddress(text: string): string {
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text)) {
    throw new InvalidArgumentError('Write an address that starts with https:// or http://.');
  }
  return new URL(text).href;
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const { project, run, paused } = await documentFrom(paths, flags);
  const { title: name = project.name, caption = project.caption, base, output } = flags;
  const document = { project: { ...project, name, caption }, run, paused: flags.paused ?? paused };
  if (output) {
    const { PROJECT_EXTENSION, writeProjectFile } = await import('../core/project/project-file');
    if (!output.toLowerCase().endsWith(PROJECT_EXTENSION))
      throw new InputError(`the name ${output} must end in ${PROJECT_EXTENSION}`);
    return writeOutput(output, writeProjectFile(document));
  }

  const link = (await import('../core/project/link')).writeLink(document, base);
  const length = `${grouped(link.length)} characters`;
  const instead = 'write a project file with -o NAME.mmc2001';
  if (link.length > MAX_LINK_CHARACTERS) {
    throw new InputError(`the link would have ${length}, and the limit is ${grouped(MAX_LINK_CHARACTERS)}; ${instead}`);
  }
  process.stdout.write(`${link}\n`);
  if (link.length > COMFORTABLE_LINK_CHARACTERS)
    process.stderr.write(`note: mail and chat programs may cut a link of ${length}; you can ${instead}\n`);
  if (isLocalAddress(base)) {
    process.stderr.write(
      "note: a link to localhost opens only where the app is running; give the site's public address with --base\n",
    );
  }
}

async function documentFrom(paths: string[], flags: Flags): Promise<ProjectDocument> {
  if (paths.length === 1 && looksLikeLink(paths[0])) return (await import('../core/project/link')).readLink(paths[0]);
  if (paths.length === 1 && statSync(paths[0], { throwIfNoEntry: false })?.isDirectory())
    return { project: (await import('./lesson-folder')).readLessonFolder(paths[0], flags) };
  const files = readFiles(paths);
  const document = files.length === 1 && (await import('../core/project/open-files')).documentIn(files[0]);
  if (document) return document;
  const parts = areSources(files) ? await sourceParts(files, flags) : await imageParts(files[0], flags.at);
  return { project: newProject({ name: parse(paths[0]).name, ...parts }) };
}

async function imageParts(file: InputFile, at: number | undefined): Promise<Partial<Project>> {
  (await import('../core/board/boot')).checkFits(loadImage(file, at));
  return { firmware: { name: basename(file.name), bytes: file.bytes, at } };
}

/** The sources and all that they include, under names that say nothing of the sender's folders. */
async function sourceParts(inputs: readonly InputFile[], flags: Flags): Promise<Partial<Project>> {
  const sources = toSources(inputs);
  const included: SourceFile[] = [];
  const options = buildOptions(flags);
  await buildSources(sources, {
    ...options,
    readFile(name) {
      const text = options.readFile?.(name);
      if (text !== undefined) included.push({ name, text });
      return text;
    },
  });

  // A project has no -I folders, but what is not found beside its includer is looked for at the top.
  const includeDirOf = ({ name }: SourceFile) =>
    flags.I?.find((dir) => contains(dir, name) && !sources.some((source) => contains(dir, source.name)));
  const top = commonFolder([...sources, ...included.filter((file) => !includeDirOf(file))]);
  const byName = new Map<string, SourceFile>();
  for (const file of [...sources, ...included]) {
    const name = relative(includeDirOf(file) ?? top, file.name)
      .split(sep)
      .join('/');
    if (!byName.has(name)) byName.set(name, { name, text: file.text });
  }

  const parts = { files: [...byName.values()], build: buildSettings(flags) };
  const { image, diagnostics } = (await import('../core/toolchain/build')).build(parts.files, parts.build);
  if (!image) {
    const cause = diagnostics.find(({ severity }) => severity === 'error')?.message;
    throw new InputError(
      `these sources do not build away from their folders (${cause}); include files by paths relative to the source`,
    );
  }
  return parts;
}

function contains(folder: string, path: string): boolean {
  return relative(folder, path).split(sep)[0] !== '..';
}

function commonFolder(files: readonly SourceFile[]): string {
  let folder = dirname(resolve(files[0].name));
  while (folder !== dirname(folder) && !files.every(({ name }) => contains(folder, name))) folder = dirname(folder);
  return folder;
}
