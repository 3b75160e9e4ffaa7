import { isInside } from '../ir/graph';
import { type Block, isComparison, isPure, type Procedure, type Value } from '../ir/ir';

const LONGEST_REPEATED_TEST = 16;
/** Out of one loop. More would only go to the stack, and be no cheaper to fetch from there. */
const MOST_HOISTED = 24;

/**
 * Repeats a loop's test at its bottom, so that each turn takes one branch instead of two.
 * It runs before promotion, when there are no phis and few values leave their blocks.
 */
export function rotateLoops(procedure: Procedure): void {
  const { blocks } = procedure;
  const position = new Map(blocks.map((block, index) => [block, index]));
  const isAfter = (a: Block, b: Block): boolean => (position.get(a) as number) > (position.get(b) as number);
  const usedElsewhere = new Set<Block | undefined>();
  for (const block of blocks)
    for (const { args } of block.code) for (const arg of args) if (arg.block !== block) usedElsewhere.add(arg.block);

  for (const bottom of blocks) {
    const [test] = bottom.successors;
    if (bottom.end.op !== 'jump' || !isAfter(bottom, test) || test.end.op !== 'branch' || usedElsewhere.has(test))
      continue;
    const leavesLoop = test.successors.some((successor) => isAfter(successor, bottom));
    const isShort =
      test.code.length <= LONGEST_REPEATED_TEST && test.code.every(({ op }) => op !== 'call' && op !== 'asm');
    if (!leavesLoop || !isShort) continue;

    bottom.code.pop();
    const copies = new Map<Value, Value>();
    for (const value of test.code)
      copies.set(
        value,
        bottom.append(
          procedure.copyOf(
            value,
            value.args.map((arg) => copies.get(arg) ?? arg),
          ),
        ),
      );
    test.predecessors = test.predecessors.filter((from) => from !== bottom);
    bottom.successors = [];
    for (const successor of test.successors) bottom.linkTo(successor);
  }
}

/** A division may raise an exception, and a comparison costs nothing more where its branch is. */
function mayHoist({ op }: Value): boolean {
  return isPure(op) && op !== 'div' && op !== 'divu' && !isComparison(op);
}

/** Moves what is the same on every turn of a loop to just before it. `tree` is from `findLoops`. */
export function hoistInvariants(tree: Block[]): void {
  const hoisted = new Map<Block, number>();
  for (const block of tree) {
    if (!block.loop) continue;
    block.code = block.code.filter((value) => {
      if (!mayHoist(value)) return true;
      let home = block;
      for (let loop = block.loop; loop; loop = loop.parent) {
        const round = loop;
        if (value.args.some((arg) => arg.block && isInside(arg.block, round))) break;
        home = loop.header.dominator as Block;
      }
      const count = hoisted.get(home) ?? 0;
      if (home === block || count === MOST_HOISTED) return true;
      hoisted.set(home, count + 1);
      home.insert(value);
      return false;
    });
  }
}
