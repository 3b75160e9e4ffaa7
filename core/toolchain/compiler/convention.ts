// GCC's calling convention for M-CORE. Arguments are one row of words: six in r2 to r7, and the rest on the stack.
import { type FunctionType, roundUp, sizeOf, type Type } from './types';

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

/** Whether GCC can hold it in registers as a number would be held. One member that it cannot spoils a whole structure. */
function fitsRegisters(type: Type): boolean {
  const size = sizeOf(type);
  if (size === 8) return asWideNumber(type) !== undefined;
  if (![0, 1, 2, 4].includes(size)) return false;
  if (type.kind === 'array') return type.length !== undefined && fitsRegisters(type.element);
  return type.kind !== 'record' || type.record.members.every((member) => fitsRegisters(member.type));
}

/** The eight-byte number that GCC takes a type for: itself, or a member that fills it, but in a union no double. */
function asWideNumber(type: Type): Type | undefined {
  if (sizeOf(type) !== 8) return undefined;
  if (type.kind === 'array') return asWideNumber(type.element);
  if (type.kind !== 'record') return type;
  const { keyword, members, align } = type.record;
  const whole = members.find(({ type, bitField }) => (bitField?.width ?? 8 * sizeOf(type)) === 64);
  if (!whole || align < 8 || !members.every((member) => member === whole || fitsRegisters(member.type)))
    return undefined;
  const number = asWideNumber(whole.type);
  return keyword === 'union' && number?.kind === 'float' ? undefined : number;
}

export function startsAtEvenWord(type: Type): boolean {
  return asWideNumber(type) !== undefined;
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
