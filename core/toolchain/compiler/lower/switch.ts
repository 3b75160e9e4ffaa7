// Finds a switch's case: through a table where the cases lie close together, and elsewhere by halving.
import type { Block } from '../ir/ir';
import type { Case, ComparisonOperator, StatementOf } from '../tree';
import { sizeOf } from '../types';
import type { Context } from './context';
import { lowerScalar } from './expressions';
import { branchOnPairs, compareWords, integerConstant, isSigned } from './integers';

const FEWEST_CASES_IN_TABLE = 5;
const MOST_ENTRIES_PER_CASE = 4;
const MOST_CASES_IN_ROW = 3;

export function lowerDispatch(context: Context, { value, cases, otherwise }: StatementOf<'switch'>): void {
  const { procedure } = context;
  const words = lowerScalar(context, value);
  const signed = isSigned(value.type);
  const fallback = context.blockAt(otherwise);

  function branchIf(operator: ComparisonOperator, bound: bigint, whenTrue: Block): void {
    const constant = integerConstant(context, bound, sizeOf(value.type));
    const whenFalse = procedure.newBlock();
    if (words.length === 2) branchOnPairs(context, operator, words, constant, signed, { whenTrue, whenFalse });
    else context.branch(compareWords(context, operator, words[0], constant[0], signed), whenTrue, whenFalse);
    context.enter(whenFalse);
  }

  function jumpByTable(among: Case[], entries: number): void {
    const first = among[0].low;
    const index = context.operation('sub', words[0], Number(first));
    context.branchIf(context.operation('geu', index, entries), fallback);
    const targets = new Array<Block>(entries).fill(fallback);
    for (const { low, high, label } of among)
      targets.fill(context.blockAt(label), Number(low - first), Number(high - first) + 1);
    const numbers = new Map([...new Set(targets)].map((target, i) => [target, i]));
    context.end('table', [index], [...numbers.keys()]).table = targets.map((target) => numbers.get(target) as number);
  }

  function search(among: Case[]): void {
    if (among.length <= MOST_CASES_IN_ROW) {
      for (const { low, high, label } of among) {
        if (low !== high) branchIf('<', low, fallback);
        branchIf(low === high ? '==' : '<=', high, context.blockAt(label));
      }
      context.jump(fallback);
      return;
    }
    const entries = Number(among[among.length - 1].high - among[0].low) + 1;
    if (
      words.length === 1 &&
      among.length >= FEWEST_CASES_IN_TABLE &&
      entries <= MOST_ENTRIES_PER_CASE * among.length
    ) {
      jumpByTable(among, entries);
      return;
    }
    const middle = among.length >> 1;
    const upper = procedure.newBlock();
    branchIf('>=', among[middle].low, upper);
    search(among.slice(0, middle));
    context.enter(upper);
    search(among.slice(middle));
  }

  search(cases);
}
