import type { SourceFile, SourcePosition } from '../../../core/toolchain/diagnostic';
import { isCurrent, useBuild } from '../../build/build-project';
import { type Language, languageOf } from '../../build/source-files';
import { useProject } from '../../project/store';
import { editFile } from '../file-actions';
import { editor, type IRange, MarkerSeverity, Uri } from './monaco';

const SCHEME = 'source';

function uriOf(name: string): Uri {
  return Uri.from({ scheme: SCHEME, authority: 'project', path: `/${name}` });
}

/** The name of the file behind a model; empty for one that is no file, such as generated assembly. */
export function fileNameOf(uri: Uri): string {
  return uri.scheme === SCHEME ? uri.path.slice(1) : '';
}

export function createModel(text: string, language: Language, uri?: Uri): editor.ITextModel {
  const model = editor.createModel(text, language, uri);
  model.setEOL(editor.EndOfLineSequence.LF);
  model.updateOptions({
    // Assembly is set out in columns, on GNU's tab stops.
    tabSize: language === 'assembly' ? 8 : model.getOptions().tabSize,
    bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false },
  });
  return model;
}

/** A file's text in Monaco, with its own undo history. Edits go straight to the project. */
export function modelOf({ name, text }: SourceFile): editor.ITextModel {
  const existing = editor.getModel(uriOf(name));
  if (existing) return existing;
  const model = createModel(text, languageOf(name), uriOf(name));
  model.onDidChangeContent(() => editFile(name, model.getValue(editor.EndOfLinePreference.LF)));
  markProblems(model);
  return model;
}

function rangeOf(model: editor.ITextModel, { line, column, endColumn }: SourcePosition): IRange {
  const start = model.validatePosition({ lineNumber: line, column });
  return {
    startLineNumber: start.lineNumber,
    endLineNumber: start.lineNumber,
    startColumn: start.column,
    endColumn: endColumn ?? model.getWordAtPosition(start)?.endColumn ?? start.column + 1,
  };
}

/** Marks from older text are never placed anew: until the next result, Monaco moves them with the edits. */
function markProblems(model: editor.ITextModel): void {
  const { latest } = useBuild.getState();
  if (latest && !isCurrent(latest)) return;
  const markers = (latest?.diagnostics ?? [])
    .filter(({ file, line }) => line > 0 && file === fileNameOf(model.uri))
    .map((diagnostic) => ({
      ...rangeOf(model, diagnostic),
      message: diagnostic.message,
      severity: diagnostic.severity === 'error' ? MarkerSeverity.Error : MarkerSeverity.Warning,
    }));
  editor.setModelMarkers(model, 'build', markers);
}

/** Keeps the models in step with the project and the newest build. */
export function startModels(): void {
  const fileModels = (): editor.ITextModel[] => editor.getModels().filter(({ uri }) => fileNameOf(uri));

  useBuild.subscribe(({ latest }, before) => latest !== before.latest && fileModels().forEach(markProblems));
  useProject.subscribe(({ project, opened }, before) => {
    if (project.files === before.project.files && opened === before.opened) return;
    for (const model of fileModels()) {
      const name = fileNameOf(model.uri);
      const [file, was] = [project, before.project].map(({ files }) => files.find((file) => file.name === name));
      if (opened !== before.opened || (was && !file)) model.dispose();
      else if (file && file !== was && file.text !== model.getValue(editor.EndOfLinePreference.LF)) {
        // As an edit, so that it can be undone.
        model.pushEditOperations(null, [{ range: model.getFullModelRange(), text: file.text }], () => null);
      }
    }
  });
}
