export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** The numbers from 0, in sets that can be joined. */
export class Partition {
  private readonly parents: Int32Array;

  constructor(count: number) {
    this.parents = new Int32Array(count);
    for (let i = 0; i < count; i++) this.parents[i] = i;
  }

  /** The member that stands for the whole of a set. */
  find(member: number): number {
    const { parents } = this;
    let root = member;
    for (; parents[root] !== root; root = parents[root]) parents[root] = parents[parents[root]];
    return root;
  }

  /** The set of `kept` keeps the member that stands for it. */
  join(kept: number, other: number): void {
    this.parents[this.find(other)] = this.find(kept);
  }
}
