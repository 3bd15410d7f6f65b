import type { Graph } from "./graph.ts";
import { borrow } from "./scratch.ts";

/** Each vertex's edges, in one flat array. */
export interface Adjacency {
  /** Vertex `v` owns `links[start[v]..start[v + 1])`. */
  readonly start: Int32Array;
  /** A neighbour, then the edge that leads to it, and so on in the order the edges were given. */
  readonly links: Int32Array;
}

/** The adjacency lists of the listed edges, or of all of them. O(n + m). */
export function adjacency(graph: Graph, edges?: Uint32Array): Adjacency {
  const { vertexCount, source, target } = graph;
  const count = edges ? edges.length : graph.edgeCount;
  const start = borrow(Int32Array, vertexCount + 1).fill(0);
  const links = borrow(Int32Array, 4 * count);
  for (let i = 0; i < count; i++) {
    const edge = edges ? edges[i] : i;
    start[source[edge]] += 2;
    start[target[edge]] += 2;
  }
  for (let vertex = 0; vertex < vertexCount; vertex++) start[vertex + 1] += start[vertex];
  // Each list fills from its end, which leaves `start` at its beginning.
  for (let i = count - 1; i >= 0; i--) {
    const edge = edges ? edges[i] : i;
    const u = source[edge];
    const v = target[edge];
    const atU = start[u] -= 2;
    const atV = start[v] -= 2;
    links[atU] = v;
    links[atU + 1] = edge;
    links[atV] = u;
    links[atV + 1] = edge;
  }
  return { start, links };
}
