import type { FunctionType, Qualifiers, Type } from '../types';

/** Parameter lists within parameter lists that are spelled out. */
const MOST_NESTED_LISTS = 2;

/** A type as C would declare `name` with it. */
export function declarationText(type: Type, name = '', depth = 0): string {
  const declare = (base: string): string => `${qualifierText(type, type.typedef?.type)}${base} ${name}`.trimEnd();
  if (type.typedef) return declare(type.typedef.name);
  switch (type.kind) {
    case 'void':
      return declare('void');
    case 'integer':
      return declare(type.enumeration ? `enum ${type.enumeration.tag ?? '{...}'}` : type.name);
    case 'float':
      return declare(type.name);
    case 'record':
      return declare(`${type.record.keyword} ${type.record.tag ?? '{...}'}`);
    case 'pointer': {
      const { target } = type;
      const pointer = `*${qualifierText(type)}${name}`.trimEnd();
      const needsBrackets = !target.typedef && (target.kind === 'array' || target.kind === 'function');
      return declarationText(target, needsBrackets ? `(${pointer})` : pointer, depth);
    }
    case 'array':
      return declarationText(type.element, `${name}[${type.variableLength ? '*' : (type.length ?? '')}]`, depth);
    case 'function':
      return declarationText(
        type.returns,
        `${name}(${depth < MOST_NESTED_LISTS ? parameterText(type, depth + 1) : '...'})`,
        depth,
      );
  }
}

/** For a message. */
export function quoted(type: Type): string {
  return `'${declarationText(type)}'`;
}

function qualifierText(type: Qualifiers, implied: Qualifiers = {}): string {
  return (type.const && !implied.const ? 'const ' : '') + (type.volatile && !implied.volatile ? 'volatile ' : '');
}

function parameterText({ parameters, parameterNames, variadic, prototyped }: FunctionType, depth: number): string {
  if (parameters.length === 0) return prototyped ? 'void' : '';
  return (
    parameters.map((type, index) => declarationText(type, parameterNames?.[index], depth)).join(', ') +
    (variadic ? ', ...' : '')
  );
}
