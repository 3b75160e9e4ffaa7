import type { SymbolInfo } from '../../../core/toolchain/compiler/analysis/analyse';
import { currentInput } from '../../build/build-project';
import { runJob } from '../../build/builder';
import { assemblyWord } from '../help/assembly-help';
import { codeBlock, plainText } from '../help/markdown';
import { cpuRegisterHelp, peripheralHelp } from '../help/register-help';
import { findFile } from '../store';
import { modelOf } from './models';
import { type CancellationToken, type editor, type languages, type Position, Range } from './monaco';
import { isInCode, placeOf, signalOf } from './queries';

function describe(
  model: editor.ITextModel,
  position: Position,
  token: CancellationToken,
): Promise<SymbolInfo | undefined> {
  const word = model.getWordAtPosition(position)?.word ?? '';
  return runJob('describe', [currentInput(), placeOf(model, position), word], signalOf(token));
}

function assemblyHelp(word: string, before: string): string[] {
  const operation = /(^|[:;])\s*$/.test(before) ? assemblyWord(word) : undefined;
  if (operation) return [codeBlock('assembly', operation.syntax), operation.help];
  const register = cpuRegisterHelp(word);
  return register ? [register] : [];
}

export const HOVER: languages.HoverProvider = {
  async provideHover(model, position, token) {
    const found = model.getWordAtPosition(position);
    const { lineNumber } = position;
    if (!found || !isInCode(model, { lineNumber, column: found.endColumn })) return undefined;
    const language = model.getLanguageId();
    const before = model.getLineContent(lineNumber).slice(0, found.startColumn - 1);
    const parts = language === 'assembly' ? assemblyHelp(found.word, before) : [];
    if (parts.length === 0) {
      const info = await describe(model, position, token);
      const register = peripheralHelp(found.word);
      if (info?.declaration) parts.push(codeBlock(language, info.declaration));
      if (register) parts.push(register);
      else if (info?.documentation) parts.push(plainText(info.documentation));
    }
    return {
      range: new Range(lineNumber, found.startColumn, lineNumber, found.endColumn),
      contents: parts.map((value) => ({ value })),
    };
  },
};

export const DEFINITION: languages.DefinitionProvider = {
  async provideDefinition(model, position, token) {
    const at = (await describe(model, position, token))?.at;
    const file = at && (await findFile(at.file));
    return file && { uri: modelOf(file).uri, range: new Range(at.line, at.column, at.line, at.endColumn ?? at.column) };
  },
};
