import {
  BookOpen,
  Columns2,
  Download,
  Ellipsis,
  FilePlus,
  FolderInput,
  Lock,
  Pencil,
  Plus,
  Trash2,
  X,
} from 'lucide-react';
import { useState } from 'react';
import { baseName } from '../../core/image/dwarf/paths';
import type { SourceFile } from '../../core/toolchain/diagnostic';
import { BuildOptions } from '../build/build-options';
import { useBuild } from '../build/build-project';
import { useProject } from '../project/store';
import { IconButton } from '../ui/button';
import { download } from '../ui/download';
import { Menu, MenuItem } from '../ui/menu';
import { chooseSourceFiles } from './choose-files';
import { deleteFile } from './file-actions';
import { FileNameDialog } from './file-name-dialog';
import { LibraryDialog } from './library-dialog';
import { closeLibraryFile, selectFile, useEditor, useShownFile } from './store';

/** Not scrollIntoView, which would also scroll a page that embeds this one. */
function scrollToTab(tab: HTMLElement | null): void {
  tab?.parentElement?.scrollTo({ left: tab.offsetLeft + tab.offsetWidth - tab.parentElement.clientWidth });
}

function FileTab({ name, own, shown }: { name: string; own: boolean; shown: boolean }) {
  const hasErrors = useBuild(({ latest }) =>
    latest?.diagnostics.some(({ file, severity }) => file === name && severity === 'error'),
  );
  return (
    <button
      ref={shown ? scrollToTab : undefined}
      type="button"
      className="editor-tab"
      aria-current={shown}
      aria-description={hasErrors ? 'Has errors' : undefined}
      data-errors={hasErrors}
      title={own ? undefined : `${name}, which is part of the library and cannot be changed`}
      onClick={() => selectFile(name)}
    >
      {!own && <Lock size={11} aria-hidden />}
      {own ? name : baseName(name)}
    </button>
  );
}

function FileMenu({ file, onRename }: { file: SourceFile; onRename(): void }) {
  return (
    <Menu align="end" trigger={<IconButton small icon={Ellipsis} label={`Rename, download or delete ${file.name}`} />}>
      <MenuItem icon={Pencil} onSelect={onRename}>
        Rename…
      </MenuItem>
      <MenuItem icon={Download} onSelect={() => download(baseName(file.name), file.text)}>
        Download
      </MenuItem>
      <MenuItem icon={Trash2} onSelect={() => deleteFile(file.name)}>
        Delete
      </MenuItem>
    </Menu>
  );
}

interface FileBarProps {
  /** Undefined for a file that has no generated assembly. */
  assemblyShown?: boolean;
  onToggleAssembly(): void;
}

/** A tab for each file, and what can be done with them. */
export function FileBar({ assemblyShown, onToggleAssembly }: FileBarProps) {
  const files = useProject(({ project }) => project.files);
  const library = useEditor((state) => state.library);
  const { file, own } = useShownFile();
  const [dialog, setDialog] = useState<'new' | 'rename' | 'library'>();
  const closeDialog = (): void => setDialog(undefined);

  return (
    <div className="editor-files">
      <nav aria-label="Files">
        {files.map((tab) => (
          <FileTab key={tab.name} name={tab.name} own shown={tab === file} />
        ))}
        {library.map((tab) => (
          <FileTab key={tab.name} name={tab.name} own={false} shown={tab === file} />
        ))}
      </nav>
      <Menu trigger={<IconButton small icon={Plus} label="Add or open a file" />}>
        <MenuItem icon={FilePlus} onSelect={() => setDialog('new')}>
          New file…
        </MenuItem>
        <MenuItem icon={FolderInput} onSelect={chooseSourceFiles}>
          Add files from this computer…
        </MenuItem>
        <MenuItem icon={BookOpen} onSelect={() => setDialog('library')}>
          Read a header or driver…
        </MenuItem>
      </Menu>
      <span className="spacer" />
      {assemblyShown !== undefined && (
        <IconButton
          small
          icon={Columns2}
          label="Show the generated assembly"
          pressed={assemblyShown}
          onClick={onToggleAssembly}
        />
      )}
      <BuildOptions />
      {file && own && <FileMenu file={file} onRename={() => setDialog('rename')} />}
      {file && !own && (
        <IconButton small icon={X} label={`Close ${baseName(file.name)}`} onClick={() => closeLibraryFile(file.name)} />
      )}

      {dialog === 'new' && <FileNameDialog onClose={closeDialog} />}
      {dialog === 'rename' && <FileNameDialog renaming={file?.name} onClose={closeDialog} />}
      {dialog === 'library' && <LibraryDialog onClose={closeDialog} />}
    </div>
  );
}
