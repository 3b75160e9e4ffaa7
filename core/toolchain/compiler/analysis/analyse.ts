// The front end as the editor uses it: messages, completion, hover and go to definition, even in broken code.
import type { Diagnostic, SourceFile, SourcePosition } from '../../diagnostic';
import type { Meaning, Scope } from '../checker/checker';
import { membersByName } from '../checker/layout';
import { type FrontEndOptions, runStages, type Stages } from '../front-end';
import { STANDARD_HEADERS } from '../headers';
import { KEYWORDS } from '../parser/keywords';
import { DIRECTIVES } from '../preprocessor/preprocessor';
import { Documentation } from './comments';
import { type Completion, describeMacroSymbol, describeMeaning, type SymbolInfo } from './symbols';

export type { Completion, SymbolInfo, SymbolKind } from './symbols';

export interface Analysis {
  readonly diagnostics: Diagnostic[];
  /** The functions and objects that this unit defines for others. */
  readonly definitions: SymbolInfo[];
  /** All that could be typed at the cursor, whatever has been typed of it so far. */
  complete(cursor: SourcePosition): Completion[];
  /** The name under the cursor. */
  describe(cursor: SourcePosition): SymbolInfo | undefined;
}

export function analyse(source: SourceFile, options: FrontEndOptions): Analysis {
  const stages = runStages(source, options);
  const documentation = new Documentation(stages.preprocessor.files.seen);
  const defined = [...stages.checker.linked.values()].filter(
    ({ variable }) => variable.exported && (variable.code || variable.data),
  );
  return {
    diagnostics: stages.diagnostics,
    definitions: defined.map((meaning) => describeMeaning(meaning, documentation)),
    complete: (cursor) => complete(stages, documentation, cursor),
    describe: (cursor) => describe(stages, documentation, cursor),
  };
}

function precedes(a: SourcePosition, b: SourcePosition): boolean {
  return a.file === b.file && (a.line - b.line || a.column - b.column) <= 0;
}

function covers(text: SourcePosition, cursor: SourcePosition): boolean {
  return text.line === cursor.line && precedes(text, cursor) && cursor.column <= (text.endColumn ?? text.column);
}

function describe(
  { preprocessor, checker }: Stages,
  documentation: Documentation,
  cursor: SourcePosition,
): SymbolInfo | undefined {
  const isHere = ({ at }: { at: SourcePosition }): boolean => covers(at, cursor);
  const use = preprocessor.macroUses.findLast(isHere);
  if (use) return describeMacroSymbol(use.macro, documentation);
  const reference = checker.references.findLast(isHere);
  if (reference) return describeMeaning(reference.meaning, documentation);
  const file = preprocessor.includes.find(isHere)?.file;
  return file
    ? { name: file, kind: 'file', declaration: `#include "${file}"`, at: { file, line: 1, column: 1 } }
    : undefined;
}

function words(names: Iterable<string>, kind: Completion['kind']): Completion[] {
  return [...names].map((name) => ({ name, kind, declaration: name }));
}

/** Innermost last. */
function scopesAt({ checker }: Stages, cursor: SourcePosition): Scope[] {
  const around = checker.extents.filter(
    ({ start, end }) => precedes(start, cursor) && (precedes(cursor, end) || end.kind === 'end'),
  );
  return [checker.fileScope, ...around.map(({ scope }) => scope).reverse()];
}

function complete(stages: Stages, documentation: Documentation, cursor: SourcePosition): Completion[] {
  const { preprocessor, checker } = stages;
  const line = preprocessor.files.seen.get(cursor.file)?.text.split('\n', cursor.line)[cursor.line - 1] ?? '';
  let wordStart = Math.min(cursor.column - 1, line.length);
  while (wordStart > 0 && /[\p{ID_Continue}$]/u.test(line[wordStart - 1])) wordStart--;
  const before = line.slice(0, wordStart).trimEnd();
  const described = (meanings: Meaning[]): Completion[] =>
    meanings.map((meaning) => describeMeaning(meaning, documentation));

  if (before.trimStart() === '#') return words(DIRECTIVES, 'keyword');
  if (/^\s*#\s*include\b/.test(before)) return words(STANDARD_HEADERS, 'file');
  if (before.endsWith('.') || before.endsWith('->')) {
    const isHere = (at: SourcePosition): boolean =>
      at.file === cursor.file && at.line === cursor.line && at.endColumn === before.length + 1;
    const record = checker.accesses.find(({ at }) => isHere(at))?.record;
    const members = record ? [...membersByName(record)] : [];
    return described(members.map(([name, { member }]) => ({ kind: 'member', name, at: member.at, member })));
  }

  const wantsTag = /\b(struct|union|enum)$/.test(before);
  const visible = new Map<string, Meaning>();
  for (const scope of scopesAt(stages, cursor)) {
    for (const [name, meaning] of wantsTag ? scope.tags : scope.names) {
      if (scope === checker.fileScope || precedes(meaning.at, cursor)) visible.set(name, meaning);
    }
  }
  if (wantsTag) return described([...visible.values()]);

  const macros = [...preprocessor.macros.values()].map((macro) => describeMacroSymbol(macro, documentation));
  const symbols = [...described([...visible.values()]), ...macros.filter(({ name }) => !visible.has(name))];
  // Reserved names are offered only to someone who starts typing one.
  const offered = line[wordStart] === '_' ? symbols : symbols.filter(({ name }) => !/^_[_A-Z]/.test(name));
  return [...offered, ...words(KEYWORDS, 'keyword')];
}
