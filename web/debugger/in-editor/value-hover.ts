import { codeBlock } from '../../editor/help/markdown';
import type { editor, IPosition, languages } from '../../editor/monaco/monaco';
import { isInCode } from '../../editor/monaco/queries';
import { debugService, useDebugger } from '../store';
import { expressionAt } from './expression-at';

const MOST_MEMBERS = 12;

export function expressionIn(model: editor.ITextModel, position: IPosition): string | undefined {
  const found = model.getWordAtPosition(position);
  if (!found || !isInCode(model, { ...position, column: found.endColumn })) return undefined;
  return expressionAt(model.getLineContent(position.lineNumber).slice(0, found.startColumn - 1), found.word);
}

/** While the board is paused, a name shows its value in the chosen frame. */
export const VALUE_HOVER: languages.HoverProvider = {
  async provideHover(model, position) {
    const { stack, frame } = useDebugger.getState();
    const expression = stack.length > 0 ? expressionIn(model, position) : undefined;
    if (!expression) return undefined;
    const { value, children } = await debugService.request('evaluate', expression, frame);
    if (value.problem) return undefined;
    const members = children.slice(0, MOST_MEMBERS).map(({ name, text }) => `  ${name} = ${text}`);
    const lines = [
      `${expression} = ${value.text}${value.hex && value.hex !== value.text ? `  (${value.hex})` : ''}`,
      ...members,
      ...(value.children > MOST_MEMBERS ? ['  …'] : []),
    ];
    return { contents: [{ value: codeBlock('c', lines.join('\n')) }] };
  },
};
