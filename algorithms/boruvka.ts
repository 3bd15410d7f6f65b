import { DisjointSets } from "../core/disjoint_sets.ts";
import { edgeOrder } from "../core/edge_order.ts";
import { type Graph, NONE } from "../core/graph.ts";
import { UNWATCHED, type Watch } from "./watch.ts";

/**
 * Borůvka's algorithm: in each round, every component chooses the lightest edge that leaves it, and
 * all the chosen edges are taken.
 *
 * A round at least halves the components that an edge still leaves: O(m log n) time and O(n) space.
 * Without a rule for ties the choices could close a cycle. The edge order is that rule, and makes
 * the forest the canonical one. A disconnected graph gives a tree for each component.
 */
export function boruvka(graph: Graph, watch: Watch = UNWATCHED): Uint32Array {
  const { vertexCount, edgeCount, source, target } = graph;
  const compare = watch.comparisons(edgeOrder(graph));
  const components = watch.sets(new DisjointSets(vertexCount));
  const forest: number[] = [];

  while (forest.length < vertexCount - 1) {
    /** By the root of each component, the lightest edge that leaves it. */
    const lightest = new Int32Array(vertexCount).fill(NONE);
    for (let edge = 0; edge < edgeCount; edge++) {
      const roots = [components.find(source[edge]), components.find(target[edge])];
      if (roots[0] === roots[1]) continue;
      for (const root of roots) {
        if (lightest[root] === NONE || compare(edge, lightest[root]) < 0) lightest[root] = edge;
      }
    }
    // Two components may choose the same edge.
    const chosen = new Set(lightest.filter((edge) => edge !== NONE));
    if (chosen.size === 0) break;

    watch.round();
    lightest.forEach((edge, root) => edge !== NONE && watch.step("choose", edge, root));
    // Any order would do. This one is for the watcher, so its comparisons are not counted.
    for (const edge of [...chosen].sort(edgeOrder(graph))) {
      components.union(source[edge], target[edge]);
      forest.push(edge);
      watch.step("take", edge);
    }
  }
  return Uint32Array.from(forest);
}
