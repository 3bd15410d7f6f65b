import type { DisjointSets } from "../core/disjoint_sets.ts";
import type { Compare } from "../core/edge_order.ts";
import type { Heap } from "../core/heap.ts";

/** How the textbook algorithms are watched: each passes its tools through this, and tells its steps. */
export interface Watch {
  comparisons(compare: Compare): Compare;
  sets(sets: DisjointSets): DisjointSets;
  queue(queue: Heap): Heap;
  /** `vertex` is the one from which the edge is offered or chosen. */
  step(action: "take" | "skip" | "offer" | "choose", edge: number, vertex?: number): void;
  /** Prim starts a tree at a vertex. */
  start(vertex: number): void;
  /** Borůvka starts a round. */
  round(): void;
}

export const UNWATCHED: Watch = {
  comparisons: (compare) => compare,
  sets: (sets) => sets,
  queue: (queue) => queue,
  step() {},
  start() {},
  round() {},
};
