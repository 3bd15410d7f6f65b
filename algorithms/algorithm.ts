import type { Graph } from "../core/graph.ts";
import type { Problem } from "../core/network.ts";
import type { Named } from "../core/registry.ts";
import { thresholds } from "../core/thresholds.ts";
import type { Watch } from "./watch.ts";

/** A strategy for finding a minimum spanning forest. */
export interface Algorithm extends Named {
  /** The edges of a minimum spanning forest, in any order. Leaves the graph as it is. */
  solve(graph: Graph): Uint32Array;
  /** Set for the textbook strategies: `solve` itself, which tells a watcher of its steps. */
  solveWatched?(graph: Graph, watch: Watch): Uint32Array;
  /** A faster twin, which finds the same forest. */
  solveTuned?(graph: Graph): Uint32Array;
  /** For one that leaves the work to another: the name of that one. */
  choose?(graph: Graph): string;
  /**
   * Checks an answer from `solve`, and gives the canonical forest's edges. Absent if `solve` compares
   * edges in the total order, which makes its answer canonical by construction.
   */
  canonicalize?(problem: Problem, answer: Uint32Array): Uint32Array;
}

/** Runs a strategy: its tuned twin where that pays, and else its plain code. */
export function solveWith(algorithm: Algorithm, graph: Graph, isPlain = false): Uint32Array {
  return algorithm.solveTuned && !isPlain && repaysTuning(graph)
    ? algorithm.solveTuned(graph)
    : algorithm.solve(graph);
}

/** The textbook code is done with a small graph before a twin's kernel has been compiled. */
function repaysTuning({ edgeCount }: Graph): boolean {
  return edgeCount >= thresholds.tunedEdges;
}
