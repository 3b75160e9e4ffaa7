import { FileCode, FileSearch } from 'lucide-react';
import { baseName } from '../../core/image/dwarf/paths';
import { chooseSourceFiles } from '../editor/choose-files';
import { useProject } from '../project/store';
import { Button } from '../ui/button';
import { Callout, EmptyState } from '../ui/parts';
import { showDisassembly } from './navigation';
import { editorName } from './sources';
import { useDebugger } from './store';

const MOST_NAMED = 4;

function listOf(paths: readonly string[]): string {
  const names = paths.slice(0, MOST_NAMED).map(baseName);
  const others = paths.length - names.length;
  return new Intl.ListFormat('en-GB').format(others > 0 ? [...names, `${others} more`] : names);
}

/** Asks for the source of the code that the board has stopped in, if it is missing. */
export function MissingSource() {
  useProject(({ project }) => project.files);
  const path = useDebugger(({ stack, frame }) => stack.at(frame)?.source?.file);
  if (path === undefined || editorName(path) !== undefined) return null;
  return (
    <div className="debug-banner">
      <Callout>
        This code is from {baseName(path)}, which is not in the project.{' '}
        <Button small onClick={chooseSourceFiles}>
          Add the source…
        </Button>
      </Callout>
    </div>
  );
}

/** What the editor shows while the project has no files. */
export function NoSources() {
  const firmware = useProject(({ project }) => project.firmware?.name);
  const files = useDebugger((state) => state.files);
  if (!firmware) {
    return (
      <EmptyState icon={FileCode} title="No files yet">
        Use the + button above to start a C or assembly file.
      </EmptyState>
    );
  }
  const missing = files.filter((file) => editorName(file) === undefined);
  return (
    <EmptyState icon={FileSearch} title={`${firmware} came without its source`}>
      <p>
        {missing.length > 0
          ? `It was built from ${listOf(missing)}. Add what you have, to set breakpoints and step there.`
          : 'It does not say which lines its code came from, so it is debugged in the disassembly.'}
      </p>
      <div className="debug-choices">
        {missing.length > 0 && <Button onClick={chooseSourceFiles}>Add source files…</Button>}
        <Button onClick={() => showDisassembly()}>Show the disassembly</Button>
      </div>
    </EmptyState>
  );
}
