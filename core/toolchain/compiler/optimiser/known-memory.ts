// What some words of memory are known to hold along one path, so that a load or a store can be left out.
import { constantOperand } from '../ir/fold';
import { baseOf, type Slot, type Value } from '../ir/ir';

const MOST_FACTS = 12;

interface Fact {
  /** A symbol, a slot, a computed address, or nothing for a fixed one. */
  base: string | Slot | Value | undefined;
  /** The symbol or slot that the address is somewhere in, if it is one or an element of one. */
  object: string | Slot | undefined;
  offset: number;
  access: Value;
  /** A store in this block that nothing can have read yet. */
  unread: boolean;
}

function factOf(access: Value): Fact {
  const [address] = access.args;
  const added = constantOperand(address, 'add');
  const pointer = added === undefined ? address : address.args[0];
  const start = pointer.op === 'add' && pointer.args[0].op === 'shl' ? pointer.args[1] : pointer;
  return {
    base: pointer.isLeaf ? baseOf(pointer) : pointer,
    object: start.isLeaf ? baseOf(start) : undefined,
    offset: added ?? (address.isLeaf ? address.number : 0),
    access,
    unread: access.op === 'store',
  };
}

function isSame(a: Fact, b: Fact): boolean {
  return a.base === b.base && a.offset === b.offset && a.access.size === b.access.size;
}

function mayOverlap(a: Fact, b: Fact): boolean {
  if (a.base === b.base) return a.offset < b.offset + b.access.size && b.offset < a.offset + a.access.size;
  return a.object === undefined || b.object === undefined || a.object === b.object;
}

export class KnownMemory {
  private facts: Fact[];

  /** Starts from what was known at the end of a block's only predecessor. */
  constructor(before?: KnownMemory) {
    this.facts = before?.facts.map((fact) => ({ ...fact, unread: false })) ?? [];
  }

  forget(): void {
    this.facts = [];
  }

  /** Gives the earlier load or store that makes this load needless. */
  load(access: Value): Value | undefined {
    const fact = factOf(access);
    const known = this.facts.find((other) => isSame(fact, other));
    if (known) return known.access;
    for (const other of this.facts) other.unread &&= !mayOverlap(fact, other);
    this.remember(fact);
    return undefined;
  }

  /** Gives the earlier store that this one makes needless. */
  store(access: Value): Value | undefined {
    const fact = factOf(access);
    const overwritten = this.facts.find((other) => other.unread && isSame(fact, other));
    this.facts = this.facts.filter((other) => !mayOverlap(fact, other));
    this.remember(fact);
    return overwritten?.access;
  }

  private remember(fact: Fact): void {
    if (this.facts.push(fact) > MOST_FACTS) this.facts.shift();
  }
}
