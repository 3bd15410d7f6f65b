import { adjacency, edgesAt } from "../core/adjacency.ts";
import { edgeOrder } from "../core/edge_order.ts";
import { type Graph, sequence } from "../core/graph.ts";
import { Heap } from "../core/heap.ts";
import { UNWATCHED, type Watch } from "./watch.ts";

/**
 * Prim's algorithm: grow a tree from the first vertex, always by the lightest edge that leaves it.
 *
 * The queue holds every edge that leaves the tree, and some whose far end has joined since; those
 * are skipped when their turn comes. O(m log m) time and O(m) space. Ties fall to the edge order, so
 * the forest is the canonical one. When no edge leaves a tree, the next starts at the first vertex
 * not yet reached.
 */
export function prim(graph: Graph, watch: Watch = UNWATCHED): Uint32Array {
  const { vertexCount, edgeCount, source, target } = graph;
  const lists = adjacency(graph, sequence(edgeCount));
  const queue = watch.queue(new Heap(watch.comparisons(edgeOrder(graph))));
  const isReached = new Uint8Array(vertexCount);
  const forest: number[] = [];

  function reach(vertex: number): void {
    isReached[vertex] = 1;
    for (const [neighbour, edge] of edgesAt(lists, vertex)) {
      if (isReached[neighbour]) continue;
      queue.add(edge);
      watch.step("offer", edge, vertex);
    }
  }

  for (let root = 0; root < vertexCount; root++) {
    if (isReached[root]) continue;
    watch.start(root);
    reach(root);
    while (!queue.isEmpty && forest.length < vertexCount - 1) {
      const edge = queue.takeLeast();
      const outside = isReached[source[edge]] ? target[edge] : source[edge];
      if (isReached[outside]) {
        watch.step("skip", edge);
      } else {
        forest.push(edge);
        watch.step("take", edge);
        reach(outside);
      }
    }
  }
  return Uint32Array.from(forest);
}
