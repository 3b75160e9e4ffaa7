import { useEffect, useMemo } from 'react';
import type { AssemblyListing } from '../../core/toolchain/build';
import { createModel } from './monaco/models';
import type { editor } from './monaco/monaco';
import { readable } from './readable-listing';
import { revealPlace, useEditor } from './store';
import { lineDecoration, revealLine, useDecorations, useMonaco } from './use-monaco';

const BANDS = 5;

const OPTIONS: editor.IStandaloneEditorConstructionOptions = {
  readOnly: true,
  readOnlyMessage: { value: 'The compiler writes this. Change the C beside it.' },
  ariaLabel: 'Generated assembly',
  contextmenu: false,
  renderLineHighlight: 'none',
  occurrencesHighlight: 'off',
  fontSize: 12,
};

/** A line of C and its instructions share a tint. */
export function bandOf(sourceLine: number): string {
  return `editor-band-${sourceLine % BANDS}`;
}

/** What the compiler made of the file in the editor. Each side follows the other's cursor. */
export function AssemblyView({ listing }: { listing: AssemblyListing }) {
  const [box, view] = useMonaco(OPTIONS);
  const { source, text, sourceLines } = useMemo(() => readable(listing), [listing]);
  const cursorLine = useEditor(({ cursor }) => cursor?.line);

  useEffect(() => {
    if (!view) return;
    const model = createModel('', 'assembly');
    view.setModel(model);
    return () => model.dispose();
  }, [view]);

  useEffect(() => {
    if (!view) return;
    const top = view.getScrollTop();
    view.setValue(text);
    view.setScrollTop(top);
    const startsGroup = (row: number): boolean =>
      sourceLines[row - 1] > 0 && sourceLines[row - 1] !== sourceLines[row - 2];
    view.updateOptions({ lineNumbers: (row) => (startsGroup(row) ? String(sourceLines[row - 1]) : '') });
    const listener = view.onDidChangeCursorPosition(({ position }) => {
      const line = sourceLines[position.lineNumber - 1];
      if (line > 0 && view.hasTextFocus()) revealPlace({ file: source, line }, { focus: false });
    });
    return () => listener.dispose();
  }, [view, source, text, sourceLines]);

  useEffect(() => {
    const row = cursorLine === undefined ? 0 : sourceLines.indexOf(cursorLine) + 1;
    if (view && row > 0 && !view.hasTextFocus()) revealLine(view, row);
  }, [view, cursorLine, sourceLines]);

  const decorations = useMemo(
    () =>
      sourceLines.flatMap((line, index) => {
        const className = `${bandOf(line)} ${line === cursorLine ? 'editor-band-chosen' : ''}`;
        return line > 0 ? [lineDecoration(index + 1, { className })] : [];
      }),
    [sourceLines, cursorLine],
  );
  useDecorations(view, decorations);

  return <div ref={box} className="editor-assembly" />;
}
