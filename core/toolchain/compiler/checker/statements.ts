// Statements (C11 6.8).
import { wrap } from '../constants';
import type * as syntax from '../parser/syntax';
import { whereIs } from '../reporter';
import type { Block, Expression, Label, Statement, StatementOf } from '../tree';
import { VOID } from '../types';
import { warnOfEndlessCount } from '../warnings/operators';
import {
  warnOfAssignment,
  warnOfEmptyBody,
  warnOfIndentation,
  warnOfLocalAddress,
  warnOfNoEffect,
} from '../warnings/statements';
import { checkAsm } from './asm';
import * as build from './build';
import { type Checker, newScope, type Scope } from './checker';
import { convertForAssignment } from './conversions';
import { checkDeclaration, checkStaticAssertion } from './declarations';
import { checkCondition, checkValue, constantInteger } from './expressions';
import type { FunctionState, OpenSwitch } from './jumps';
import { quoted } from './type-names';
import { isFaulty, unqualified } from './type-rules';

/** Makes a block of the statements that `fill` emits, in a scope that runs from `at` to `end`. */
export function buildBlock(
  checker: Checker,
  state: FunctionState,
  { at, end }: Pick<syntax.Block, 'at' | 'end'>,
  fill: () => void,
  scope: Scope = newScope(),
): Block {
  const { output, region } = state;
  const block: Block = { kind: 'block', at, variables: scope.variables, body: [] };
  state.output = block.body;
  checker.within(scope, fill);
  for (let inner = state.region; inner && inner !== region; inner = inner.outer) checker.ascend();
  Object.assign(state, { output, region });
  if (scope.names.size > 0) {
    state.closedScopes.push(scope);
    checker.extents.push({ scope, start: at, end });
  }
  return block;
}

export function checkItems(checker: Checker, state: FunctionState, items: readonly syntax.Statement[]): void {
  for (const [index, item] of items.entries()) {
    warnOfEmptyBody(checker, item, items[index + 1]);
    warnOfIndentation(checker, item, items[index + 1]);
    checkStatement(checker, state, item);
  }
}

/** The statement that is the body of another. */
function checkBody(checker: Checker, state: FunctionState, node: syntax.Statement): Statement {
  const block = buildBlock(checker, state, { at: node.at, end: node.at }, () => checkStatement(checker, state, node));
  return block.body.length === 1 && block.variables.length === 0 ? block.body[0] : block;
}

function checkStatement(checker: Checker, state: FunctionState, node: syntax.Statement): void {
  const { at } = node;
  checker.descend(at);
  switch (node.kind) {
    case 'block':
      state.emit(buildBlock(checker, state, node, () => checkItems(checker, state, node.items)));
      break;
    case 'declaration':
      checkDeclaration(checker, node);
      break;
    case 'staticAssertion':
      checkStaticAssertion(checker, node);
      break;
    case 'expression':
      state.emitEffect(checkEffect(checker, node.expression), at);
      break;
    case 'if':
      checkIf(checker, state, node);
      break;
    case 'loop':
      checkLoop(checker, state, node);
      break;
    case 'switch':
      checkSwitch(checker, state, node);
      break;
    case 'labelled':
      for (const label of node.labels)
        state.emit({ kind: 'label', at: label.at, label: checkLabel(checker, state, label) });
      checkStatement(checker, state, node.body);
      break;
    case 'goto':
      if (node.label) state.jump(state.labelNamed(node.label), at);
      break;
    case 'break':
      if (state.breakTarget) state.jump(state.breakTarget, at);
      else checker.error(at, "'break' can be used only inside a loop or a switch");
      break;
    case 'continue':
      if (state.continueTarget) state.jump(state.continueTarget, at);
      else checker.error(at, "'continue' can be used only inside a loop");
      break;
    case 'return':
      checkReturn(checker, state, node);
      break;
    case 'asm':
      state.emit(checkAsm(checker, node));
      break;
  }
  checker.ascend();
}

function checkEffect(checker: Checker, node: syntax.Expression): Expression {
  const value = checkValue(checker, node);
  warnOfNoEffect(checker, node, value);
  return value;
}

/** A chain of `else if` is checked in a loop, to spare the stack. */
function checkIf(checker: Checker, state: FunctionState, node: syntax.StatementOf<'if'>): void {
  function checkBranch({ at, condition: written, whenTrue: body }: syntax.StatementOf<'if'>): StatementOf<'if'> {
    warnOfAssignment(checker, written, false);
    const condition = checkCondition(checker, written);
    const whenTrue = checker.unevaluatedIf(build.truthOf(condition) === false, () => checkBody(checker, state, body));
    return { kind: 'if', at, condition, whenTrue };
  }
  let last = checkBranch(node);
  state.emit(last);
  let rest = node.whenFalse;
  let links = 0;
  for (; rest?.kind === 'if'; rest = rest.whenFalse, links++) {
    checker.descend(rest.at);
    last.whenFalse = checkBranch(rest);
    last = last.whenFalse;
  }
  last.whenFalse = checker.unevaluatedIf(
    build.truthOf(last.condition) === true,
    () => rest && checkBody(checker, state, rest),
  );
  checker.ascend(links);
}

