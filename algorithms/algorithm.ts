import type { Graph } from "../graph/graph.ts";
import type { Named } from "../graph/registry.ts";

/** A strategy for finding a minimum spanning forest. */
export interface Algorithm extends Named {
  /**
   * True if `solve` compares edges in the total order and leaves the graph as it is. Its answer is
   * then the canonical forest, and is not checked.
   */
  readonly canonical?: boolean;
  /** The numbers of the edges of a minimum spanning forest, in any order. */
  solve(graph: Graph): ArrayLike<number>;
}
