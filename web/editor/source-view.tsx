import { useEffect, useMemo } from 'react';
import type { AssemblyListing } from '../../core/toolchain/build';
import type { SourceFile } from '../../core/toolchain/diagnostic';
import { useNarrow } from '../app/layout';
import { languageOf } from '../build/source-files';
import { useSourceDebugging } from '../debugger/in-editor/use-source-debugging';
import { useProject } from '../project/store';
import { bandOf } from './assembly-view';
import { fileNameOf, modelOf } from './monaco/models';
import type { editor } from './monaco/monaco';
import { useEditor } from './store';
import { lineDecoration, revealLine, useDecorations, useMonaco, type View } from './use-monaco';

const OPTIONS: editor.IStandaloneEditorConstructionOptions = {
  glyphMargin: true,
  lineDecorationsWidth: 10,
  wrappingIndent: 'indent',
  readOnlyMessage: { value: 'This file is part of the library. To change it, copy it into a file of your own.' },
};

/** Where each file was scrolled to, and its cursor. */
const viewStates = new WeakMap<editor.ITextModel, editor.ICodeEditorViewState | null>();

function showModel(view: View, model: editor.ITextModel): void {
  const old = view.getModel();
  if (old === model) return;
  if (old) viewStates.set(old, view.saveViewState());
  view.setModel(model);
  view.restoreViewState(viewStates.get(model) ?? null);
}

function reportCursor(view: View): void {
  const [model, position] = [view.getModel(), view.getPosition()];
  useEditor.setState({
    cursor: model && position ? { file: fileNameOf(model.uri), line: position.lineNumber } : undefined,
  });
}

interface SourceViewProps {
  file: SourceFile;
  readOnly: boolean;
  /** The assembly on show beside it. */
  listing?: AssemblyListing;
}

export function SourceView({ file, readOnly, listing }: SourceViewProps) {
  const [box, view] = useMonaco(OPTIONS);
  const opened = useProject((state) => state.opened);
  const destination = useEditor((state) => state.destination);

  useEffect(() => {
    if (!view) return;
    view.onDidChangeCursorPosition(() => reportCursor(view));
    view.onDidChangeModel(() => reportCursor(view));
  }, [view]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: another project brings new models, even for the same file.
  useEffect(() => {
    if (view) showModel(view, modelOf(file));
  }, [view, file, opened]);

  useEffect(() => {
    view?.updateOptions({
      readOnly,
      // A line of assembly often ends in a label that is yet to be written, which Enter must not replace.
      acceptSuggestionOnEnter: languageOf(file.name) === 'c' ? 'smart' : 'off',
      ariaLabel: `${file.name}. To leave the editor, press Escape and then Tab.`,
    });
  }, [view, readOnly, file.name]);

  // Lines wrap rather than run out of sight, except where there is so little room that they all would.
  const wordWrap = useNarrow() || listing ? 'off' : 'on';
  useEffect(() => view?.updateOptions({ wordWrap }), [view, wordWrap]);

  useEffect(() => {
    if (!view || destination?.file !== file.name) return;
    const position = { lineNumber: destination.line, column: destination.column ?? 1 };
    view.setPosition(position);
    revealLine(view, destination.line);
    if (destination.focus) view.focus();
    useEditor.setState({ destination: undefined });
  }, [view, destination, file.name]);

  const bands = useMemo(
    () =>
      [...new Set(listing?.sourceLines)]
        .filter(Boolean)
        .map((line) => lineDecoration(line, { className: bandOf(line) })),
    [listing],
  );
  useDecorations(view, bands);
  useSourceDebugging(view, file);

  // The context menu is drawn in this box, and takes its colours from that class.
  return <div ref={box} className="editor-source monaco-component" />;
}
