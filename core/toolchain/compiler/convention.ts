// GCC's calling convention for M-CORE. Arguments are one row of words: six in r2 to r7, and the rest on the stack.
import type { Local } from './tree';
import { alignOf, type FunctionType, roundUp, type StructOrUnion, sizeOf, type Type } from './types';

export const STACK_POINTER = 0;
export const FIRST_ARGUMENT = 2;
export const ARGUMENT_REGISTERS = 6;
export const LINK = 15;
export const STACK_ALIGNMENT = 8;

/** Masks of registers: those that a call may change, and those that it must not. */
export const SCRATCH_REGISTERS = 0x80fe;
export const PRESERVED_REGISTERS = 0x7f00;

export function registersIn(mask: number): number[] {
  const registers: number[] = [];
  for (let register = 0; mask >>> register !== 0; register++) if (mask & (1 << register)) registers.push(register);
  return registers;
}

export function wordsIn(type: Type): number {
  return type.kind === 'void' ? 0 : Math.ceil(sizeOf(type) / 4);
}

/** A larger result goes where a hidden first argument points. */
export function returnsInMemory({ returns }: FunctionType): boolean {
  return sizeOf(returns) > 8;
}

/** How GCC holds a value: as an integer, as a floating number, or as a block of bytes. */
type Form = 'integer' | 'float' | 'block';

const recordForms = new WeakMap<StructOrUnion, Form>();

function formOf(type: Type): Form {
  const size = sizeOf(type);
  if (![0, 1, 2, 4, 8].includes(size)) return 'block';
  if (type.kind === 'array')
    return type.length === undefined || (size === 8 && type.length > 1) ? 'block' : formOf(type.element);
  if (type.kind !== 'record') return type.kind === 'float' ? 'float' : 'integer';
  if (!recordForms.has(type.record)) recordForms.set(type.record, formOfRecord(type.record));
  return recordForms.get(type.record) as Form;
}

/** Eight bytes count as a number only if one member fills them, and in a union that must not be a double. */
function formOfRecord({ keyword, members, size, align }: StructOrUnion): Form {
  if (members.some(({ type }) => formOf(type) === 'block')) return 'block';
  if (size < 8) return 'integer';
  const whole = members.find(({ type, bitField }) => (bitField?.width ?? 8 * sizeOf(type)) === 64);
  const form = whole && align >= 8 ? formOf(whole.type) : 'block';
  return keyword === 'union' && form === 'float' ? 'block' : form;
}

export function startsAtEvenWord(type: Type): boolean {
  return sizeOf(type) === 8 && formOf(type) !== 'block';
}

/** Where an argument starts, if `used` words are taken. */
export function firstWordOf(type: Type, used: number): number {
  return startsAtEvenWord(type) ? roundUp(used, 2) : used;
}

/** The bytes of padding before a value in its words: less than a word lies at the low end, and more at the high end. */
export function paddingBefore(type: Type): number {
  const size = sizeOf(type);
  return size > 0 && size < 4 ? 4 - size : 0;
}

/** The offset of a word from the stack pointer at the call. Those in registers come out below it. */
export function stackOffsetOf(word: number): number {
  return 4 * (word - ARGUMENT_REGISTERS);
}

export function alignmentOf({ type, align = 1 }: Local): number {
  return Math.max(alignOf(type), align);
}

/** The spare bytes that let a variable start on a boundary wider than the stack's. */
export function slackOf(variable: Local): number {
  return Math.max(0, alignmentOf(variable) - STACK_ALIGNMENT);
}
