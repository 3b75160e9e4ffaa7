// C's types, with the sizes and alignments that GCC gives them on M-CORE.
import type { SourcePosition } from '../diagnostic';
import type { Local } from './tree';

/** Types never change once made: a qualified or renamed type is a copy. */
export type Type = VoidType | IntegerType | FloatType | PointerType | ArrayType | RecordType | FunctionType;

export interface Qualifiers {
  const?: boolean;
  volatile?: boolean;
}

interface Variant extends Qualifiers {
  /** The typedef that the source named this type by. */
  typedef?: Typedef;
  /** Replaces the natural alignment: raised by `aligned`, or lowered for what lies in a packed structure. */
  align?: number;
}

export interface Typedef {
  name: string;
  type: Type;
  at: SourcePosition;
}

export interface VoidType extends Variant {
  kind: 'void';
  /** Stands in for the type of something faulty, so that one mistake draws one message. */
  faulty?: boolean;
}

/** The character types, `_Bool` and enumerations too. */
export interface IntegerType extends Variant {
  kind: 'integer';
  name: string;
  size: 1 | 2 | 4 | 8;
  signed: boolean;
  /** C's conversion rank, from 0 for `_Bool` to 5 for `long long`. */
  rank: number;
  enumeration?: Enumeration;
  /** GCC does arithmetic on a bit-field of 33 to 63 bits in that many bits. The checker spells out the wrapping. */
  precision?: number;
}

export interface Enumeration {
  tag?: string;
  constants: { name: string; value: bigint }[];
  at: SourcePosition;
}

export interface FloatType extends Variant {
  kind: 'float';
  name: 'float' | 'double' | 'long double';
  size: 4 | 8;
}

export interface PointerType extends Variant {
  kind: 'pointer';
  target: Type;
}

/** An array's qualifiers are those of its elements. */
export interface ArrayType extends Variant {
  kind: 'array';
  element: Type;
  /** Missing if the array is incomplete or of variable length. */
  length?: number;
  /** The hidden variable that holds a variable length. */
  variableLength?: Local;
}

export interface RecordType extends Variant {
  kind: 'record';
  record: StructOrUnion;
}

/** Shared by every mention of one structure or union, and filled in by its definition. */
export interface StructOrUnion {
  keyword: 'struct' | 'union';
  tag?: string;
  complete: boolean;
  members: Member[];
  size: number;
  align: number;
  at: SourcePosition;
}

export interface Member {
  /** Missing for an anonymous structure or union. Unnamed bit-fields are not members. */
  name?: string;
  type: Type;
  /** In bytes. For a bit-field, that of the unit which holds it. */
  offset: number;
  bitField?: BitField;
  at: SourcePosition;
}

/** A bit-field is `(unit >> shift)` cut to `width` bits, where the unit is a big-endian number of `unitSize` bytes. */
export interface BitField {
  /** The size of the declared type; in a packed structure, just the 1 to 9 bytes that the field touches. */
  unitSize: number;
  shift: number;
  width: number;
}

export interface FunctionType extends Variant {
  kind: 'function';
  returns: Type;
  parameters: Type[];
  /** For messages and the editor. */
  parameterNames?: (string | undefined)[];
  variadic: boolean;
  /** False for `f()` and old-style definitions, whose arguments get the default promotions. */
  prototyped: boolean;
}

function integer(name: string, size: IntegerType['size'], signed: boolean, rank: number): IntegerType {
  return { kind: 'integer', name, size, signed, rank };
}

export const VOID: VoidType = { kind: 'void' };
export const BOOL = integer('_Bool', 1, false, 0);
export const CHAR = integer('char', 1, false, 1);
export const SIGNED_CHAR = integer('signed char', 1, true, 1);
export const UNSIGNED_CHAR = integer('unsigned char', 1, false, 1);
export const SHORT = integer('short', 2, true, 2);
export const UNSIGNED_SHORT = integer('unsigned short', 2, false, 2);
export const INT = integer('int', 4, true, 3);
export const UNSIGNED = integer('unsigned int', 4, false, 3);
export const LONG = integer('long', 4, true, 4);
export const UNSIGNED_LONG = integer('unsigned long', 4, false, 4);
export const LONG_LONG = integer('long long', 8, true, 5);
export const UNSIGNED_LONG_LONG = integer('unsigned long long', 8, false, 5);
export const FLOAT: FloatType = { kind: 'float', name: 'float', size: 4 };
export const DOUBLE: FloatType = { kind: 'float', name: 'double', size: 8 };
export const LONG_DOUBLE: FloatType = { kind: 'float', name: 'long double', size: 8 };

const POINTER_SIZE = 4;

export function pointerTo(target: Type): PointerType {
  return { kind: 'pointer', target };
}

export function arrayOf(element: Type, length?: number): ArrayType {
  return { kind: 'array', element, length };
}

/** In bytes. An array of unknown or variable length counts 0; as in GNU C, void and functions count 1. */
export function sizeOf(type: Type): number {
  switch (type.kind) {
    case 'integer':
    case 'float':
      return type.size;
    case 'pointer':
      return POINTER_SIZE;
    case 'array':
      return (type.length ?? 0) * sizeOf(type.element);
    case 'record':
      return type.record.size;
    default:
      return 1;
  }
}

export function alignOf(type: Type): number {
  if (type.align) return type.align;
  if (type.kind === 'array') return alignOf(type.element);
  return type.kind === 'record' ? type.record.align : sizeOf(type);
}

export function isArithmetic(type: Type): type is IntegerType | FloatType {
  return type.kind === 'integer' || type.kind === 'float';
}

export function isScalar(type: Type): type is IntegerType | FloatType | PointerType {
  return isArithmetic(type) || type.kind === 'pointer';
}

export function hasVariableSize(type: Type): boolean {
  return type.kind === 'array' && (type.variableLength !== undefined || hasVariableSize(type.element));
}

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}
