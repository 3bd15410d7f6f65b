import { DisjointSets } from "../core/disjoint_sets.ts";
import { type Graph, NONE, sequence } from "../core/graph.ts";
import { rootForest } from "../core/rooted_forest.ts";

/**
 * For each tree edge, the first of `others` that could take its place: the first whose path through
 * the tree runs over it. `NONE` for a bridge and for every other edge. O(m α(n)).
 */
export function replacementEdges(graph: Graph, tree: Uint32Array, others: Uint32Array): Int32Array {
  const { parent, parentEdge, depth } = rootForest(graph, tree);
  const replacements = new Int32Array(graph.edgeCount).fill(NONE);
  // Covered edges are contracted, so no path is walked twice. `top` is a set's highest vertex.
  const covered = new DisjointSets(graph.vertexCount);
  const top = sequence(graph.vertexCount);
  for (let i = 0; i < others.length; i++) {
    const edge = others[i];
    let a = covered.find(graph.source[edge]);
    let b = covered.find(graph.target[edge]);
    while (a !== b) {
      const isDeeperA = depth[top[a]] >= depth[top[b]];
      const deeper = isDeeperA ? a : b;
      const other = isDeeperA ? b : a;
      replacements[parentEdge[top[deeper]]] = edge;
      const above = covered.find(parent[top[deeper]]);
      a = covered.link(deeper, above);
      top[a] = top[above];
      b = covered.find(other);
    }
  }
  return replacements;
}
