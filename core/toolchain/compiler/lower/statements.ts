import { slackOf } from '../convention';
import type { Local, Statement, StatementOf } from '../tree';
import { lowerAsm } from './asm';
import { giveResult } from './calls';
import { lowerCondition } from './conditions';
import type { Context } from './context';
import { alignWithin, allocateStack, lower, lowerEffects } from './expressions';
import { lowerDispatch } from './switch';

export function lowerStatement(context: Context, statement: Statement): void {
  if (statement.kind !== 'block' && statement.kind !== 'label') context.moveTo(statement.at);
  switch (statement.kind) {
    case 'block':
      context.inScope(statement.variables, () => {
        for (const inner of statement.body) lowerStatement(context, inner);
      });
      break;
    case 'expression':
      lowerEffects(context, statement.expression);
      break;
    case 'if':
      lowerIf(context, statement);
      break;
    case 'loop':
      lowerLoop(context, statement);
      break;
    case 'switch':
      lowerDispatch(context, statement);
      lowerStatement(context, statement.body);
      context.enter(context.blockAt(statement.exit));
      break;
    case 'label':
      context.enter(context.blockAt(statement.label));
      break;
    case 'goto':
      if (statement.frees) freeArray(context, statement.frees);
      context.goTo(context.blockAt(statement.label));
      break;
    case 'return':
      if (statement.value) {
        const value = lower(context, statement.value);
        if (statement.value.type.kind !== 'void') giveResult(context, value);
      }
      context.goTo(context.exit);
      break;
    case 'allocate':
      lowerAllocation(context, statement);
      break;
    case 'asm':
      lowerAsm(context, statement);
      break;
  }
}

/** A chain of `else if` is followed in a loop, since it may be longer than the host's stack is deep. */
function lowerIf(context: Context, first: StatementOf<'if'>): void {
  const { procedure } = context;
  const join = procedure.newBlock();
  let rest: Statement | undefined = first;
  while (rest?.kind === 'if') {
    const whenTrue = procedure.newBlock();
    const whenFalse = rest.whenFalse ? procedure.newBlock() : join;
    context.moveTo(rest.at);
    lowerCondition(context, rest.condition, { whenTrue, whenFalse });
    context.enter(whenTrue);
    lowerStatement(context, rest.whenTrue);
    context.jump(join);
    if (rest.whenFalse) context.enter(whenFalse);
    rest = rest.whenFalse;
  }
  if (rest) lowerStatement(context, rest);
  context.enter(join);
}

function lowerLoop(context: Context, loop: StatementOf<'loop'>): void {
  const { condition, step, testFirst } = loop;
  const { procedure } = context;
  const [body, exit] = [procedure.newBlock(), context.blockAt(loop.exit)];
  const test = (): void => {
    if (!condition) return;
    context.moveTo(condition.at);
    lowerCondition(context, condition, { whenTrue: body, whenFalse: exit });
  };

  context.loopDepth++;
  const top = testFirst ? context.enter(procedure.newBlock()) : body;
  if (testFirst) test();
  context.enter(body);
  lowerStatement(context, loop.body);
  context.enter(context.blockAt(loop.next));
  context.moveTo(step?.at ?? loop.at);
  if (step) lowerEffects(context, step);
  if (!testFirst) test();
  context.jump(top);
  context.loopDepth--;
  context.enter(exit);
}

function lowerAllocation(context: Context, { array, size, body }: StatementOf<'allocate'>): void {
  const before = context.temporary(4);
  context.stackBefore.set(array, before);
  context.store(before, context.emit('getStack', []), 4);
  const space = allocateStack(context, size, slackOf(array));
  context.store(context.procedure.leaf(context.slotOf(array)), alignWithin(context, space, array), 4);
  lowerStatement(context, body);
  freeArray(context, array);
}

/** What `alloca` gave must last until the function returns, so nothing above it can be freed. */
function freeArray(context: Context, array: Local): void {
  const before = context.stackBefore.get(array);
  if (before && !context.callsAlloca) context.emit('setStack', [context.load(before, 4)]);
}
