import { type RefObject, useEffect, useRef, useState } from 'react';
import { editor } from './monaco/monaco';
import { createEditor } from './monaco/setup';

export type View = editor.IStandaloneCodeEditor;

/** An editor that lives as long as the component, inside the element that is given the ref. */
export function useMonaco(
  options: editor.IStandaloneEditorConstructionOptions,
): [RefObject<HTMLDivElement | null>, View | undefined] {
  const box = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<View>();
  useEffect(() => {
    if (!box.current) return;
    const view = createEditor(box.current, options);
    setView(view);
    return () => view.dispose();
  }, [options]);
  return [box, view];
}

/** Draws `decorations`, anew whenever they or the editor's model change. */
export function useDecorations(view: View | undefined, decorations: readonly editor.IModelDeltaDecoration[]): void {
  useEffect(() => {
    if (!view) return;
    const drawn = view.createDecorationsCollection([...decorations]);
    const listener = view.onDidChangeModel(() => drawn.set(decorations));
    return () => {
      listener.dispose();
      drawn.clear();
    };
  }, [view, decorations]);
}

/** Brings a line into view, with its neighbours. */
export function revealLine(view: View, line: number): void {
  // The panel may only just have been shown.
  view.layout();
  view.revealLinesInCenterIfOutsideViewport(Math.max(1, line - 1), line + 2, editor.ScrollType.Immediate);
}

export function lineDecoration(line: number, options: editor.IModelDecorationOptions): editor.IModelDeltaDecoration {
  const range = { startLineNumber: line, startColumn: 1, endLineNumber: line, endColumn: 1 };
  return { range, options: { isWholeLine: true, ...options } };
}
