// A lesson that is being written is a project with lesson.md and check.yaml among its files. Only one version of the
// sources can be built at a time, so the other is set aside in `lesson.files`, and the id tells which is in the editor.

import { CHECK_FILE, overlaid, readLesson, SOLUTION_FOLDER, TEXT_FILE } from '../../core/project/lesson/lesson';
import { newProject, type Project } from '../../core/project/project';
import type { SourceFile } from '../../core/toolchain/diagnostic';
import { isSource } from '../../core/toolchain/source-names';

export type Side = 'starter' | 'solution';

const DRAFT_IDS: Readonly<Record<Side, string>> = { starter: 'draft-starter', solution: 'draft-solution' };

/** Undefined unless the project is a lesson that is being written. */
export function sideInEditor({ lesson }: Project): Side | undefined {
  return (['starter', 'solution'] as const).find((side) => DRAFT_IDS[side] === lesson?.id);
}

const sourcesIn = (files: readonly SourceFile[]): SourceFile[] => files.filter(({ name }) => isSource(name));
const restOf = (files: readonly SourceFile[]): SourceFile[] => files.filter(({ name }) => !isSource(name));

/** The project's lesson, as its files would be in a folder. */
export function lessonFiles(project: Project): SourceFile[] {
  const [side, aside, inEditor] = [sideInEditor(project), project.lesson?.files ?? [], sourcesIn(project.files)];
  if (!side) return aside;
  const [starter, solution] = side === 'starter' ? [inEditor, aside] : [aside, inEditor];
  const changed = solution.filter(
    ({ name, text }) => !starter.some((file) => file.name === name && file.text === text),
  );
  return [
    ...restOf(project.files),
    ...starter,
    ...changed.map(({ name, text }) => ({ name: SOLUTION_FOLDER + name, text })),
  ];
}

export function withSideInEditor(project: Project, side: Side): Partial<Project> {
  if (sideInEditor(project) === side) return {};
  const { files, lesson } = project;
  return {
    files: [...restOf(files), ...(lesson?.files ?? [])],
    lesson: { id: DRAFT_IDS[side], files: sourcesIn(files) },
  };
}

/** Throws InputError. */
export function draftOf(files: readonly SourceFile[]): Project {
  const { title, starter, solution } = readLesson(files);
  return newProject({
    name: `${title} (draft)`,
    files: [...restOf(files), ...starter],
    build: { optimise: false },
    lesson: { id: DRAFT_IDS.starter, files: overlaid(starter, solution) },
  });
}

const program = (body: string): string => `#include <stdio.h>\n\nint main(void) {\n  ${body}\n  return 0;\n}\n`;

export const BLANK_LESSON: readonly SourceFile[] = [
  {
    name: TEXT_FILE,
    text: `# Say hello

One sentence on what the student will learn.

Explain the idea here. You can use **bold**, \`code\`, lists and tables.

## Your task

Print \`hello\` on UART0.

## Hint

Each section named Hint stays hidden until the student asks for it.

## Afterwards

This is shown once the check has passed.
`,
  },
  {
    name: CHECK_FILE,
    text: `version: 1
name: it says hello
firmware: [main.c]
steps:
  - expect-uart: { port: 0, text: "hello", within: 100ms }
    message: The program should print hello.
  - expect-no-advice
`,
  },
  { name: 'main.c', text: program('// Your code goes here.') },
  { name: `${SOLUTION_FOLDER}main.c`, text: program('puts("hello");') },
];
