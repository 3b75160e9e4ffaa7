// A function that can reach its end without returning a value.
import { truthOf, withoutConversions } from '../checker/build';
import { calledFunction } from '../checker/calls';
import type { Checker } from '../checker/checker';
import { quoted } from '../checker/type-names';
import type { Expression, FunctionCode, Global, Label, Statement, StatementOf } from '../tree';
import { forEachNode } from '../walk';

/** Programs often declare these by hand, without saying that they do not return. */
const NEVER_RETURN = new Set(['abort', 'exit', '_Exit', '_exit', 'longjmp']);

export function warnOfEnding(checker: Checker, global: Global, { body, end, type }: FunctionCode): void {
  const jumpedTo = new Set<Label>();
  let returns = false;

  function completes(node: Expression): boolean {
    if (node.kind === 'convert') return completes(node.operand);
    if (node.kind === 'sequence') return node.effects.every(completes) && completes(node.value);
    if (node.kind === 'statements') return flow(node.block, true);
    if (node.kind === 'conditional') return completes(node.whenTrue) || completes(node.whenFalse);
    const callee = node.kind === 'call' && calledFunction(node.callee);
    return !callee || !(callee.attributes.noreturn || NEVER_RETURN.has(callee.symbol) || checker.endless.has(callee));
  }

  /** Whether control can come out at the bottom of a statement, given whether it can come in at the top. */
  function flow(node: Statement, reached: boolean): boolean {
    switch (node.kind) {
      case 'block':
        return node.body.reduce((live, statement) => flow(statement, live), reached);
      case 'allocate':
        return flow(node.body, reached);
      case 'expression':
        return reached && completes(node.expression);
      case 'label':
        return reached || node.label.name !== undefined || jumpedTo.has(node.label);
      case 'goto':
        if (reached) jumpedTo.add(node.label);
        return false;
      case 'return':
        return false;
      case 'if': {
        const known = truthOf(node.condition);
        const afterTrue = flow(node.whenTrue, reached && known !== false);
        const intoFalse = reached && known !== true;
        return (node.whenFalse ? flow(node.whenFalse, intoFalse) : intoFalse) || afterTrue;
      }
      case 'loop': {
        const tested = flow(node.body, reached) || jumpedTo.has(node.next) || (node.testFirst && reached);
        return (tested && node.condition !== undefined && truthOf(node.condition) !== true) || jumpedTo.has(node.exit);
      }
      case 'switch':
        for (const { label } of reached ? node.cases : []) jumpedTo.add(label);
        if (reached && (node.otherwise !== node.exit || !coversEnumeration(node))) jumpedTo.add(node.otherwise);
        return flow(node.body, false) || jumpedTo.has(node.exit);
      case 'asm':
        return reached;
    }
  }

  const reachesEnd = flow(body, true);
  forEachNode(body, ({ kind }) => {
    returns ||= kind === 'return';
  });
  if (!reachesEnd && !returns && !global.attributes.weak) checker.endless.add(global);
  if (!reachesEnd || type.returns.kind === 'void' || global.attributes.naked || global.attributes.noreturn) return;
  const advice = returns ? 'every path needs a return' : "add a return, or make it 'void'";
  checker.warn(end, `'${global.name}' can reach its end without returning ${quoted(type.returns)}; ${advice}`);
}

function coversEnumeration({ value, cases }: StatementOf<'switch'>): boolean {
  const { type } = withoutConversions(value);
  const constants = type.kind === 'integer' ? type.enumeration?.constants : undefined;
  const covered = new Set(cases.map(({ low }) => low));
  return constants?.every((constant) => covered.has(constant.value)) ?? false;
}
