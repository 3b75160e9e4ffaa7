import { Download, Ellipsis, GraduationCap, Link, PenLine, RotateCcw } from 'lucide-react';
import type { Lesson } from '../../core/project/lesson/lesson';
import { writeZip } from '../../core/project/zip';
import type { SourceFile } from '../../core/toolchain/diagnostic';
import { fileNameFor } from '../project/downloads';
import { reportOpening } from '../project/open';
import { Button } from '../ui/button';
import { showDialog } from '../ui/dialogs';
import { download } from '../ui/download';
import { Menu, MenuItem, MenuLabel, MenuSeparator } from '../ui/menu';
import { openAndKeep } from './course';
import { draftOf } from './draft';
import { replaceCode } from './help';
import { showLessons } from './lessons-button';

export const showHandOut = () => showDialog(() => import('./hand-out-dialog'));

export function LessonMenu({ lesson, files, isDraft }: { lesson: Lesson; files: SourceFile[]; isDraft: boolean }) {
  const downloadFiles = (): void => {
    const zip = writeZip(files.map(({ name, text }) => ({ name, bytes: new TextEncoder().encode(text) })));
    download(fileNameFor(lesson.title, '.zip'), zip);
  };
  return (
    <Menu
      align="end"
      trigger={<Button small variant="quiet" className="icon-only" icon={Ellipsis} aria-label="Lesson menu" />}
    >
      <MenuItem icon={GraduationCap} onSelect={showLessons}>
        All lessons
      </MenuItem>
      <MenuItem icon={RotateCcw} disabled={isDraft} onSelect={() => replaceCode(lesson.starter)}>
        Start again
      </MenuItem>
      <MenuSeparator />
      <MenuLabel>For teachers</MenuLabel>
      <MenuItem icon={Link} onSelect={showHandOut}>
        Hand out as a link…
      </MenuItem>
      <MenuItem icon={PenLine} disabled={isDraft} onSelect={() => openAndKeep(draftOf(files)).catch(reportOpening)}>
        Edit a copy
      </MenuItem>
      <MenuItem icon={Download} onSelect={downloadFiles}>
        Download its files
      </MenuItem>
    </Menu>
  );
}
