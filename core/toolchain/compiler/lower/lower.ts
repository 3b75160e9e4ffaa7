// From the typed tree to the intermediate form, a function at a time.
import { Procedure, type Scope } from '../ir/ir';
import type { FunctionCode, Global } from '../tree';
import { receiveArguments, resultRegisters } from './calls';
import { Context } from './context';
import { lowerStatement } from './statements';

export function lowerFunction(global: Global, code: FunctionCode): Procedure {
  const scope: Scope = { variables: [], children: [] };
  const context = new Context(new Procedure(global, { at: global.at, scope }));
  context.enter(context.procedure.newBlock());
  receiveArguments(context, code);
  scope.variables = context.declare([...new Set([...code.parameters, ...code.body.variables])]);
  context.enter(context.procedure.newBlock());
  for (const statement of code.body.body) lowerStatement(context, statement);
  context.enter(context.exit);
  context.moveTo(code.end);
  context.end('return', resultRegisters(context, code), []);
  return context.procedure;
}
