import { useEffect, useRef, useState } from 'react';
import type { AssemblyListing } from '../../core/toolchain/build';
import type { SourceFile } from '../../core/toolchain/diagnostic';
import { isCurrent, useBuild } from '../build/build-project';
import { languageOf } from '../build/source-files';
import { MissingSource, NoSources } from '../debugger/missing-sources';
import { currentProject, useProject } from '../project/store';
import { Button } from '../ui/button';
import { Callout } from '../ui/parts';
import { AssemblyView } from './assembly-view';
import { renameFile } from './file-actions';
import { FileBar } from './file-bar';
import { fileNameProblem } from './file-name';
import { startLiveCheck } from './live-check';
import { Problems } from './problems';
import { SourceView } from './source-view';
import { revealPlace, useEditor, useShownFile } from './store';
import './editor.css';

useProject.subscribe(({ opened }, before) => {
  if (opened !== before.opened) useEditor.setState({ library: [], libraryShown: undefined });
});

/** The file's newest assembly, which stays while a half-typed line stops it from compiling. */
function useListing(name: string | undefined): AssemblyListing | undefined {
  const newest = useBuild(({ latest }) => latest?.assembly.find(({ source, text }) => source === name && text));
  const kept = useRef(newest);
  if (newest || kept.current?.source !== name) kept.current = newest;
  return kept.current;
}

/** After a build that fails, the cursor goes to the first error. */
function goToFirstError(): () => void {
  return useBuild.subscribe(({ failures, latest }, before) => {
    const error = latest?.diagnostics.find(({ severity }) => severity === 'error');
    if (failures !== before.failures && latest && isCurrent(latest) && error) revealPlace(error, { focus: true });
  });
}

/** C pasted over an assembly example would otherwise draw only a heap of puzzling errors. */
function WrongKindHint({ file }: { file: SourceFile }) {
  const failed = useBuild(({ latest }) => latest !== undefined && !latest.image);
  const looksLikeC = languageOf(file.name) === 'assembly' && /^\s*(int|void)\s+main\s*\(/m.test(file.text);
  const name = file.name.replace(/\.\w+$/, '.c');
  if (
    !failed ||
    !looksLikeC ||
    fileNameProblem(
      name,
      currentProject().files.map((file) => file.name),
    )
  )
    return null;
  return (
    <Callout>
      This looks like C, but the name {file.name} means assembly.{' '}
      <Button small onClick={() => renameFile(file.name, name)}>
        Rename it {name}
      </Button>
    </Callout>
  );
}

export default function EditorPanel() {
  const { file, own } = useShownFile();
  const [assemblyWanted, setAssemblyWanted] = useState(false);
  const listing = useListing(file?.name);
  const compiled = own && /\.c$/i.test(file?.name ?? '');
  const besideAssembly = compiled && assemblyWanted;
  useEffect(startLiveCheck, []);
  useEffect(goToFirstError, []);

  return (
    <div className="editor panel-column">
      <FileBar
        assemblyShown={compiled ? assemblyWanted : undefined}
        onToggleAssembly={() => setAssemblyWanted(!assemblyWanted)}
      />
      {file ? <MissingSource /> : <NoSources />}
      {file && own && <WrongKindHint file={file} />}
      {file && (
        <div className="editor-views">
          <SourceView file={file} readOnly={!own} listing={besideAssembly ? listing : undefined} />
          {besideAssembly && listing && <AssemblyView listing={listing} />}
          {besideAssembly && !listing && (
            <p className="editor-assembly muted">The assembly appears here once this file has been built.</p>
          )}
        </div>
      )}
      {file && <Problems />}
    </div>
  );
}
