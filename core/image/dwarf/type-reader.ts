import { At, Encoding, Tag } from './constants';
import { arrayOf, type DataType, type IntegerType, type Member, pointerTo, VOID } from './data-types';
import type { Entry } from './entries';
import { locationsOf } from './lists';
import { fixedOffset } from './location';
import type { Sections } from './reader';

const MAX_TYPE_NESTING = 64;
const MAX_PARAMETERS = 32;

const KEYWORDS: Partial<Record<Tag, string>> = {
  [Tag.structure]: 'struct',
  [Tag.union]: 'union',
  [Tag.enumeration]: 'enum',
};

/** GCC's names for these are not the ones that people write. */
const USUAL_NAMES = new Map([
  ['short int', 'short'],
  ['short unsigned int', 'unsigned short'],
  ['long int', 'long'],
  ['long unsigned int', 'unsigned long'],
  ['long long int', 'long long'],
  ['long long unsigned int', 'unsigned long long'],
]);

const UNKNOWN: DataType = { ...VOID, name: '?' };

/** The name by which an expression can mention the type that an entry defines. */
export function definedTypeName(entry: Entry): string | undefined {
  if (entry.tag === Tag.typedef) return entry.name;
  const keyword = KEYWORDS[entry.tag];
  return keyword && `${keyword} ${entry.name ?? '{…}'}`;
}

function sizeOf(entry: Entry): number {
  return Math.max(0, entry.number(At.byteSize) ?? 0);
}

function baseType(entry: Entry): DataType {
  const [size, encoding] = [sizeOf(entry), entry.number(At.encoding)];
  const name = USUAL_NAMES.get(entry.name ?? '') ?? entry.name ?? '?';
  if (encoding === Encoding.complex && (size === 8 || size === 16)) {
    return { ...arrayOf({ kind: 'float', size: size / 2, name: size === 8 ? 'float' : 'double' }, 2), name };
  }
  if (encoding === Encoding.float) return size === 4 || size === 8 ? { kind: 'float', name, size } : UNKNOWN;
  if (size < 1 || size > 8) return UNKNOWN;
  const signed = encoding === Encoding.signed || encoding === Encoding.signedCharacter;
  const isCharacter = encoding === Encoding.signedCharacter || encoding === Encoding.unsignedCharacter;
  const style = encoding === Encoding.boolean ? 'boolean' : isCharacter ? 'character' : undefined;
  return { kind: 'integer', name, size, signed, style };
}

function enumType(entry: Entry): IntegerType {
  const enumerators = entry.childrenTagged(Tag.enumerator).map((enumerator) => {
    const value = enumerator.raw(At.constValue);
    return {
      name: enumerator.name ?? '?',
      value: typeof value === 'number' || typeof value === 'bigint' ? BigInt(value) : 0n,
    };
  });
  const signed = entry.number(At.encoding) === Encoding.signed || enumerators.some(({ value }) => value < 0n);
  return { kind: 'integer', name: definedTypeName(entry), size: Math.min(8, sizeOf(entry) || 4), signed, enumerators };
}

function qualified(type: DataType, qualifier: string): DataType {
  if (type.kind === 'array' && type.name === undefined) return { ...type, element: qualified(type.element, qualifier) };
  if (type.qualifiers?.includes(qualifier)) return type;
  return { ...type, qualifiers: type.qualifiers ? `${qualifier} ${type.qualifiers}` : qualifier };
}

function dimension(element: DataType, subrange: Entry): DataType {
  const [name, extra] = subrange.raw(At.count) === undefined ? [At.upperBound, 1] : [At.count, 0];
  if (subrange.isConstant(name)) return arrayOf(element, ((subrange.number(name) ?? 0) + extra) >>> 0);
  if (subrange.raw(name) === undefined) return arrayOf(element);
  const variable = subrange.reference(name);
  const locations = variable ? locationsOf(variable, At.location) : locationsOf(subrange, name);
  return { kind: 'array', size: 0, element, bound: { locations, isVariable: variable !== undefined, extra } };
}

/** Makes types from their entries, each once. */
export class TypeReader {
  private readonly known = new Map<Entry, DataType>();
  private nesting = 0;

  /** `definitions` completes the structures that a unit only declares. */
  constructor(
    private readonly sections: Sections,
    private readonly definitions: ReadonlyMap<string, Entry>,
  ) {}

  /** The type that an entry has, or is built on. */
  typeOf(entry: Entry): DataType {
    const holder = entry.holderOf(At.type);
    const type = holder?.reference(At.type);
    return type ? this.definedBy(type) : holder ? UNKNOWN : VOID;
  }

  definedBy(entry: Entry): DataType {
    const known = this.known.get(entry);
    if (known || this.nesting >= MAX_TYPE_NESTING) return known ?? UNKNOWN;
    // Stands in meanwhile, so that a type made of itself comes to an end.
    this.known.set(entry, UNKNOWN);
    this.nesting++;
    this.sections.attempt(() => this.known.set(entry, this.build(entry)));
    this.nesting--;
    return this.known.get(entry) ?? UNKNOWN;
  }

  private build(entry: Entry): DataType {
    switch (entry.tag) {
      case Tag.base:
        return baseType(entry);
      case Tag.enumeration:
        return enumType(entry);
      case Tag.pointer:
        return pointerTo(this.typeOf(entry));
      case Tag.typedef:
        return { ...this.typeOf(entry), name: entry.name, qualifiers: undefined };
      case Tag.const:
        return qualified(this.typeOf(entry), 'const');
      case Tag.volatile:
        return qualified(this.typeOf(entry), 'volatile');
      case Tag.restrict:
      case Tag.atomic:
        return this.typeOf(entry);
      case Tag.array:
        return entry.childrenTagged(Tag.subrange).slice(0, MAX_TYPE_NESTING).reduceRight(dimension, this.typeOf(entry));
      case Tag.structure:
      case Tag.union:
        return this.structType(entry);
      case Tag.subprogram:
      case Tag.subroutineType: {
        const parameters = entry.childrenTagged(Tag.parameter).slice(0, MAX_PARAMETERS);
        return {
          kind: 'function',
          size: 0,
          returns: this.typeOf(entry),
          parameters: parameters.map((each) => this.typeOf(each)),
        };
      }
      default:
        return UNKNOWN;
    }
  }

  private structType(declared: Entry): DataType {
    const name = definedTypeName(declared) ?? '?';
    const entry = (declared.number(At.declaration) && this.definitions.get(name)) || declared;
    let members: Member[] | undefined;
    const read = (): Member[] => {
      const found: Member[] = [];
      this.sections.attempt(() => {
        for (const member of entry.childrenTagged(Tag.member)) found.push(this.member(member));
      });
      return found;
    };
    return { kind: 'struct', name, size: sizeOf(entry), members: () => (members ??= read()) };
  }

  private member(entry: Entry): Member {
    const location = entry.raw(At.memberLocation);
    const offset = location instanceof Uint8Array ? fixedOffset(location) : (entry.number(At.memberLocation) ?? 0);
    const bitSize = entry.number(At.bitSize);
    return {
      name: entry.name ?? '',
      type: this.typeOf(entry),
      bitOffset: Math.max(0, entry.number(At.dataBitOffset) ?? 8 * offset + (entry.number(At.bitOffset) ?? 0)),
      bitSize: bitSize !== undefined && bitSize > 0 && bitSize <= 64 ? bitSize : undefined,
    };
  }
}
