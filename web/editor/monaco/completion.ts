import { CONTROL_REGISTERS, GENERAL_REGISTERS } from '../../../core/chip/registers/cpu';
import type { Completion } from '../../../core/toolchain/compiler/analysis/analyse';
import { currentInput } from '../../build/build-project';
import { runJob } from '../../build/builder';
import { ASSEMBLY_WORDS, assemblyWord } from '../help/assembly-help';
import { cpuRegisterHelp, peripheralHelp } from '../help/register-help';
import { type editor, languages, type Position, Range } from './monaco';
import { isInCode, placeOf, signalOf } from './queries';

const { CompletionItemKind: Kind } = languages;

const KINDS: Record<Completion['kind'], languages.CompletionItemKind> = {
  variable: Kind.Variable,
  parameter: Kind.Variable,
  function: Kind.Function,
  type: Kind.Struct,
  constant: Kind.EnumMember,
  member: Kind.Field,
  macro: Kind.Constant,
  label: Kind.Reference,
  keyword: Kind.Keyword,
  file: Kind.File,
};

/** What makes C's list open unasked: an arrow, a dot that is not part of a number, or the start of a directive. */
const INVITING = /(->|(\b[A-Za-z_]\w*|[)\]])\.|^\s*#(\s*include\s*<)?)$/;

const OPERATIONS = ASSEMBLY_WORDS.map(
  ({ name, syntax }): Completion => ({ name, kind: 'keyword', declaration: syntax }),
);

const REGISTERS = [...GENERAL_REGISTERS, 'sp', ...CONTROL_REGISTERS].map(
  (name): Completion => ({ name, kind: 'variable', declaration: '' }),
);

/** A statement of assembly starts with an operation or a macro, and goes on with registers and symbols. */
function forAssembly(before: string, symbols: Completion[]): Completion[] {
  const startsStatement = /(^|[:;])\s*$/.test(before);
  return [
    ...(startsStatement ? OPERATIONS : REGISTERS),
    ...symbols.filter(({ kind }) => (kind === 'macro') === startsStatement),
  ];
}

function wordRange(model: editor.ITextModel, position: Position): Range {
  const { startColumn, endColumn } = model.getWordUntilPosition(position);
  return new Range(position.lineNumber, startColumn, position.lineNumber, endColumn);
}

export const COMPLETION: languages.CompletionItemProvider = {
  triggerCharacters: ['.', '>', '#', '<'],

  async provideCompletionItems(model, position, { triggerCharacter }, token) {
    const range = wordRange(model, position);
    const before = model.getLineContent(position.lineNumber).slice(0, range.startColumn - 1);
    const isC = model.getLanguageId() === 'c';
    const wanted = !triggerCharacter || (isC ? INVITING.test(before) : triggerCharacter === '.');
    const isNumber = /^\d/.test(model.getValueInRange(range));
    if (!wanted || isNumber || !(/^\s*#\s*include/.test(before) || isInCode(model, position))) return undefined;
    const found = (await runJob('complete', [currentInput(), placeOf(model, position)], signalOf(token))) ?? [];
    const suggestions = (isC ? found : forAssembly(before, found)).map(
      ({ name, kind, declaration, documentation }) => ({
        label: name,
        // Tab both accepts an operation and, in assembly, leads on to its operands.
        insertText: !isC && kind === 'keyword' && declaration !== name ? `${name}\t` : name,
        // The library's private names come last.
        sortText: name.startsWith('_') ? `~${name}` : name,
        kind: KINDS[kind],
        detail: declaration,
        documentation,
        range,
      }),
    );
    return { suggestions };
  },

  resolveCompletionItem(item) {
    const { label, detail } = item;
    const name = String(label);
    const operation = assemblyWord(name);
    const help = operation?.syntax === detail ? operation?.help : detail ? peripheralHelp(name) : cpuRegisterHelp(name);
    return help ? { ...item, documentation: { value: help } } : item;
  },
};
