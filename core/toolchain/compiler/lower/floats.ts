// Floating point, which the CPU lacks: calls to the library, under the names that GCC uses.
import type { Value } from '../ir/ir';
import type { ArithmeticOperator, ComparisonOperator } from '../tree';
import { sizeOf, type Type } from '../types';
import type { Builder, Words } from './builder';
import { callHelper } from './helpers';
import { compareWords, convertInteger, isSigned } from './integers';

const SIGN_BIT = 1 << 31;
const ARITHMETIC: Partial<Record<ArithmeticOperator, string>> = { '+': 'add', '-': 'sub', '*': 'mul', '/': 'div' };
const COMPARISONS = { '==': 'eq', '!=': 'ne', '<': 'lt', '<=': 'le', '>': 'gt', '>=': 'ge' } as const;

/** How helpers' names spell a type: single or double, float or integer. */
function modeOf(type: Type): string {
  return (sizeOf(type) === 8 ? 'd' : 's') + (type.kind === 'float' ? 'f' : 'i');
}

export function floatConstant(builder: Builder, value: number, size: number): Words {
  const bytes = new DataView(new ArrayBuffer(8));
  if (size === 4) bytes.setFloat32(0, value);
  else bytes.setFloat64(0, value);
  // Hosts differ over a NaN's sign.
  if (Number.isNaN(value)) bytes.setUint8(0, 0x7f);
  return (size === 4 ? [0] : [0, 4]).map((offset) => builder.constant(bytes.getInt32(offset)));
}

export function negateFloat(builder: Builder, [high, ...rest]: Words): Words {
  return [builder.operation('xor', high, SIGN_BIT), ...rest];
}

export function floatArithmetic(builder: Builder, operator: ArithmeticOperator, a: Words, b: Words, type: Type): Words {
  return callHelper(builder, `__${ARITHMETIC[operator]}${modeOf(type)}3`, [...a, ...b], a.length);
}

/** Each helper gives an int that compares with zero as its operands do with each other. */
export function compareFloats(builder: Builder, operator: ComparisonOperator, a: Words, b: Words, type: Type): Value {
  const [order] = callHelper(builder, `__${COMPARISONS[operator]}${modeOf(type)}2`, [...a, ...b], 1);
  return compareWords(builder, operator, order, builder.constant(0), true);
}

/** Both zeros are false. */
export function withoutSign(builder: Builder, [high, ...rest]: Words): Words {
  return [builder.operation('and', high, ~SIGN_BIT), ...rest];
}

/** One of the two types, at least, is floating. */
export function convertFloat(builder: Builder, words: Words, from: Type, to: Type): Words {
  const modes = modeOf(from) + modeOf(to);
  const helper = (name: string): Words => callHelper(builder, name, words, sizeOf(to) === 8 ? 2 : 1);
  const needsUnsigned = (type: Type): boolean => !isSigned(type) && sizeOf(type) >= 4;
  if (from.kind !== 'float') return helper(`__float${needsUnsigned(from) ? 'un' : ''}${modes}`);
  if (to.kind !== 'float')
    return convertInteger(builder, helper(`__fix${needsUnsigned(to) ? 'uns' : ''}${modes}`), to, to);
  if (from.size === to.size) return words;
  return helper(`__${to.size === 8 ? 'extend' : 'trunc'}${modes}2`);
}
