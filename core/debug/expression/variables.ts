import { arrayOf, type DataType, type RunTimeBound } from '../../image/dwarf/data-types';
import type { Variable } from '../../image/dwarf/debug-info';
import { expressionAt } from '../../image/dwarf/lists';
import { compute, locate } from '../../image/dwarf/location';
import type { Frame } from '../frames';
import { INT } from './basic-types';
import { type Operand, stored } from './operand';
import { attempt } from './problem';
import { cellOfPieces, load, numberCell } from './storage';

/** A longer variable-length array cannot be in memory, so its declaration has not run yet. */
const MAX_RUN_TIME_COUNT = 2 ** 20;

function countIn(frame: Frame, { locations, isVariable, extra }: RunTimeBound): number | undefined {
  const expression = expressionAt(locations, frame.pc);
  if (!expression) return undefined;
  const read = (): number => Number(load(cellOfPieces(locate(expression, frame), INT.size, frame), INT));
  const bound = isVariable ? attempt('', read, () => undefined) : compute(expression, frame);
  const count = bound === undefined ? -1 : (bound | 0) + extra;
  return count >= 0 && count <= MAX_RUN_TIME_COUNT ? count : undefined;
}

function withPresentLengths(type: DataType, frame: Frame): DataType {
  if (type.kind === 'pointer') return { ...type, target: withPresentLengths(type.target, frame) };
  if (type.kind !== 'array' || type.size > 0) return type;
  return arrayOf(withPresentLengths(type.element, frame), type.bound ? countIn(frame, type.bound) : type.count);
}

export function variableOperand({ type: declaredType, locations, constant }: Variable, present?: Frame): Operand {
  const type = present ? withPresentLengths(declaredType, present) : declaredType;
  return stored(type, (frame) => {
    if (typeof constant === 'bigint') return numberCell(constant, type.size);
    if (constant) return cellOfPieces([{ kind: 'bytes', bytes: constant }], type.size, frame);
    const expression = expressionAt(locations, frame.pc);
    return cellOfPieces(expression ? locate(expression, frame) : [{ kind: 'lost' }], type.size, frame);
  });
}
