// A variable that is read before anything can have given it a value.
//
// This goes through the code in order, and warns only where no path can have set the variable. In a loop, a read that
// the first pass might skip is held back until the loop's end, in case something below sets the variable for later passes.
import type { SourcePosition } from '../../diagnostic';
import { variableOf } from '../checker/build';
import type { Checker } from '../checker/checker';
import type { Expression, FunctionCode, Variable } from '../tree';
import { isScalar } from '../types';
import { childrenOf, type Node, someNode } from '../walk';

export function warnOfUnsetVariables(checker: Checker, { body, callsSetjmp }: FunctionCode): void {
  if (callsSetjmp || someNode(body, (node) => node.kind === 'goto' && node.label.name !== undefined)) return;
  const unset = new Set<Variable>();
  const heldBack = new Map<Variable, SourcePosition>();
  let loops = 0;
  /** Whether the first pass of an enclosing loop might skip the code in hand. */
  let skippable = false;
  let loopHasJumped = false;

  function warn(variable: Variable, at: SourcePosition): void {
    set(variable);
    checker.warn(
      at,
      `'${variable.name}' is used before it has been given a value; a local variable does not start at 0`,
    );
  }

  function set(variable: Variable | undefined): void {
    if (!variable) return;
    unset.delete(variable);
    heldBack.delete(variable);
  }

  function read(variable: Variable, at: SourcePosition): void {
    if (!unset.has(variable)) return;
    if (!skippable && !loopHasJumped) warn(variable, at);
    else if (!heldBack.has(variable)) heldBack.set(variable, at);
  }

  function maybe(...nodes: (Node | undefined)[]): void {
    const outer = skippable;
    skippable ||= loops > 0;
    for (const node of nodes) if (node) visit(node);
    skippable = outer;
  }

  function write(place: Expression, value?: Expression): void {
    const variable = variableOf(place);
    if (!variable) visit(place);
    // `sum = sum + 1` gives nothing a first value.
    else if (
      !value ||
      !heldBack.has(variable) ||
      !someNode(value, (node) => node.kind === 'variable' && node.variable === variable)
    )
      set(variable);
  }

  function visitLoop(node: Node & { kind: 'loop' }): void {
    const outer = skippable;
    if (loops++ > 0) skippable = true;
    for (const part of node.testFirst ? [node.condition, node.body, node.step] : [node.body, node.condition])
      if (part) visit(part);
    skippable = outer;
    if (--loops > 0) return;
    loopHasJumped = false;
    for (const [variable, at] of heldBack) warn(variable, at);
  }

  function visit(node: Node): void {
    switch (node.kind) {
      case 'block':
        for (const variable of node.variables) {
          const isPlain = variable.storage === 'automatic' && !variable.addressTaken && variable.register === undefined;
          if (isPlain && variable.name && isScalar(variable.type) && !variable.type.volatile) unset.add(variable);
        }
        for (const statement of node.body) visit(statement);
        break;
      case 'variable':
        read(node.variable, node.at);
        break;
      case 'assign':
        visit(node.value);
        write(node.place, node.value);
        break;
      case 'clear':
        write(node.place);
        break;
      case 'convert':
        if (node.type.kind !== 'void' || node.operand.kind !== 'variable') visit(node.operand);
        break;
      case 'asm':
        for (const { value } of node.inputs) visit(value);
        for (const { value } of node.outputs) write(value);
        break;
      case 'if':
      case 'conditional':
      case 'logical':
      case 'switch': {
        const [first, ...rest] = childrenOf(node);
        visit(first);
        maybe(...rest);
        break;
      }
      case 'loop':
        visitLoop(node);
        break;
      case 'goto':
        loopHasJumped ||= loops > 0;
        break;
      default:
        for (const child of childrenOf(node)) visit(child);
    }
  }

  visit(body);
}
