// `int *p = &packed.word` makes an ordinary pointer that may be misaligned, which this CPU will not follow.
import type { Checker } from '../checker/checker';
import type { Expression, Global } from '../tree';
import { alignOf, isScalar, type PointerType, sizeOf } from '../types';
import { forEachNode } from '../walk';

export function warnIfAlignmentLost(checker: Checker, { at }: Expression, from: PointerType, to: PointerType): void {
  const size = sizeOf(to.target);
  if (!isScalar(to.target) || sizeOf(from.target) !== size) return;
  if (alignOf(from.target) >= Math.min(alignOf(to.target), 4)) return;
  checker.misalignedSizes.add(size);
  checker.warn(
    at,
    'this points into a packed structure, so it may be misaligned, which slows the pointers of this file and makes ' +
      'code in other files fault; copy the member instead',
  );
}

/** Whether a pointer plainly leads into an array variable or to a fixed address. */
function isPlain(pointer: Expression): boolean {
  if (pointer.kind === 'arithmetic') return isPlain(pointer.left);
  if (pointer.kind !== 'address') return pointer.kind === 'integer';
  return pointer.place.kind !== 'dereference' || isPlain(pointer.place.pointer);
}

/** Once such a pointer has been made, any other to a thing of the same size could be a copy of it. */
export function markDoubtfulPointers({ misalignedSizes }: Checker, globals: Global[]): void {
  for (const { code } of misalignedSizes.size > 0 ? globals : []) {
    if (!code) continue;
    forEachNode(code.body, (node) => {
      if (node.kind === 'dereference' && misalignedSizes.has(sizeOf(node.type)) && !isPlain(node.pointer))
        node.mayBeMisaligned = true;
    });
  }
}
