// How types relate to one another (C11 6.2.7 and 6.3.1).
import { bitsOf } from '../constants';
import {
  BOOL,
  DOUBLE,
  FLOAT,
  type FloatType,
  type FunctionType,
  INT,
  type IntegerType,
  LONG,
  LONG_DOUBLE,
  LONG_LONG,
  type Qualifiers,
  type Type,
  UNSIGNED,
  UNSIGNED_LONG,
  UNSIGNED_LONG_LONG,
  type VoidType,
} from '../types';

export const FAULTY: VoidType = { kind: 'void', faulty: true };

export function isFaulty(type: Type): boolean {
  if (type.kind === 'pointer') return isFaulty(type.target);
  return type.kind === 'array' ? isFaulty(type.element) : type.kind === 'void' && type.faulty === true;
}

export function isBool(type: Type): boolean {
  return type.kind === 'integer' && type.rank === BOOL.rank;
}

export function isComplete(type: Type): boolean {
  if (type.kind === 'array') return type.length !== undefined || type.variableLength !== undefined;
  return type.kind === 'record' ? type.record.complete : type.kind !== 'void' || isFaulty(type);
}

export function qualifiersOf(type: Type): Qualifiers {
  return type.kind === 'array' ? qualifiersOf(type.element) : type;
}

export function qualified(type: Type, added: Qualifiers): Type {
  if (!added.const && !added.volatile) return type;
  if (type.kind === 'array') return { ...type, typedef: undefined, element: qualified(type.element, added) };
  return type.kind === 'function'
    ? type
    : { ...type, const: type.const || added.const, volatile: type.volatile || added.volatile };
}

/** A table of constants would otherwise make a copy of its element's type for each value. */
const unqualifiedTypes = new WeakMap<Type, Type>();

export function unqualified(type: Type): Type {
  if (type.kind === 'array') return { ...type, element: unqualified(type.element) };
  if (!type.const && !type.volatile) return type;
  let plain = unqualifiedTypes.get(type);
  if (!plain) {
    const named = type.typedef?.type;
    plain = {
      ...type,
      const: false,
      volatile: false,
      typedef: named?.const || named?.volatile ? undefined : type.typedef,
    };
    unqualifiedTypes.set(type, plain);
  }
  return plain;
}

const PROMOTED = [INT, UNSIGNED, LONG, UNSIGNED_LONG, LONG_LONG, UNSIGNED_LONG_LONG];

function integerOfRank(rank: number, signed: boolean): IntegerType {
  return PROMOTED[2 * (rank - INT.rank) + Number(!signed)];
}

/** The integer promotions, of a type or of a bit-field of that type. */
export function promotedInteger(type: IntegerType, width = bitsOf(type)): IntegerType {
  if (width < 32) return INT;
  if (width === 32) return integerOfRank(type.size === 4 ? type.rank : INT.rank, type.signed);
  const wide = integerOfRank(type.rank, type.signed);
  return width === 64 ? wide : { ...wide, precision: width };
}

/** What an argument becomes where there is no parameter to convert it to. */
export function promotedArgument(type: Type): Type {
  if (type.kind === 'integer') return promotedInteger(type);
  return type.kind === 'float' && type.size === 4 ? DOUBLE : unqualified(type);
}

/** The usual arithmetic conversions, of types that are already promoted. */
export function commonType(a: IntegerType | FloatType, b: IntegerType | FloatType): IntegerType | FloatType {
  if (a.kind === 'float' || b.kind === 'float') {
    return [LONG_DOUBLE, DOUBLE].find(({ name }) => a.name === name || b.name === name) ?? FLOAT;
  }
  if (bitsOf(a) !== bitsOf(b)) return bitsOf(a) > bitsOf(b) ? a : b;
  if (a.precision) return a.signed ? b : a;
  return integerOfRank(Math.max(a.rank, b.rank), a.signed && b.signed);
}

/** Pairs of parameter lists already compared: typedefs can make a type whose plain walk takes exponential time. */
const compatibleLists = new WeakMap<Type[], WeakSet<Type[]>>();

export function compatible(a: Type, b: Type): boolean {
  if (a === b || isFaulty(a) || isFaulty(b)) return true;
  if (!a.const !== !b.const || !a.volatile !== !b.volatile) return false;
  switch (a.kind) {
    case 'void':
      return b.kind === 'void';
    case 'integer':
      if (b.kind !== 'integer' || a.name !== b.name || a.precision !== b.precision) return false;
      return !a.enumeration || !b.enumeration || a.enumeration === b.enumeration;
    case 'float':
      return b.kind === 'float' && a.name === b.name;
    case 'pointer':
      return b.kind === 'pointer' && compatible(a.target, b.target);
    case 'array':
      return (
        b.kind === 'array' && (a.length ?? b.length) === (b.length ?? a.length) && compatible(a.element, b.element)
      );
    case 'record':
      return b.kind === 'record' && a.record === b.record;
    case 'function':
      return b.kind === 'function' && compatibleUnqualified(a.returns, b.returns) && compatibleParameters(a, b);
  }
}

export function compatibleUnqualified(a: Type, b: Type): boolean {
  return compatible(unqualified(a), unqualified(b));
}

function compatibleParameters(a: FunctionType, b: FunctionType): boolean {
  if (!a.prototyped || !b.prototyped) {
    const { variadic, parameters } = a.prototyped ? a : b;
    return !variadic && parameters.every((type) => compatibleUnqualified(type, promotedArgument(type)));
  }
  if (a.variadic !== b.variadic || a.parameters.length !== b.parameters.length) return false;
  const known = compatibleLists.get(a.parameters) ?? new WeakSet();
  if (known.has(b.parameters)) return true;
  const agree = a.parameters.every((type, index) => compatibleUnqualified(type, b.parameters[index]));
  if (agree) compatibleLists.set(a.parameters, known.add(b.parameters));
  return agree;
}

/** All that two compatible types say between them. */
export function composite(earlier: Type, later: Type): Type {
  if (earlier.kind === 'function' && later.kind === 'function') return later.prototyped ? later : earlier;
  if (earlier.kind === 'pointer' && later.kind === 'pointer') {
    const target = composite(earlier.target, later.target);
    return target === later.target ? later : { ...later, target };
  }
  if (earlier.kind !== 'array' || later.kind !== 'array') return later;
  const known = later.length !== undefined || !isComplete(earlier) ? later : earlier;
  return { ...known, element: composite(earlier.element, later.element) };
}

const levelsOfLists = new WeakMap<Type[], number>();

/** How many typedefs, pointers, arrays and functions a type is made of, along its longest branch. */
export function levelsOf(type: Type): number {
  if (type.typedef) return 1 + levelsOf(type.typedef.type);
  if (type.kind === 'pointer') return 1 + levelsOf(type.target);
  if (type.kind === 'array') return 1 + levelsOf(type.element);
  if (type.kind !== 'function') return 0;
  const { parameters, returns } = type;
  const deepest = levelsOfLists.get(parameters) ?? parameters.reduce((most, each) => Math.max(most, levelsOf(each)), 0);
  levelsOfLists.set(parameters, deepest);
  return 1 + Math.max(deepest, levelsOf(returns));
}
