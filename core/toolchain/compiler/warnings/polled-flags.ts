// A loop that waits for something which is not volatile, and which the optimiser may therefore read only once.
import { constantPlace, isPlace, truthOf, variableOf } from '../checker/build';
import { calledFunction } from '../checker/calls';
import type { Checker } from '../checker/checker';
import { PLAIN_HANDLERS } from '../checker/linkage';
import type { Expression, Global, StatementOf, Variable } from '../tree';
import { childrenOf, forEachNode, type Node } from '../walk';

/** What a stretch of code does, as far as a wait depends on it. */
interface Effects {
  written: Set<Variable>;
  called: Set<Global>;
  /** It calls or stores through a pointer, or leaves by a jump. */
  unknown: boolean;
  /** It turns interrupts off, or has an asm that may change memory: its author has seen to the sharing. */
  barrier: boolean;
}

function effectsOf(root: Node): Effects {
  const effects: Effects = { written: new Set(), called: new Set(), unknown: false, barrier: false };
  function write(place: Expression): void {
    const variable = variableOf(place) ?? constantPlace(place)?.target;
    if (variable) effects.written.add(variable);
    else effects.unknown ||= !place.type.volatile;
  }
  forEachNode(root, (node) => {
    if (node.kind === 'assign' || node.kind === 'update') write(node.place);
    else if (node.kind === 'goto' || node.kind === 'return') effects.unknown = true;
    else if (node.kind === 'asm') {
      for (const { value } of node.outputs) write(value);
      effects.barrier ||= node.clobbers.includes('memory');
    } else if (node.kind === 'call') {
      const callee = calledFunction(node.callee);
      if (callee) effects.called.add(callee);
      else effects.unknown = true;
      effects.barrier ||= /^disable_(fast_)?interrupts$/.test(callee?.name ?? '');
    }
  });
  return effects;
}

/** The places that a condition reads; undefined if it does more than read. */
function readsOf(condition: Expression): Expression[] | undefined {
  const reads: Expression[] = [];
  function visit(node: Node): boolean {
    if (['call', 'assign', 'update', 'statements', 'address'].includes(node.kind)) return false;
    if (!('type' in node) || !isPlace(node)) return childrenOf(node).every(visit);
    reads.push(node);
    return variableOf(node) !== undefined || constantPlace(node) !== undefined;
  }
  return visit(condition) ? reads : undefined;
}

/** The objects that interrupt handlers change, with the handler for each, and the functions that handlers run. */
function traceHandlers(globals: readonly Global[]): { changed: Map<Variable, Global>; inHandlers: Set<Global> } {
  const handlers = new Set(
    globals.filter(({ attributes, name = '' }) => attributes.interrupt || PLAIN_HANDLERS.includes(name)),
  );
  for (const { code } of globals.some(({ name = '' }) => ATTACHERS.test(name)) ? globals : []) {
    if (code) forEachNode(code.body, (node) => addAttached(node, handlers));
  }
  const changed = new Map<Variable, Global>();
  const inHandlers = new Set(handlers);
  for (const global of inHandlers) {
    const effects = global.code && effectsOf(global.code.body);
    for (const variable of effects?.written ?? []) if (!changed.has(variable)) changed.set(variable, global);
    for (const callee of effects?.called ?? []) inHandlers.add(callee);
  }
  return { changed, inHandlers };
}

const ATTACHERS = /^attach_(fast_)?interrupt$/;

function addAttached(node: Node, handlers: Set<Global>): void {
  if (node.kind !== 'call' || !ATTACHERS.test(calledFunction(node.callee)?.name ?? '')) return;
  forEachNode(node.args.at(-1) ?? node, (part) => {
    if (part.kind === 'variable' && part.variable.storage === 'static') handlers.add(part.variable);
  });
}

export function warnOfPolledFlags(checker: Checker, globals: readonly Global[]): void {
  const { changed, inHandlers } = traceHandlers(globals);
  const reported = new Set<Variable>();

  function report(place: Expression): void {
    const variable = variableOf(place);
    if (variable && reported.has(variable)) return;
    if (variable) reported.add(variable);
    const handler = variable && changed.get(variable);
    const cause = handler ? `, which '${handler.name}' changes in an interrupt` : '';
    const what = variable ? `'${variable.name}'${cause}` : 'a register';
    const cure = variable ? "declare it 'volatile'" : "read it through a pointer to 'volatile'";
    checker.warn(place.at, `this loop waits on ${what}; ${cure}, or the optimiser may read it only once`);
  }

  /** A test of nothing but shared memory that the loop leaves alone. */
  function checkWait(loop: StatementOf<'loop'>, reads: Expression[]): void {
    const shared = reads.filter(
      (place) => variableOf(place)?.storage !== 'automatic' && !place.type.volatile && !place.type.const,
    );
    if (shared.length === 0) return;
    const { written, called, unknown, barrier } = effectsOf(loop);
    const variables = reads.map(variableOf);
    if (barrier || variables.some((variable) => variable && written.has(variable))) return;
    const flags = shared.filter((place) => changed.has(variableOf(place) as Variable));
    const isStuck = !unknown && called.size === 0 && !reads.some(({ type }) => type.volatile);
    for (const place of flags.length > 0 || !isStuck ? flags : shared) report(place);
  }

  /** A main loop that tests a handler's flag, other than with interrupts turned off. */
  function checkMainLoop(loop: StatementOf<'loop'>): void {
    if (effectsOf(loop).barrier) return;
    forEachNode(loop.body, (node) => {
      for (const place of (node.kind === 'if' && readsOf(node.condition)) || []) {
        if (!place.type.volatile && changed.has(variableOf(place) as Variable)) report(place);
      }
    });
  }

  for (const global of globals) {
    if (!global.code || inHandlers.has(global)) continue;
    forEachNode(global.code.body, (node) => {
      if (node.kind !== 'loop') return;
      if (node.condition && truthOf(node.condition) !== true) checkWait(node, readsOf(node.condition) ?? []);
      else if (changed.size > 0) checkMainLoop(node);
    });
  }
}
