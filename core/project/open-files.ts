import { MIB } from '../image/limits';
import { looksLikeImage, readImage } from '../image/read';
import { decodeText } from '../text/decode';
import { decodeSource } from '../text/decode-source';
import { InputError } from '../text/input-error';
import { grouped } from '../text/numbers';
import type { SourceFile } from '../toolchain/diagnostic';
import { isProgramSource } from '../toolchain/source-names';
import type { ProjectDocument } from './document';
import { lessonProject, looksLikeLesson } from './lesson/lesson';
import { MAX_FILES, MAX_NAME_CHARACTERS, MAX_SOURCE_BYTES } from './limits';
import { readLink } from './link';
import { looksLikeLink } from './link-pattern';
import { newProject } from './project';
import { looksLikeProjectFile, readProjectFile } from './project-file';
import { looksLikeZip, type NamedBytes, readZip } from './zip';

export interface OpenedFiles {
  /** One, unless several project files or links were given. */
  documents: ProjectDocument[];
  warnings: string[];
}

const TEXT_FILE = /\.(c|h|s|asm|inc|ya?ml|md|txt)$/i;
const IMAGE_FILE = /\.(elf|s(rec|19|28|37)|mot|i?hex|bin)$/i;
const LINK_OPENING_BYTES = 4096;

/** The document in a project file, or in a text file that holds a link. Undefined for any other file. */
export function documentIn({ name, bytes }: NamedBytes): ProjectDocument | undefined {
  if (looksLikeProjectFile(name, bytes)) return readProjectFile(name, bytes);
  const opening = decodeText(bytes.subarray(0, LINK_OPENING_BYTES));
  return opening.includes('#v') && looksLikeLink(opening) ? readLink(decodeText(bytes)) : undefined;
}

/** Makes sense of whatever a person opens together: an image, sources, a lesson, project files, links or zips. Throws InputError. */
export function openFiles(given: readonly NamedBytes[]): OpenedFiles {
  const files = given.flatMap((file) =>
    looksLikeZip(file.name, file.bytes) ? withoutCommonFolder(readZip(file)) : file,
  );
  const documents: ProjectDocument[] = [];
  const images: NamedBytes[] = [];
  const texts: NamedBytes[] = [];
  const foreign: NamedBytes[] = [];
  for (const file of files) {
    const document = documentIn(file);
    if (document) documents.push(document);
    else if (looksLikeImage(file.name, file.bytes) || IMAGE_FILE.test(file.name)) images.push(file);
    else (TEXT_FILE.test(file.name) ? texts : foreign).push(file);
  }
  if (documents.length > 0) return { documents, warnings: leftOut([...images, ...texts, ...foreign]) };

  // Given only a foreign file, the image reader says what it is instead.
  const firmware = chooseImage(images) ?? (texts.length === 0 && files.length === 1 ? foreign[0] : undefined);
  const warnings = firmware ? readImage(firmware.name, firmware.bytes).warnings : [];
  const sources = readSources(texts);
  if (!firmware && looksLikeLesson(sources))
    return { documents: [{ project: lessonProject(sources, { withSolution: true }) }], warnings: leftOut(foreign) };
  const main =
    sources.find(({ text }) => /\b(main\s*\(|main:|_start:)/.test(text)) ??
    sources.find(({ name }) => isProgramSource(name));
  if (!firmware && sources.every(({ text }) => text.trim() === '')) {
    const subject = given.length === 1 ? given[0].name : 'What was opened';
    throw new InputError(`${subject} ${files.length === 1 ? 'is empty' : 'holds no firmware, source or project'}.`);
  }
  const namesake = (given.length === 1 ? given[0] : (firmware ?? main ?? sources[0])).name;
  const name = namesake.replace(/^.*\/|(?<=.)\.[^.]*$/g, '').slice(0, MAX_NAME_CHARACTERS);
  const project = newProject({ name, files: sources, activeFile: (main ?? sources[0])?.name, firmware });
  const unused = [...images, ...foreign].filter((file) => file !== firmware);
  return { documents: [{ project }], warnings: [...warnings, ...leftOut(unused)] };
}

/** Text files as a project holds them. Throws InputError. */
export function readSources(files: readonly NamedBytes[]): SourceFile[] {
  if (files.length > MAX_FILES) throw new InputError(`A project holds at most ${grouped(MAX_FILES)} files.`);
  const seen = new Set<string>();
  return files.map(({ name, bytes }) => {
    if (seen.has(name)) throw new InputError(`Two of the files are named ${name}.`);
    seen.add(name);
    if (bytes.length > MAX_SOURCE_BYTES)
      throw new InputError(`${name} is bigger than the limit of ${MAX_SOURCE_BYTES / MIB} MiB for a source.`);
    const text = decodeSource(name, bytes);
    if (text.includes('\0')) throw new InputError(`${name} is not a text file.`);
    return { name, text };
  });
}

/** Of one program in several formats, the ELF file is the one with symbols. */
function chooseImage(images: NamedBytes[]): NamedBytes | undefined {
  const programs = new Set(images.map(({ name }) => name.toLowerCase().replace(/\.[^.]*$/, '')));
  if (programs.size > 1) throw new InputError(`The board holds one image at a time. Open one of ${namesOf(images)}.`);
  return images.find(({ name }) => /\.elf$/i.test(name)) ?? images.at(0);
}

function withoutCommonFolder(files: NamedBytes[]): NamedBytes[] {
  const folders = files[0]?.name.split(/(?<=\/)/).slice(0, -1) ?? [];
  let common = '';
  for (const folder of folders) {
    if (!files.every(({ name }) => name.startsWith(folder, common.length))) break;
    common += folder;
  }
  return files.map(({ name, bytes }) => ({ name: name.slice(common.length), bytes }));
}

function namesOf(files: readonly NamedBytes[]): string {
  const names = files.slice(0, 5).map(({ name }) => name);
  return names.join(', ') + (files.length > names.length ? ` and ${files.length - names.length} more` : '');
}

function leftOut(files: readonly NamedBytes[]): string[] {
  return files.length > 0 ? [`Left out: ${namesOf(files)}.`] : [];
}
