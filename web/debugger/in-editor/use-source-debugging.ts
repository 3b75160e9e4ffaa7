import { useEffect, useMemo } from 'react';
import { MAX_EXPRESSION_LENGTH } from '../../../core/debug/expression/tokens';
import type { SourceFile } from '../../../core/toolchain/diagnostic';
import { plainText } from '../../editor/help/markdown';
import { fileNameOf } from '../../editor/monaco/models';
import { editor, type IDisposable, KeyCode, KeyMod, languages } from '../../editor/monaco/monaco';
import { lineDecoration, useDecorations, type View } from '../../editor/use-monaco';
import { useProject } from '../../project/store';
import { addWatch, findLastWrite, runToCursor, toggleAtCursor } from '../actions';
import { describeBreakpoint, dotOf, remarkOn } from '../breakpoints/describe';
import { type CodeTarget, editBreakpointAt, stopOnChange, toggleBreakpoint } from '../breakpoints/edit';
import { editorPlace } from '../sources';
import { useDebugger } from '../store';
import { expressionIn, VALUE_HOVER } from './value-hover';

languages.registerHoverProvider(['c', 'assembly'], VALUE_HOVER);

function targetAt(view: View, line: number | undefined): CodeTarget | undefined {
  const model = view.getModel();
  return model && line ? { kind: 'line', file: fileNameOf(model.uri), line } : undefined;
}

/** A click in the gutter sets or clears a breakpoint, and a right click edits it. */
function listenToGutter(view: View): IDisposable[] {
  const ghost = view.createDecorationsCollection();
  const gutterLine = ({ target }: editor.IEditorMouseEvent): number | undefined =>
    target.type === editor.MouseTargetType.GUTTER_GLYPH_MARGIN && !target.detail.isAfterLines
      ? target.position.lineNumber
      : undefined;
  return [
    view.onMouseDown((mouse) => {
      const target = targetAt(view, gutterLine(mouse));
      if (target && mouse.event.leftButton) toggleBreakpoint(target);
    }),
    view.onContextMenu((mouse) => {
      const target = targetAt(view, gutterLine(mouse));
      if (target) editBreakpointAt(target);
    }),
    view.onMouseMove((mouse) => {
      const line = gutterLine(mouse);
      if (line === ghost.getRange(0)?.startLineNumber) return;
      ghost.set(line ? [lineDecoration(line, { glyphMarginClassName: 'debug-dot debug-dot-ghost' })] : []);
    }),
    view.onMouseLeave(() => ghost.clear()),
  ];
}

function addMenuItems(view: View): IDisposable[] {
  const onExpression = (act: (expression: string) => unknown) => (): void => {
    const [model, position, selection] = [view.getModel(), view.getPosition(), view.getSelection()];
    if (!model || !position || !selection) return;
    const expression = model.getValueInRange(selection).trim() || expressionIn(model, position);
    if (expression && expression.length <= MAX_EXPRESSION_LENGTH) act(expression);
  };
  const editAtCursor = (): void => {
    const target = targetAt(view, view.getPosition()?.lineNumber);
    if (target) editBreakpointAt(target);
  };
  const items: [label: string, run: () => unknown, key?: number][] = [
    ['Set or Clear Breakpoint', toggleAtCursor, KeyCode.F9],
    ['Breakpoint with a Condition…', editAtCursor, KeyMod.Shift | KeyCode.F9],
    ['Run to Cursor', runToCursor, KeyMod.CtrlCmd | KeyCode.F10],
    ['Watch This', onExpression(addWatch)],
    ['Stop When This Changes', onExpression(stopOnChange)],
    ['Who Last Wrote This?', onExpression(findLastWrite)],
  ];
  return items.map(([label, run, key], order) =>
    view.addAction({
      id: `debug-${order}`,
      label,
      keybindings: key ? [key] : [],
      contextMenuGroupId: '2_debug',
      contextMenuOrder: order,
      run: () => void run(),
    }),
  );
}

/** Makes an editor the debugger's too: breakpoints in its gutter, the line where the board is, and a context menu. */
export function useSourceDebugging(view: View | undefined, file: SourceFile): void {
  const breakpoints = useProject(({ project }) => project.breakpoints);
  const statuses = useDebugger((state) => state.statuses);
  const stack = useDebugger((state) => state.stack);
  const frame = useDebugger((state) => state.frame);

  useEffect(() => {
    const listeners = view ? [...listenToGutter(view), ...addMenuItems(view)] : [];
    return () => {
      for (const listener of listeners) listener.dispose();
    };
  }, [view]);

  const decorations = useMemo(() => {
    const dots = breakpoints.flatMap((breakpoint) => {
      if (breakpoint.kind !== 'line' || breakpoint.file !== file.name) return [];
      const status = statuses.find(({ id }) => id === breakpoint.id);
      const words = [
        `Breakpoint. ${describeBreakpoint(breakpoint)}.`,
        remarkOn(breakpoint, status),
        'Right-click to edit.',
      ];
      return lineDecoration(breakpoint.line, {
        glyphMarginClassName: dotOf(breakpoint, status),
        glyphMarginHoverMessage: { value: plainText(words.filter(Boolean).join(' ')) },
      });
    });
    const lines = [...new Set([0, frame])].flatMap((index) => {
      const place = editorPlace(stack.at(index)?.source);
      const kind = index === 0 ? 'current' : 'caller';
      if (place?.file !== file.name) return [];
      return lineDecoration(place.line, {
        className: `debug-line-${kind}`,
        linesDecorationsClassName: `debug-arrow debug-arrow-${kind}`,
      });
    });
    return [...dots, ...lines];
  }, [breakpoints, statuses, stack, frame, file]);
  useDecorations(view, decorations);
}
