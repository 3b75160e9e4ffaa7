// The lessons that come with the site, in public/lessons.

import { CHECK_FILE, lessonProject, TEXT_FILE } from '../../core/project/lesson/lesson';
import type { Project } from '../../core/project/project';
import type { SourceFile } from '../../core/toolchain/diagnostic';
import { saveNow } from '../project/autosave';
import { listProjects } from '../project/database';
import { openProject, openSaved } from '../project/open';
import { fetchText } from '../scenario/fetch-text';
import { noteProgress } from './progress';

export interface CourseLesson {
  id: string;
  files: SourceFile[];
}

let course: Promise<CourseLesson[]> | undefined;

async function fetchAll(): Promise<CourseLesson[]> {
  const { lessons }: { lessons: { id: string; files: string[] }[] } = JSON.parse(await fetchText('lessons/index.json'));
  return Promise.all(
    lessons.map(async ({ id, files }) => {
      const fetchFile = async (name: string) => ({ name, text: await fetchText(`lessons/${id}/${name}`) });
      return { id, files: await Promise.all([TEXT_FILE, CHECK_FILE, ...files].map(fetchFile)) };
    }),
  );
}

export function fetchCourse(): Promise<CourseLesson[]> {
  course ??= fetchAll().catch((error) => {
    course = undefined;
    throw error;
  });
  return course;
}

/** It is stored at once, so that reloading the page comes back to it. */
export function openAndKeep(project: Project): Promise<boolean> {
  return openProject(project, { run: true, onOpened: () => void saveNow({ keep: true, quietly: true }) });
}

/** Takes up the student's own work on it, if there is any. */
export async function openLesson({ id, files }: CourseLesson): Promise<void> {
  const saved = (await listProjects().catch(() => [])).find(({ lesson, deletedAt }) => lesson === id && !deletedAt);
  void noteProgress('started', id);
  if (!saved || !(await openSaved(saved.id))) await openAndKeep(lessonProject(files, { withSolution: true, id }));
}
