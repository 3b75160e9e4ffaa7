// Values as the rows of a tree, each with an expression that leads back to it.

import { typeName } from '../../image/dwarf/data-types';
import type { Frame } from '../frames';
import type { ExpressionProblem, ValueView } from '../types';
import { hexOf, valueText } from './format';
import { dereference, element, member, membersOf, type Operand } from './operand';
import { attempt } from './problem';
import type { Cell } from './storage';

interface Child {
  name: string;
  expression: string;
  operand: Operand;
}

interface Children {
  count: number;
  at(index: number): Child;
}

/** An expression that a suffix can follow with no brackets. */
const PATH = /^('[^']*'::)?[\w$]+(\.\w+|->\w+|\[\d+\])*$/;

export function childrenOf(operand: Operand, expression: string, frame: Frame): Children {
  const { type } = operand;
  const [, first = expression, repeats] = /^(.*)(@\s*\w+\s*)$/s.exec(expression) ?? [];
  const base = repeats ? `(&${first})` : PATH.test(expression) ? expression : `(${expression})`;
  const members = (whole: Operand, sign: string): Children => {
    const list = membersOf(whole.type);
    const at = (index: number): Child => {
      const { name } = list[index];
      return { name, expression: base + sign + name, operand: member(whole, list[index]) };
    };
    return { count: list.length, at };
  };
  if (type.kind === 'array') {
    return {
      count: type.count ?? 1,
      at: (index) => ({ name: `[${index}]`, expression: `${base}[${index}]`, operand: element(operand, () => index) }),
    };
  }
  const leadsSomewhere = type.kind === 'pointer' && type.target.size > 0 && operand.scalar(frame) !== 0n;
  if (!leadsSomewhere) return members(operand, '.');
  const target = dereference(operand);
  if (target.type.kind === 'struct') return members(target, '->');
  return { count: 1, at: () => ({ name: `*${base}`, expression: `*${base}`, operand: target }) };
}

/** Whether it still holds what RAM had at power-on, which would otherwise pass for a value. */
function isUnwritten({ store, offset }: Cell, { board }: Frame): boolean {
  const memory = store.inMemory ? board.chip.bus.memoryAt(offset) : undefined;
  return memory?.isUnwritten(offset & (memory.size - 1), 1) ?? false;
}

export function failedView(name: string, expression: string, problem: ExpressionProblem): ValueView {
  return { name, expression, type: '', text: problem.message, size: 0, children: 0, editable: false, problem };
}

export function viewOf({ name, expression, operand }: Child, frame: Frame): ValueView {
  const { type } = operand;
  const shape = { type: typeName(type), size: type.size };
  const view = (): ValueView => {
    const cell = operand.cell?.(frame);
    const isScalar = type.kind === 'integer' || type.kind === 'float' || type.kind === 'pointer';
    return {
      name,
      expression,
      ...shape,
      text: valueText(operand, frame) + (isScalar && cell && isUnwritten(cell, frame) ? ' (never set)' : ''),
      hex: type.kind === 'integer' ? hexOf(BigInt(operand.scalar(frame)), operand.bitSize ?? 8 * type.size) : undefined,
      address: cell?.store.inMemory ? cell.offset >>> 0 : undefined,
      children: childrenOf(operand, expression, frame).count,
      editable: isScalar && cell?.store.write !== undefined,
    };
  };
  return attempt(expression, view, (problem) => ({ ...failedView(name, expression, problem), ...shape }));
}
