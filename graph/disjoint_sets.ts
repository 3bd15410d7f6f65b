import { inSteps, STEP } from "./graph.ts";
import { borrow, grown, release } from "./scratch.ts";

const nearby = new Int32Array(STEP);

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

  /** Turns the sets, in their own memory, into each item's set number from 0. It uses them up. */
  intoNumbers(): [setOf: Int32Array, count: number] {
    const parent = this.#parent;
    let count = 0;
    // A number is kept as its complement until the end, so that its item passes for a root.
    inSteps(parent.length, (from, to) => count = numberRoots(parent, from, to, count));
    inSteps(parent.length, (from, to) => this.#copyFromRoots(from, to - from));
    inSteps(parent.length, (from, to) => complement(parent, from, to));
    return [parent, count];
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

  #copyFromRoots(first: number, count: number): void {
    const parent = this.#parent;
    for (let i = 0; i < count; i++) nearby[i] = first + i;
    // With no branch to mispredict, the cache misses overlap, and the finds have little left to do.
    for (let step = 0; step < 3; step++) stepUp(parent, nearby, count);
    for (let i = 0; i < count; i++) parent[first + i] = parent[this.find(nearby[i])];
  }
}

function stepUp(parent: Int32Array, items: Int32Array, count: number): void {
  for (let i = 0; i < count; i++) {
    const above = parent[items[i]];
    items[i] = above ^ ((above ^ items[i]) & above >> 31);
  }
}

function numberRoots(parent: Int32Array, from: number, to: number, count: number): number {
  for (let item = from; item < to; item++) {
    const isRoot = parent[item] >> 31;
    parent[item] ^= (parent[item] ^ ~count) & isRoot;
    count -= isRoot;
  }
  return count;
}

function complement(values: Int32Array, from: number, to: number): void {
  for (let i = from; i < to; i++) values[i] = ~values[i];
}
