// What the editor is told about a name, as plain data.
import type { SourcePosition } from '../../diagnostic';
import type { Meaning } from '../checker/checker';
import { declarationText } from '../checker/type-names';
import { describeMacro, type Macro } from '../preprocessor/macro';
import type { Member, Type } from '../types';
import type { Documentation } from './comments';

export type SymbolKind =
  'variable' | 'parameter' | 'function' | 'type' | 'constant' | 'member' | 'macro' | 'label' | 'keyword' | 'file';

export interface Completion {
  name: string;
  kind: SymbolKind;
  /** As C text. */
  declaration: string;
  documentation?: string;
}

export interface SymbolInfo extends Completion {
  /** Its definition, or else its first declaration. */
  at: SourcePosition;
  /** This unit only declares it. */
  definedElsewhere?: boolean;
}

const MOST_MEMBERS_SHOWN = 16;

function plain({ file, line, column, endColumn }: SourcePosition): SourcePosition {
  return { file, line, column, endColumn };
}

export function describeMacroSymbol(macro: Macro, documentation: Documentation): SymbolInfo {
  const { name } = macro;
  return {
    name: name.text,
    kind: 'macro',
    declaration: describeMacro(macro),
    documentation: documentation.of(name),
    at: plain(name),
  };
}

export function describeMeaning(meaning: Meaning, documentation: Documentation): SymbolInfo {
  const { name, at, start } = meaning;
  const isParameter = meaning.kind === 'variable' && meaning.isParameter;
  // A parameter shares its line, and so its comment, with its function.
  const common = { name, at: plain(at), documentation: isParameter ? undefined : documentation.of(at, start) };
  switch (meaning.kind) {
    case 'variable': {
      const { variable } = meaning;
      const declaration = declarationText(variable.type, name);
      if (variable.storage === 'automatic')
        return { ...common, kind: isParameter ? 'parameter' : 'variable', declaration };
      return {
        name,
        kind: variable.type.kind === 'function' ? 'function' : 'variable',
        declaration: variable.exported ? declaration : `static ${declaration}`,
        documentation: common.documentation ?? documentation.of(variable.at),
        at: plain(variable.at),
        definedElsewhere: !variable.code && !variable.data,
      };
    }
    case 'typedef': {
      const type = meaning.type.typedef?.type ?? meaning.type;
      const body = !type.typedef && bodyText(type);
      return {
        ...common,
        kind: 'type',
        declaration: `typedef ${body ? `${body} ${name}` : declarationText(type, name)}`,
      };
    }
    case 'tag':
      return { ...common, kind: 'type', declaration: bodyText(meaning.type) ?? declarationText(meaning.type) };
    case 'constant':
      return { ...common, kind: 'constant', declaration: `${name} = ${meaning.value}` };
    case 'member':
      return { ...common, kind: 'member', declaration: memberText(meaning.member) };
    case 'label':
      return { ...common, kind: 'label', declaration: `${name}:` };
  }
}

function memberText({ type, name, bitField }: Member): string {
  return declarationText(type, name) + (bitField ? ` : ${bitField.width}` : '');
}

/** A structure, union or enumeration with what it holds. */
function bodyText(type: Type): string | undefined {
  let lines: string[] = [];
  if (type.kind === 'record') lines = type.record.members.map((member) => `${memberText(member)};`);
  if (type.kind === 'integer')
    lines = type.enumeration?.constants.map(({ name, value }) => `${name} = ${value},`) ?? [];
  if (lines.length === 0) return undefined;
  const shown = lines.length > MOST_MEMBERS_SHOWN ? [...lines.slice(0, MOST_MEMBERS_SHOWN), '...'] : lines;
  return `${declarationText(type).replace(' {...}', '')} {\n${shown.map((line) => `  ${line}\n`).join('')}}`;
}
