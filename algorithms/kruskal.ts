import { DisjointSets } from "../core/disjoint_sets.ts";
import { edgeOrder } from "../core/edge_order.ts";
import { type Graph, sequence } from "../core/graph.ts";
import { UNWATCHED, type Watch } from "./watch.ts";

/**
 * Kruskal's algorithm: go through the edges from lightest to heaviest, and take each that joins two
 * components of the forest so far. Any other would be the heaviest edge of a cycle.
 *
 * O(m log m) time, for the sort, and O(m) space. Ties fall to the edge order, so the forest is the
 * canonical one. A disconnected graph gives a tree for each component.
 */
export function kruskal(graph: Graph, watch: Watch = UNWATCHED): Uint32Array {
  const { vertexCount, edgeCount, source, target } = graph;
  const edges = sequence(edgeCount).sort(watch.comparisons(edgeOrder(graph)));
  const components = watch.sets(new DisjointSets(vertexCount));
  const forest: number[] = [];

  for (const edge of edges) {
    if (forest.length === vertexCount - 1) break;
    if (components.find(source[edge]) === components.find(target[edge])) {
      watch.step("skip", edge);
    } else {
      components.union(source[edge], target[edge]);
      forest.push(edge);
      watch.step("take", edge);
    }
  }
  return Uint32Array.from(forest);
}
