import type { Graph } from "../graph/graph.ts";
import type { Problem } from "../graph/network.ts";
import type { Named } from "../registry/registry.ts";

/** A strategy for finding a minimum spanning forest. */
export interface Algorithm extends Named {
  /**
   * The numbers of the edges of a minimum spanning forest, in any order. Leaves the graph as it is.
   */
  solve(graph: Graph): Uint32Array;
  /** For one that leaves the work to another: the name of that one. */
  choose?(graph: Graph): string;
  /**
   * Checks an answer from `solve`, and gives the canonical forest's edges. Absent if `solve` compares
   * edges in the total order, which makes its answer canonical by construction.
   */
  canonicalize?(problem: Problem, answer: Uint32Array): Uint32Array;
}
