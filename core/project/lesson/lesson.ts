// A lesson is plain files: lesson.md, check.yaml, the sources that a student starts with, and perhaps a solution folder.

import { InputError } from '../../text/input-error';
import { grouped } from '../../text/numbers';
import type { SourceFile } from '../../toolchain/diagnostic';
import { isProgramSource, isSource } from '../../toolchain/source-names';
import { crc32 } from '../encoding/crc32';
import { MAX_NAME_CHARACTERS } from '../limits';
import { newProject, type Project } from '../project';

export const TEXT_FILE = 'lesson.md';
export const CHECK_FILE = 'check.yaml';
export const SOLUTION_FOLDER = 'solution/';
export const MAX_LESSON_CHARACTERS = 100_000;

/** The texts are Markdown. */
export interface Lesson {
  title: string;
  /** The first paragraph. */
  summary: string;
  body: string;
  hints: string[];
  /** For when the check has passed or the solution has been shown. */
  afterwards: string;
  check: SourceFile;
  starter: SourceFile[];
  /** The files that differ from the starter's, under their names there. Empty if it was handed out without one. */
  solution: SourceFile[];
}

const HINT = /^## +hint\b/i;
const AFTERWARDS = /^## +afterwards\b/i;

const isText = ({ name }: { name: string }): boolean => name.toLowerCase() === TEXT_FILE;
const isCheck = ({ name }: { name: string }): boolean => /^check\.ya?ml$/i.test(name);
/** However the folder is spelt, what is in it must not reach a student as a starter. */
const isSolution = ({ name }: SourceFile): boolean => /(^|\/)solutions?\//i.test(name);

export function looksLikeLesson(files: readonly { name: string }[]): boolean {
  return files.some(isText) && files.some(isCheck);
}

/** The text in pieces, each but the first starting with its `##` heading. */
function sectionsOf(text: string): string[] {
  const sections = [''];
  let inCode = false;
  for (const line of text.split('\n')) {
    if (line.trimStart().startsWith('```')) inCode = !inCode;
    if (!inCode && line.startsWith('## ')) sections.push('');
    sections[sections.length - 1] += `${line}\n`;
  }
  return sections;
}

const withoutHeading = (section: string): string => section.slice(section.indexOf('\n')).trim();

/** Throws InputError. */
export function readLesson(files: readonly SourceFile[]): Lesson {
  const [text, check] = [files.find(isText)?.text, files.find(isCheck)];
  if (text === undefined) throw new InputError(`A lesson needs its text, in ${TEXT_FILE}.`);
  if (!check) throw new InputError(`A lesson needs a scenario, in ${CHECK_FILE}, beside ${TEXT_FILE}.`);
  if (text.length > MAX_LESSON_CHARACTERS)
    throw new InputError(`${TEXT_FILE} is longer than the limit of ${grouped(MAX_LESSON_CHARACTERS)} characters.`);
  const sources = files.filter(({ name }) => isSource(name));
  const starter = sources.filter((file) => !isSolution(file));
  if (!starter.some(({ name }) => isProgramSource(name)))
    throw new InputError(`A lesson needs a .c or .s file to start from, beside ${TEXT_FILE}.`);

  const sections = sectionsOf(text.trimStart());
  const title = /^# (.*)/.exec(sections[0])?.[1].trim();
  if (!title) throw new InputError(`${TEXT_FILE} must start with a title, on a line such as "# Light an LED".`);
  sections[0] = `${withoutHeading(sections[0])}\n\n`;
  return {
    title: title.slice(0, MAX_NAME_CHARACTERS),
    summary: sections[0].split(/\n[ \t]*\n/)[0],
    body: sections.filter((section) => !HINT.test(section) && !AFTERWARDS.test(section)).join(''),
    hints: sections.filter((section) => HINT.test(section)).map(withoutHeading),
    afterwards: sections
      .filter((section) => AFTERWARDS.test(section))
      .map(withoutHeading)
      .join('\n\n'),
    check,
    ...inWorkingOrder(starter, sources.filter(isSolution)),
  };
}

/** The file that there is work to do in comes first, and so opens first. */
function inWorkingOrder(starter: SourceFile[], inFolder: SourceFile[]): Pick<Lesson, 'starter' | 'solution'> {
  const solution = inFolder.map(({ name, text }) => ({ name: name.replace(/(?<=^|\/)solutions?\//i, ''), text }));
  const changes = ({ name }: SourceFile): number => Number(solution.some((file) => file.name === name));
  return { starter: starter.toSorted((a, b) => changes(b) - changes(a)), solution };
}

/** `sources` with each of `changed` in the place of its namesake. */
export function overlaid(sources: readonly SourceFile[], changed: readonly SourceFile[]): SourceFile[] {
  return [...new Map([...sources, ...changed].map((file) => [file.name, file])).values()];
}

/**
 * What a student opens. Progress is kept by the id, which unless given comes from the lesson's text and check. Files that
 * are no part of a lesson are left out. Throws InputError.
 */
export function lessonProject(files: readonly SourceFile[], options: { withSolution: boolean; id?: string }): Project {
  const { title, starter, check, solution } = readLesson(files);
  const text = { name: TEXT_FILE, text: files.find(isText)?.text ?? '' };
  const answers = solution.map(({ name, text }) => ({ name: SOLUTION_FOLDER + name, text }));
  const id = options.id ?? `handout-${crc32(new TextEncoder().encode(text.text + check.text)).toString(16)}`;
  const lesson = { id, files: overlaid([text, check, ...starter], options.withSolution ? answers : []) };
  return newProject({ name: title, files: starter, build: { optimise: false }, lesson });
}