function checkLoop(checker: Checker, state: FunctionState, node: syntax.StatementOf<'loop'>): void {
  const { at, start } = node;
  function loop(): void {
    if (start) checkStatement(checker, state, start);
    if (node.condition) warnOfAssignment(checker, node.condition, true);
    const condition = node.condition && checkCondition(checker, node.condition);
    if (condition) warnOfEndlessCount(checker, condition);
    const step = node.step && checkEffect(checker, node.step);
    const { breakTarget, continueTarget } = state;
    const [exit, next] = [state.newTarget(), state.newTarget()];
    Object.assign(state, { breakTarget: exit, continueTarget: next });
    const body = checkBody(checker, state, node.body);
    Object.assign(state, { breakTarget, continueTarget });
    state.emit({
      kind: 'loop',
      at,
      testFirst: at.text !== 'do',
      condition,
      step,
      body,
      next: next.label,
      exit: exit.label,
    });
  }
  if (start?.kind === 'declaration') state.emit(buildBlock(checker, state, node, loop));
  else loop();
}

function checkSwitch(checker: Checker, state: FunctionState, node: syntax.StatementOf<'switch'>): void {
  const value = build.promote(checkValue(checker, node.value));
  const type = value.type.kind === 'integer' ? value.type : undefined;
  if (!type && !isFaulty(value.type))
    checker.error(node.value.at, `a switch works only on integers, and this is ${quoted(value.type)}`);
  const { breakTarget, openSwitch } = state;
  const exit = state.newTarget();
  const open: OpenSwitch = { type, cases: [], region: state.region };
  Object.assign(state, { breakTarget: exit, openSwitch: open });
  const body = checkBody(checker, state, node.body);
  Object.assign(state, { breakTarget, openSwitch });

  const cases = open.cases.sort((a, b) => Number(a.low - b.low));
  for (const [index, { at, low }] of cases.entries()) {
    const before = cases[index - 1];
    if (before && before.high >= low) checker.error(at, `there is already a case for ${low} ${whereIs(before.at, at)}`);
  }
  state.emit({
    kind: 'switch',
    at: node.at,
    value,
    cases,
    otherwise: (open.otherwise ?? exit).label,
    body,
    exit: exit.label,
  });
}

function checkLabel(checker: Checker, state: FunctionState, { at, first, last }: syntax.Label): Label {
  if (at.kind === 'name') return state.defineLabel(at);
  const label: Label = {};
  const open = state.openSwitch;
  if (!open) checker.error(at, `'${at.text}' can be used only inside a switch`);
  else if (state.region !== open.region) state.refuseEntry(at, state.region);
  else if (!first) {
    if (open.otherwise) checker.error(at, `this switch already has a 'default' ${whereIs(open.otherwise.at, at)}`);
    open.otherwise = { label, at };
  } else {
    const from = constantInteger(checker, first, 'a case');
    const to = last ? constantInteger(checker, last, 'a case') : from;
    if (from === undefined || to === undefined || !open.type) return label;
    const [low, high] = [wrap(from, open.type), wrap(to, open.type)];
    if (low <= high) open.cases.push({ low, high, label, at });
    else checker.warn(at, 'this range is empty');
  }
  return label;
}

function checkReturn(
  checker: Checker,
  state: FunctionState,
  { at, value: written }: syntax.StatementOf<'return'>,
): void {
  const { returns } = state.type;
  const name = `'${state.global.name}'`;
  let value = written && checkValue(checker, written);
  if (state.global.attributes.noreturn) checker.warn(at, `${name} is declared never to return`);
  if (!value) {
    if (returns.kind !== 'void') checker.warn(at, `${name} returns ${quoted(returns)}, so 'return' needs a value`);
  } else if (returns.kind === 'void') {
    if (value.type.kind !== 'void' && !isFaulty(returns))
      checker.warn(value.at, `${name} is 'void', so it cannot return a value`);
    state.emitEffect(value, at);
    value = undefined;
  } else {
    value = convertForAssignment(checker, value, { type: returns, role: () => `the result of ${name}` });
    warnOfLocalAddress(checker, value);
  }
  state.emit({ kind: 'return', at, value });
}

/** GNU's `({ ...; value; })`. */
export function checkStatementExpression(checker: Checker, node: syntax.Block): Expression {
  const { at, items } = node;
  const state = checker.function;
  if (!state || checker.inStaticInitialiser)
    return checker.error(at, 'a statement expression can be used only in code that runs');
  const inner = { outer: state.region };
  state.region = inner;
  let value: Expression | undefined;
  const block = buildBlock(checker, state, node, () => {
    const last = items.at(-1);
    const result = last?.kind === 'labelled' ? last.body : last;
    if (result?.kind !== 'expression') return checkItems(checker, state, items);
    checkItems(checker, state, items.slice(0, -1));
    if (last?.kind === 'labelled') checkStatement(checker, state, { ...last, body: { kind: 'empty', at } });
    value = checkValue(checker, result.expression);
    if (build.bitFieldOf(value)) value = build.promote(value);
    if (state.region === inner) return;
    // The value may need a variable-length array, so it is worked out before that is freed.
    const kept =
      value.type.kind === 'void' ? undefined : build.variable(checker.temporary(unqualified(value.type), at), at);
    state.emitEffect(kept ? build.assign(kept, value) : value);
    value = kept;
  });
  state.region = inner.outer;
  return { kind: 'statements', type: value ? unqualified(value.type) : VOID, at, block, value };
}
