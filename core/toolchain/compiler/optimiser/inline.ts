// Puts a copy of a small function's body in place of a call to it.
import { FIRST_ARGUMENT } from '../convention';
import { type Block, baseOf, type Procedure, type Scope, type Slot, type Value } from '../ir/ir';
import type { Global } from '../tree';
import { moveSuccessors } from './flow';

/** The most instructions that a function may have, if it is to be inlined. */
const LONGEST = { anywhere: 8, inLoop: 32, ifAsked: 48, ifInsisted: 200 };

/** A function that others can see stays a call unless it says `inline`, so that it can be found in the listing. */
export function mayBeInlined({ code, exported, inline, attributes }: Global): boolean {
  const { noinline, weak, naked, interrupt, section, alwaysInline } = attributes;
  if (!code || code.callsSetjmp || noinline || weak || naked || interrupt || section) return false;
  return !exported || inline === true || alwaysInline === true;
}

/** How long an optimised procedure is; Infinity if it needs a stack frame of its own, or is too long for any caller. */
export function lengthForInlining({ blocks, global, origin, hasDynamicStack }: Procedure): number {
  const asked = global.inline || global.attributes.alwaysInline;
  let [length, descriptions] = [0, 0];
  for (const { phis, code } of blocks) {
    for (const { op, args } of [...phis, ...code]) {
      // Labels in an asm would be defined twice.
      if (op === 'asm' && !asked) return Infinity;
      // Code that folds away leaves its descriptions and scopes, which would double with each level of calls.
      if (op === 'describe' && ++descriptions > LONGEST.ifInsisted) return Infinity;
      if (op === 'describe' || op === 'parameter' || op === 'result' || op === 'return') continue;
      if (++length > LONGEST.ifInsisted || args.some((arg) => arg.op === 'slot' && arg.slot?.area !== 'outgoing'))
        return Infinity;
    }
  }
  return hasDynamicStack || countScopes(origin.scope) > LONGEST.ifAsked ? Infinity : length;
}

function countScopes({ children }: Scope): number {
  return children.reduce((count, child) => count + countScopes(child), 1);
}

export interface Template {
  procedure: Procedure;
  length: number;
}

function isWorthInlining({ procedure: { global }, length }: Template, call: Value): boolean {
  if (global.attributes.alwaysInline) return true;
  return length <= (global.inline ? LONGEST.ifAsked : call.number > 0 ? LONGEST.inLoop : LONGEST.anywhere);
}

/** Each copy of a function has its own scopes and variables, within the scope of the call. */
function copyScopes(callee: Procedure, { origin }: Value): { scopes: Map<Scope, Scope>; slots: Map<Slot, Slot> } {
  const scopes = new Map<Scope, Scope>();
  const slots = new Map<Slot, Slot>();
  const copy = (original: Scope, parent: Scope, inlined = original.inlined): void => {
    const variables = original.variables.map((variable) => {
      if ('symbol' in variable) return variable;
      slots.set(variable, { ...variable, promoted: true });
      return slots.get(variable) as Slot;
    });
    const scope: Scope = { parent, variables, children: [], inlined };
    parent.children.push(scope);
    scopes.set(original, scope);
    for (const child of original.children) copy(child, scope);
  };
  copy(callee.origin.scope, origin.scope, { callee: callee.global, at: origin.at });
  return { scopes, slots };
}

/** Appends a copy of `callee` to the caller's blocks, between `before` and `after`. Gives what it returns. */
function copyBody(caller: Procedure, callee: Procedure, call: Value, before: Block, after: Block): Value[] {
  const blocks = new Map(callee.blocks.map((block) => [block, caller.newBlock()]));
  const copyOfBlock = (block: Block): Block => blocks.get(block) as Block;
  const copies = new Map<Value, Value>();
  const copyOfArg = (arg: Value): Value => {
    if (arg.op === 'absent') return caller.newValue('absent', [], call.origin);
    return copies.get(arg) ?? caller.leaf(arg.op === 'slot' ? caller.outgoing : baseOf(arg), arg.number);
  };
  const { scopes, slots } = copyScopes(callee, call);
  const added: Value[] = [];
  let exit: Block | undefined;

  for (const [block, copy] of blocks) {
    copy.predecessors = block.predecessors.map(copyOfBlock);
    copy.successors = block.successors.map(copyOfBlock);
    for (const value of [...block.phis, ...block.code]) {
      if (value.op === 'parameter') {
        const passed = call.args[1 + value.number - FIRST_ARGUMENT];
        copies.set(value, passed && passed.op !== 'absent' ? passed : caller.constant(0));
      } else {
        const duplicate = caller.copyOf(value, value.args, {
          at: value.origin.at,
          scope: scopes.get(value.origin.scope) as Scope,
        });
        duplicate.slot = value.slot && slots.get(value.slot);
        duplicate.block = copy;
        (value.op === 'phi' ? copy.phis : copy.code).push(duplicate);
        copies.set(value, duplicate);
        added.push(duplicate);
      }
    }
    if (copy.end.op === 'return') exit = copy;
    caller.blocks.push(copy);
  }
  for (const value of added) value.args = value.args.map(copyOfArg);
  caller.outgoing.size = Math.max(caller.outgoing.size, callee.outgoing.size);

  before.append(caller.newValue('jump', [], call.origin));
  before.linkTo(copyOfBlock(callee.blocks[0]));
  if (!exit) return [];
  const results = exit.end.args;
  Object.assign(exit.end, { op: 'jump', args: [] });
  exit.linkTo(after);
  return results;
}

/** `templateOf` gives the optimised body of a function that may be inlined. Some blocks may be left unreachable. */
export function inlineCalls(procedure: Procedure, templateOf: (symbol: string) => Template | undefined): void {
  const { blocks } = procedure;
  const results = new Map<Value, Value[]>();
  procedure.blocks = [];
  for (const original of blocks) {
    const { code } = original;
    let block = original;
    block.code = [];
    procedure.blocks.push(block);
    for (const value of code) {
      const [first] = value.args;
      const template = value.op === 'call' && first.op === 'symbol' && first.number === 0 && templateOf(first.symbol);
      if (template && isWorthInlining(template, value)) {
        const after = procedure.newBlock();
        moveSuccessors(block, after);
        results.set(value, copyBody(procedure, template.procedure, value, block, after));
        procedure.blocks.push(after);
        block = after;
      } else if (value.op === 'result' && results.has(first)) {
        value.replacement = results.get(first)?.[value.number - FIRST_ARGUMENT] ?? procedure.constant(0);
      } else {
        block.append(value);
      }
    }
  }
}
