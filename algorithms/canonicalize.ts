import { type Graph, NONE, subgraph } from "../core/graph.ts";
import { solveWith } from "./algorithm.ts";
import { auto } from "./registry.ts";
import { TreePaths } from "./tree_paths.ts";
import { findCycle, findLeftOut, type Witness } from "./witness.ts";

/**
 * Checks any minimum spanning forest and returns the edges of the canonical one, or a witness that
 * the edges are not a minimum spanning forest. O(m log n).
 *
 * A spanning forest is minimum if no edge is lighter than the heaviest on the forest's path between
 * its ends. The edges that equal that heaviest are the ones some minimum forest holds, so only
 * their ties remain to be settled.
 */
export function canonicalize(graph: Graph, edges: Uint32Array): Uint32Array | Witness {
  const witness = findCycle(graph, edges) ?? findLeftOut(graph, edges);
  if (witness) return witness;

  const { source, target, weight } = graph;
  const paths = new TreePaths(graph, edges);
  const eligible = new Uint32Array(graph.edgeCount);
  let eligibleCount = 0;
  let bestSwap = { remove: NONE, add: NONE, saving: 0 };
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    const heaviest = paths.heaviestBetween(source[edge], target[edge]);
    const saving = weight[heaviest] - weight[edge];
    if (saving === 0) eligible[eligibleCount++] = edge;
    else if (saving > bestSwap.saving) bestSwap = { remove: heaviest, add: edge, saving };
  }
  if (bestSwap.add !== NONE) return { kind: "swap", remove: bestSwap.remove, add: bestSwap.add };
  if (eligibleCount === edges.length) return edges;
  return solveWith(auto, subgraph(graph, eligible.subarray(0, eligibleCount))).map((i) =>
    eligible[i]
  );
}
