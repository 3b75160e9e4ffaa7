import { codeBlock } from '../../editor/help/markdown';
import { fileNameOf } from '../../editor/monaco/models';
import type { editor, IPosition, languages } from '../../editor/monaco/monaco';
import { isInCode } from '../../editor/monaco/queries';
import { editorPlace } from '../sources';
import { debugService, useDebugger } from '../store';
import { hexBeside } from '../variables/hex-beside';
import { expressionAt } from './expression-at';

const MOST_MEMBERS = 12;

export function expressionIn(model: editor.ITextModel, position: IPosition): string | undefined {
  const found = model.getWordAtPosition(position);
  if (!found || !isInCode(model, { ...position, column: found.endColumn })) return undefined;
  return expressionAt(model.getLineContent(position.lineNumber).slice(0, found.startColumn - 1), found.word);
}

/** The frame whose locals a line can mean: the chosen one if it is in the same function, or else another that is. */
function frameAt(model: editor.ITextModel, line: number): number {
  const { stack, frame } = useDebugger.getState();
  if (model.getLanguageId() !== 'c') return frame;
  const lines = model.getLinesContent();
  const inSameFunction = (index: number): boolean => {
    const place = editorPlace(stack[index].source);
    if (place?.file !== fileNameOf(model.uri)) return false;
    // A brace at the margin ends a function.
    return !lines.slice(Math.min(line, place.line) - 1, Math.max(line, place.line) - 1).some((text) => text[0] === '}');
  };
  // Failing those, the outermost: the start-up code, which sees only globals.
  return [frame, ...stack.keys()].find(inSameFunction) ?? stack.length - 1;
}

/** While the board is paused, a name shows its value. */
export const VALUE_HOVER: languages.HoverProvider = {
  async provideHover(model, position) {
    const expression = useDebugger.getState().stack.length > 0 ? expressionIn(model, position) : undefined;
    if (!expression) return undefined;
    const { value, children } = await debugService.request('evaluate', expression, frameAt(model, position.lineNumber));
    if (value.problem) return undefined;
    const members = children.slice(0, MOST_MEMBERS).map(({ name, text }) => `  ${name} = ${text}`);
    const lines = [
      `${expression} = ${value.text}  ${hexBeside(value) ?? ''}`,
      ...members,
      ...(value.children > MOST_MEMBERS ? ['  …'] : []),
    ];
    return { contents: [{ value: codeBlock('c', lines.join('\n')) }] };
  },
};
