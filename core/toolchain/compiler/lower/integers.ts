// Integer arithmetic on one word, and on two.
import { singleBit } from '../ir/fold';
import { type Block, maskOfBytes, type PureOp, type Value } from '../ir/ir';
import type { ArithmeticOperator, ComparisonOperator } from '../tree';
import { sizeOf, type Type } from '../types';
import type { Builder, Words } from './builder';
import { callHelper } from './helpers';

const SAME_FOR_BOTH_SIGNS = {
  '+': 'add',
  '-': 'sub',
  '*': 'mul',
  '&': 'and',
  '|': 'or',
  '^': 'xor',
  '<<': 'shl',
} as const;

export function isSigned(type: Type): boolean {
  return type.kind === 'integer' && type.signed;
}

export function integerConstant(builder: Builder, value: bigint, size: number): Words {
  return (size === 8 ? [value >> 32n, value] : [value]).map((word) =>
    builder.constant(Number(BigInt.asIntN(32, word))),
  );
}

/** Fills a word from the low bytes that `type` has. */
export function extend(builder: Builder, word: Value, type: Type): Value {
  const size = sizeOf(type);
  if (size >= 4) return word;
  if (isSigned(type)) return builder.operation(size === 1 ? 'sextb' : 'sexth', word);
  return builder.operation('and', word, maskOfBytes(size));
}

function widen(builder: Builder, word: Value, type: Type): Words {
  return [isSigned(type) ? builder.operation('sar', word, 31) : builder.constant(0), word];
}

/** Keeps the low `width` bits, extended as `type` says. */
export function cutToWidth(builder: Builder, words: Words, width: number, type: Type): Words {
  const cut = (word: Value, spare: number): Value =>
    isSigned(type)
      ? builder.operation('sar', builder.operation('shl', word, spare), spare)
      : builder.operation('and', word, -1 >>> spare);
  if (words.length === 1) return [cut(words[0], 32 - width)];
  return width > 32 ? [cut(words[0], 64 - width), words[1]] : widen(builder, cut(words[1], 32 - width), type);
}

export function convertInteger(builder: Builder, words: Words, from: Type, to: Type): Words {
  if (sizeOf(to) < 8) return [extend(builder, words[words.length - 1], to)];
  return words.length === 2 ? words : widen(builder, words[0], from);
}

function wordArithmetic(builder: Builder, operator: ArithmeticOperator, a: Value, b: Value, signed: boolean): Value {
  if (operator === '>>') return builder.operation(signed ? 'sar' : 'shr', a, b);
  if (operator !== '/' && operator !== '%') return builder.operation(SAME_FOR_BOTH_SIGNS[operator], a, b);
  if (operator === '%' && !signed && b.op === 'constant' && singleBit(b.number) >= 0)
    return builder.operation('and', a, b.number - 1);
  const quotient = builder.operation(signed ? 'div' : 'divu', a, b);
  return operator === '/' ? quotient : builder.operation('sub', a, builder.operation('mul', quotient, b));
}

function shiftPair(builder: Builder, op: PureOp, [high, low]: Words, count: number): Words {
  const shift = (how: PureOp, word: Value, by: number): Value => builder.operation(how, word, by);
  const straddling = (left: number): Value =>
    builder.operation('or', shift('shl', high, left), shift('shr', low, 32 - left));
  if (op === 'shl') return [count < 32 ? straddling(count) : shift(op, low, count - 32), shift(op, low, count)];
  return [shift(op, high, count), count < 32 ? straddling(32 - count) : shift(op, high, count - 32)];
}

function pairArithmetic(builder: Builder, operator: ArithmeticOperator, a: Words, b: Words, signed: boolean): Words {
  const helper = (name: string): Words => callHelper(builder, name, [...a, ...b], 2);
  switch (operator) {
    case '+': {
      const low = builder.operation('add', a[1], b[1]);
      const carry = builder.operation('ltu', low, b[1]);
      return [builder.operation('add', builder.operation('add', a[0], b[0]), carry), low];
    }
    case '-': {
      const borrow = builder.operation('ltu', a[1], b[1]);
      return [
        builder.operation('sub', builder.operation('sub', a[0], b[0]), borrow),
        builder.operation('sub', a[1], b[1]),
      ];
    }
    case '*':
      return helper('__muldi3');
    case '/':
      return helper(signed ? '__divdi3' : '__udivdi3');
    case '%':
      return helper(signed ? '__moddi3' : '__umoddi3');
    case '<<':
      return b[0].op === 'constant' ? shiftPair(builder, 'shl', a, b[0].number & 63) : helper('__ashldi3');
    case '>>':
      if (b[0].op === 'constant') return shiftPair(builder, signed ? 'sar' : 'shr', a, b[0].number & 63);
      return helper(signed ? '__ashrdi3' : '__lshrdi3');
    default:
      return a.map((word, i) => builder.operation(SAME_FOR_BOTH_SIGNS[operator], word, b[i]));
  }
}

export function integerArithmetic(
  builder: Builder,
  operator: ArithmeticOperator,
  a: Words,
  b: Words,
  type: Type,
): Words {
  if (a.length === 2) return pairArithmetic(builder, operator, a, b, isSigned(type));
  return [wordArithmetic(builder, operator, a[0], b[0], isSigned(type))];
}

export function compareWords(
  builder: Builder,
  operator: ComparisonOperator,
  a: Value,
  b: Value,
  signed: boolean,
): Value {
  if (operator === '==' || operator === '!=') return builder.operation(operator === '==' ? 'eq' : 'ne', a, b);
  const isStrict = operator === '<' || operator === '>';
  const op = isStrict ? (signed ? 'lt' : 'ltu') : signed ? 'ge' : 'geu';
  return operator === '<' || operator === '>=' ? builder.operation(op, a, b) : builder.operation(op, b, a);
}

export interface Targets {
  whenTrue: Block;
  whenFalse: Block;
}

/** The high words decide, unless they are equal. */
export function branchOnPairs(
  builder: Builder,
  operator: ComparisonOperator,
  a: Words,
  b: Words,
  signed: boolean,
  { whenTrue, whenFalse }: Targets,
): void {
  if (operator === '==' || operator === '!=') {
    builder.branchIf(builder.operation('ne', a[0], b[0]), operator === '==' ? whenFalse : whenTrue);
  } else {
    const isLess = operator.startsWith('<');
    builder.branchIf(compareWords(builder, '<', a[0], b[0], signed), isLess ? whenTrue : whenFalse);
    builder.branchIf(builder.operation('ne', a[0], b[0]), isLess ? whenFalse : whenTrue);
  }
  builder.branch(compareWords(builder, operator, a[1], b[1], false), whenTrue, whenFalse);
}
