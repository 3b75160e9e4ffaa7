import type { SourcePosition } from '../../../core/toolchain/diagnostic';
import { fileNameOf } from './models';
import { type CancellationToken, editor, type IPosition } from './monaco';

/** How far up to look for the start of a comment. */
const CONTEXT_LINES = 200;

export function placeOf(model: editor.ITextModel, { lineNumber, column }: IPosition): SourcePosition {
  return { file: fileNameOf(model.uri), line: lineNumber, column };
}

export function signalOf(token: CancellationToken): AbortSignal {
  const cancel = new AbortController();
  token.onCancellationRequested(() => cancel.abort());
  return cancel.signal;
}

/** Whether the character before the position is outside comments and strings. */
export function isInCode(model: editor.ITextModel, { lineNumber, column }: IPosition): boolean {
  const above = model.getValueInRange({
    startLineNumber: Math.max(1, lineNumber - CONTEXT_LINES),
    startColumn: 1,
    endLineNumber: lineNumber,
    endColumn: column,
  });
  const token = editor.tokenize(above, model.getLanguageId()).at(-1)?.at(-1);
  return !/^(comment|string)/.test(token?.type ?? '');
}
