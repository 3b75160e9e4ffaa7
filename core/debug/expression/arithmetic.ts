// C's operators and conversions, for a machine whose int has 32 bits.

import { type DataType, typeName } from '../../image/dwarf/data-types';
import type { Frame } from '../frames';
import { DOUBLE, FLOAT, INT, LONG_LONG, UNSIGNED, UNSIGNED_LONG_LONG } from './basic-types';
import { type Operand, scalarType } from './operand';
import { ExpressionError } from './problem';
import { convert, type Scalar } from './storage';

const COMPARISONS: Record<string, (a: Scalar, b: Scalar) => boolean> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

function divisor(value: bigint): bigint {
  if (value === 0n) throw new ExpressionError('Division by zero');
  return value;
}

const WHOLE: Record<string, (a: bigint, b: bigint) => bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / divisor(b),
  '%': (a, b) => a % divisor(b),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  // As on the chip, six bits of the count are used.
  '<<': (a, b) => a << (b & 63n),
  '>>': (a, b) => a >> (b & 63n),
};

const FLOATING: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};

/** The type after the integer promotions. A pointer counts as its address. */
function promoted(operand: Operand): DataType {
  const type = scalarType(operand);
  if (type.kind === 'float') return type.size === 4 ? FLOAT : DOUBLE;
  if (type.kind !== 'integer') return UNSIGNED;
  if ((operand.bitSize ?? 8 * type.size) < 32) return INT;
  if (type.size > 4) return type.signed ? LONG_LONG : UNSIGNED_LONG_LONG;
  return type.signed ? INT : UNSIGNED;
}

const RANKS = [INT, UNSIGNED, LONG_LONG, UNSIGNED_LONG_LONG, FLOAT, DOUBLE];

function commonType(left: Operand, right: Operand): DataType {
  return RANKS[Math.max(RANKS.indexOf(promoted(left)), RANKS.indexOf(promoted(right)))];
}

function computed(type: DataType, value: (frame: Frame) => Scalar | boolean): Operand {
  return {
    type,
    scalar: (frame) => {
      const result = value(frame);
      return convert(typeof result === 'boolean' ? Number(result) : result, type);
    },
  };
}

export function cast(operand: Operand, type: DataType): Operand {
  const from = scalarType(operand);
  const isScalar = type.kind === 'integer' || type.kind === 'float' || type.kind === 'pointer';
  if (!isScalar || (from.kind === 'float' && type.kind === 'pointer')) {
    throw new ExpressionError(`A ${typeName(from)} cannot be cast to ${typeName(type)}`);
  }
  return computed(type, operand.scalar);
}

export function truthOf(operand: Operand): (frame: Frame) => boolean {
  scalarType(operand);
  return (frame) => Number(operand.scalar(frame)) !== 0;
}

export function wholeNumber(operand: Operand, use: string): (frame: Frame) => bigint {
  if (scalarType(operand).kind === 'float') throw new ExpressionError(`${use} needs a whole number`);
  return (frame) => BigInt(operand.scalar(frame));
}

export function unary(operator: string, operand: Operand): Operand {
  const type = promoted(operand);
  if (operator === '!') return computed(INT, (frame) => Number(operand.scalar(frame)) === 0);
  if (operator === '+') return cast(operand, type);
  if (operator === '-') return computed(type, (frame) => -operand.scalar(frame));
  const bits = wholeNumber(operand, '"~"');
  return computed(type, (frame) => ~bits(frame));
}

function pointerSum(operator: string, left: Operand, right: Operand): Operand | undefined {
  const [type, other] = [scalarType(left), scalarType(right)];
  if (type.kind !== 'pointer')
    return operator === '+' && other.kind === 'pointer' ? pointerSum('+', right, left) : undefined;
  const stride = BigInt(type.target.size || 1);
  const [a, b] = [wholeNumber(left, 'A pointer'), wholeNumber(right, 'Moving a pointer')];
  if (other.kind !== 'pointer') return computed(type, (frame) => WHOLE[operator](a(frame), b(frame) * stride));
  if (operator === '+') throw new ExpressionError('Two pointers cannot be added');
  return computed(INT, (frame) => (a(frame) - b(frame)) / stride);
}

export function binary(operator: string, left: Operand, right: Operand): Operand {
  if (operator === '&&' || operator === '||') {
    const [a, b] = [truthOf(left), truthOf(right)];
    return computed(INT, (frame) => (operator === '&&' ? a(frame) && b(frame) : a(frame) || b(frame)));
  }
  const moved = operator === '+' || operator === '-' ? pointerSum(operator, left, right) : undefined;
  if (moved) return moved;

  const isShift = operator === '<<' || operator === '>>';
  const type = isShift ? promoted(left) : commonType(left, right);
  const [a, b] = [cast(left, type), isShift ? right : cast(right, type)];
  if (operator in COMPARISONS) return computed(INT, (frame) => COMPARISONS[operator](a.scalar(frame), b.scalar(frame)));
  if (type.kind === 'float' && operator in FLOATING) {
    return computed(type, (frame) => FLOATING[operator](Number(a.scalar(frame)), Number(b.scalar(frame))));
  }
  const [x, y] = [wholeNumber(a, `"${operator}"`), wholeNumber(b, `"${operator}"`)];
  return computed(type, (frame) => WHOLE[operator](x(frame), y(frame)));
}

export function choice(condition: Operand, ifTrue: Operand, ifFalse: Operand): Operand {
  const holds = truthOf(condition);
  const pointer = [scalarType(ifTrue), scalarType(ifFalse)].find(({ kind }) => kind === 'pointer');
  return computed(pointer ?? commonType(ifTrue, ifFalse), (frame) => (holds(frame) ? ifTrue : ifFalse).scalar(frame));
}
