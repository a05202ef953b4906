/** Groups of the numbers below a count, each named by its smallest member. */
export class DisjointSets {
  private readonly parents: number[];

  constructor(count: number) {
    this.parents = Array.from({ length: count }, (_, i) => i);
  }

  find(member: number): number {
    const { parents } = this;
    for (; parents[member] !== member; member = parents[member]) parents[member] = parents[parents[member]];
    return member;
  }

  join(a: number, b: number): void {
    const roots = [this.find(a), this.find(b)];
    this.parents[Math.max(...roots)] = Math.min(...roots);
  }
}

/** The items by key, in the order in which the keys first come. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
