import { adjacency } from "../graph/adjacency.ts";
import { type Graph, NONE } from "../graph/graph.ts";
import { borrow, release } from "../graph/scratch.ts";
import { Frontier } from "./frontier.ts";

/**
 * Prim's algorithm: grow one tree, always by the lightest edge that leaves it.
 *
 * The frontier holds each outside vertex that an edge reaches, with the lightest such edge:
 * O(m log n) time, O(m) space. Ties fall to the total edge order. When the frontier runs dry, a new
 * tree starts at the next vertex outside, so a disconnected graph gives a forest.
 */
export function prim(graph: Graph): Uint32Array {
  const { vertexCount } = graph;
  const { start, links } = adjacency(graph);
  const inTree = borrow(Uint8Array, vertexCount).fill(0);
  const frontier = new Frontier(graph);
  const forest = borrow(Uint32Array, vertexCount);
  let size = 0;

  for (let root = 0; root < vertexCount; root++) {
    let vertex = inTree[root] ? NONE : root;
    while (vertex !== NONE) {
      inTree[vertex] = 1;
      for (let at = start[vertex], end = start[vertex + 1]; at < end; at += 2) {
        if (!inTree[links[at]]) frontier.offer(links[at], links[at + 1]);
      }
      if (frontier.isEmpty()) break;
      forest[size++] = frontier.lightestEdge();
      vertex = frontier.takeNearest();
    }
  }
  frontier.release();
  release(start, links, inTree);
  return forest.subarray(0, size);
}
