// Runs the passes of each level, in order.
import { DEEPEST_OPTIMISED_LOOP, findLoops } from '../ir/graph';
import type { Procedure } from '../ir/ir';
import { lowerFunction } from '../lower/lower';
import type { FunctionCode, Global } from '../tree';
import { removeDeadCode } from './dead-code';
import { mergeBlocks, removeUnreachable } from './flow';
import { sinkSteps, stepPointers } from './induction';
import { inlineCalls, lengthForInlining, mayBeInlined, type Template } from './inline';
import { hoistInvariants, rotateLoops } from './loops';
import { promote } from './promote';
import { simplify } from './simplify';

const MOST_ROUNDS = 4;
/** How many functions may be waiting for the one that they call to be optimised. */
const DEEPEST_INLINING = 12;

/** The debugging level: every variable lives in memory, and each statement is compiled by itself. */
export function lowerForDebugging(global: Global, code: FunctionCode): Procedure {
  const procedure = lowerFunction(global, code);
  removeUnreachable(procedure);
  promote(procedure, (slot) => slot.variable === undefined);
  removeDeadCode(procedure);
  return procedure;
}

export class Optimiser {
  private readonly templates = new Map<string, Template | undefined>();
  /** Functions that were optimised to see if they could be inlined, and proved too long. */
  private readonly finished = new Map<Global, Procedure>();
  private depth = 0;

  constructor(private readonly globals: ReadonlyMap<string, Global>) {}

  /** Gives a procedure that the caller may change. */
  optimised(global: Global, code: FunctionCode): Procedure {
    const procedure = this.finished.get(global) ?? this.optimise(global, code);
    this.finished.delete(global);
    const tree = findLoops(procedure);
    const depth = tree.reduce((deepest, { loop }) => Math.max(deepest, loop?.depth ?? 0), 0);
    if (depth > 0 && depth <= DEEPEST_OPTIMISED_LOOP) {
      hoistInvariants(tree);
      stepPointers(procedure, tree);
      removeDeadCode(procedure);
      sinkSteps(tree);
    }
    return procedure;
  }

  private optimise(global: Global, code: FunctionCode): Procedure {
    const procedure = lowerFunction(global, code);
    removeUnreachable(procedure);
    rotateLoops(procedure);
    this.depth++;
    inlineCalls(procedure, (symbol) => (symbol === global.symbol ? undefined : this.templateOf(symbol)));
    this.depth--;
    removeUnreachable(procedure);
    mergeBlocks(procedure);
    removeDeadCode(procedure);

    // A round may show that a pointer leads to a variable, which the next can then promote.
    for (let round = 0, unsettled = true; round < MOST_ROUNDS; round++) {
      if (!promote(procedure, () => true) && !unsettled) break;
      unsettled = simplify(procedure);
      removeUnreachable(procedure);
      mergeBlocks(procedure);
      removeDeadCode(procedure);
    }
    return procedure;
  }

  private templateOf(symbol: string): Template | undefined {
    const global = this.globals.get(symbol);
    if (!this.templates.has(symbol) && global?.code && mayBeInlined(global) && this.depth < DEEPEST_INLINING) {
      // While it is being optimised, a recursive call to it stays a call.
      this.templates.set(symbol, undefined);
      const procedure = this.optimise(global, global.code);
      const length = lengthForInlining(procedure);
      if (length === Infinity) this.finished.set(global, procedure);
      else this.templates.set(symbol, { procedure, length });
    }
    return this.templates.get(symbol);
  }
}
