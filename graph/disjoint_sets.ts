import { borrow, grown, release } from "./scratch.ts";

/** Union by size with path halving: amortized O(α(n)) a call, 4 bytes an item. */
export class DisjointSets {
  /** An item's parent or, at a root, minus the size of its set. */
  #parent: Int32Array;

  constructor(size: number) {
    this.#parent = borrow(Int32Array, size).fill(-1);
  }

  find(item: number): number {
    const parent = this.#parent;
    for (let above = parent[item]; above >= 0; above = parent[item]) {
      const twoAbove = parent[above];
      if (twoAbove < 0) return above;
      item = parent[item] = twoAbove;
    }
    return item;
  }

  /** Joins the sets of two different roots, and returns the one that stays a root. */
  link(a: number, b: number): number {
    const parent = this.#parent;
    // All ones if b's set is larger: a coin-toss branch would be mispredicted half the time.
    const swap = (a ^ b) & ((parent[b] - parent[a]) >> 31);
    const root = a ^ swap;
    const child = b ^ swap;
    parent[root] += parent[child];
    parent[child] = root;
    return root;
  }

  /** Joins the sets of two items. False if they were one set already. */
  union(a: number, b: number): boolean {
    const rootA = this.find(a);
    const rootB = this.find(b);
    if (rootA === rootB) return false;
    this.link(rootA, rootB);
    return true;
  }

  /** Writes each item's set number, counted from 0, and returns how many sets there are. */
  numberSets(setOf: Int32Array): number {
    const parent = this.#parent;
    let count = 0;
    for (let item = 0; item < parent.length; item++) {
      setOf[item] = count;
      count += parent[item] >>> 31;
    }
    for (let item = 0; item < parent.length; item++) setOf[item] = setOf[this.find(item)];
    return count;
  }

  /** Makes room for at least `size` items; each new one is a set of its own. */
  reserve(size: number): void {
    const { length } = this.#parent;
    if (size > length) this.#parent = grown(this.#parent, 2 * size).fill(-1, length);
  }

  /** Gives the memory back. The sets must not be used afterwards. */
  release(): void {
    release(this.#parent);
  }
}
