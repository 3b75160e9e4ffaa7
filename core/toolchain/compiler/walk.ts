// Ways to visit the typed tree.
import type { Expression, Statement } from './tree';

export type Node = Expression | Statement;

function partsOf(node: Node): (Node | undefined)[] {
  switch (node.kind) {
    case 'dereference':
      return [node.pointer];
    case 'member':
      return [node.object];
    case 'address':
    case 'clear':
      return [node.place];
    case 'convert':
    case 'unary':
      return [node.operand];
    case 'arithmetic':
    case 'compare':
    case 'logical':
      return [node.left, node.right];
    case 'conditional':
    case 'if':
      return [node.condition, node.whenTrue, node.whenFalse];
    case 'sequence':
      return [...node.effects, node.value];
    case 'assign':
    case 'update':
      return [node.place, node.value];
    case 'call':
      return [node.callee, ...node.args];
    case 'statements':
      return [node.block, node.value];
    case 'variadicNext':
      return [node.list];
    case 'alloca':
      return [node.size];
    case 'block':
      return node.body;
    case 'expression':
      return [node.expression];
    case 'loop':
      return [node.condition, node.body, node.step];
    case 'switch':
      return [node.value, node.body];
    case 'return':
      return [node.value];
    case 'allocate':
      return [node.size, node.body];
    case 'asm':
      return [...node.inputs, ...node.outputs].map(({ value }) => value);
    default:
      return [];
  }
}

export function childrenOf(node: Node): Node[] {
  return partsOf(node).filter((part) => part !== undefined);
}

/** Whether `test` holds for a node or for any below it. */
export function someNode(node: Node, test: (node: Node) => boolean): boolean {
  return test(node) || partsOf(node).some((part) => part !== undefined && someNode(part, test));
}

export function forEachNode(node: Node, visit: (node: Node) => void): void {
  visit(node);
  for (const part of partsOf(node)) if (part) forEachNode(part, visit);
}
