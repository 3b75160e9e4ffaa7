// C's types, as far as a debugger needs them.

import type { Located } from './lists';

interface Common {
  /** In bytes; 0 where it is not known. */
  size: number;
  /** Such as "unsigned int", "struct point" or a typedef's name. Without one, the type is spelled from its parts. */
  name?: string;
  qualifiers?: string;
}

export interface Member {
  /** Empty for an anonymous structure or union. */
  name: string;
  type: DataType;
  /** From the top bit of the first byte, this being a big-endian machine. */
  bitOffset: number;
  /** Only for bit-fields. */
  bitSize?: number;
}

export interface IntegerType extends Common {
  kind: 'integer';
  signed: boolean;
  style?: 'character' | 'boolean' | 'hex';
  enumerators?: { name: string; value: bigint }[];
  /** For a hardware register: its named fields, and the bits that writing a 1 clears. */
  fields?: Member[];
  clearedByOne?: number;
  /** For a field of one: what each value means. */
  meanings?: readonly string[];
}

export interface StructType extends Common {
  kind: 'struct';
  /** Asked for late, because a structure can point at its own kind. */
  members(): Member[];
}

/** A variable-length array's count, less `extra`: a sum to work out, or else a hidden variable to read. */
export interface RunTimeBound {
  locations: Located[];
  isVariable: boolean;
  extra: number;
}

export type DataType =
  | IntegerType
  | StructType
  | (Common & { kind: 'void' | 'float' })
  | (Common & { kind: 'pointer'; target: DataType })
  | (Common & { kind: 'array'; element: DataType; count?: number; bound?: RunTimeBound })
  | (Common & { kind: 'function'; returns: DataType; parameters: DataType[] });

export const VOID: DataType = { kind: 'void', name: 'void', size: 0 };

export function pointerTo(target: DataType): DataType {
  return { kind: 'pointer', size: 4, target };
}

export function arrayOf(element: DataType, count?: number): DataType {
  return { kind: 'array', size: element.size * (count ?? 0), element, count };
}

const MAX_PARAMETER_NESTING = 2;

/** The type as a cast would have it, such as `const char *[4]`. */
export function typeName(type: DataType, declarator = '', nesting = 0): string {
  const words = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(' ');
  if (type.name !== undefined) return words(type.qualifiers, type.name, declarator);
  const bound = declarator.startsWith('*') ? `(${declarator})` : declarator;
  switch (type.kind) {
    case 'pointer':
      return typeName(type.target, `*${words(type.qualifiers, declarator)}`, nesting);
    case 'array':
      return typeName(type.element, `${bound}[${type.count ?? ''}]`, nesting);
    case 'function': {
      const parameters =
        nesting < MAX_PARAMETER_NESTING ? type.parameters.map((each) => typeName(each, '', nesting + 1)) : ['…'];
      return typeName(type.returns, `${bound}(${parameters.join(', ') || 'void'})`, nesting);
    }
    default:
      return words('?', declarator);
  }
}
