// Comparisons, and expressions whose only use is to say where control goes.
import type { Value } from '../ir/ir';
import type { Expression, ExpressionOf } from '../tree';
import type { Context } from './context';
import { lowerScalar } from './expressions';
import { compareFloats, withoutSign } from './floats';
import { branchOnPairs, compareWords, isSigned, type Targets } from './integers';

export function comparesPairs({ left: { type } }: ExpressionOf<'compare'>): boolean {
  return type.kind === 'integer' && type.size === 8;
}

export function lowerComparison(context: Context, { operator, left, right }: ExpressionOf<'compare'>): Value {
  const a = lowerScalar(context, left);
  const b = lowerScalar(context, right);
  if (left.type.kind === 'float') return compareFloats(context, operator, a, b, left.type);
  return compareWords(context, operator, a[0], b[0], isSigned(left.type));
}

export function lowerCondition(context: Context, condition: Expression, targets: Targets): void {
  const { whenTrue, whenFalse } = targets;
  if (condition.kind === 'logical') {
    const second = context.procedure.newBlock();
    const first = condition.operator === '&&' ? { whenTrue: second, whenFalse } : { whenTrue, whenFalse: second };
    lowerCondition(context, condition.left, first);
    context.enter(second);
    lowerCondition(context, condition.right, targets);
  } else if (condition.kind === 'compare' && isTestForZero(condition)) {
    const opposite = { whenTrue: whenFalse, whenFalse: whenTrue };
    lowerCondition(context, condition.left, condition.operator === '==' ? opposite : targets);
  } else if (condition.kind === 'compare' && comparesPairs(condition)) {
    const { operator, left, right } = condition;
    branchOnPairs(
      context,
      operator,
      lowerScalar(context, left),
      lowerScalar(context, right),
      isSigned(left.type),
      targets,
    );
  } else {
    const words = lowerScalar(context, asMaskIfRemainder(condition));
    const bits = condition.type.kind === 'float' ? withoutSign(context, words) : words;
    context.branch(
      bits.reduce((high, low) => context.operation('or', high, low)),
      whenTrue,
      whenFalse,
    );
  }
}

/** Whether `n % 8` is zero does not depend on the sign of n, so it is tested as `n & 7`. */
function asMaskIfRemainder(condition: Expression): Expression {
  if (condition.kind !== 'arithmetic' || condition.operator !== '%' || condition.right.kind !== 'integer')
    return condition;
  const { right } = condition;
  const isPowerOfTwo = right.value > 0n && (right.value & (right.value - 1n)) === 0n;
  return isPowerOfTwo ? { ...condition, operator: '&', right: { ...right, value: right.value - 1n } } : condition;
}

function isTestForZero({ operator, right }: ExpressionOf<'compare'>): boolean {
  return (operator === '==' || operator === '!=') && right.kind === 'integer' && right.value === 0n;
}
