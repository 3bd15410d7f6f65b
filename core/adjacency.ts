import { type Graph, inSteps } from "./graph.ts";

/** Each vertex's edges, in one flat array. */
export interface Adjacency {
  /** Vertex `v` owns `links[start[v]..start[v + 1])`. */
  readonly start: Int32Array;
  /** Two words a link: the neighbour, and the name of the edge that leads to it. */
  readonly links: Int32Array;
}

/** The adjacency lists of a graph, where edge `e` goes by `names[e]`. O(n + m). */
export function adjacency(graph: Graph, names: Uint32Array): Adjacency {
  const { vertexCount, edgeCount, source, target } = graph;
  const start = new Int32Array(vertexCount + 1);
  for (let edge = 0; edge < edgeCount; edge++) {
    start[source[edge]] += 2;
    start[target[edge]] += 2;
  }
  for (let vertex = 0; vertex < vertexCount; vertex++) start[vertex + 1] += start[vertex];
  // Each list fills from its end, which leaves `start` at its beginning.
  const links = new Int32Array(4 * edgeCount);
  inSteps(edgeCount, (from, to) => {
    for (let edge = from; edge < to; edge++) {
      const atSource = start[source[edge]] -= 2;
      const atTarget = start[target[edge]] -= 2;
      links[atSource] = target[edge];
      links[atTarget] = source[edge];
      links[atSource + 1] = links[atTarget + 1] = names[edge];
    }
  });
  return { start, links };
}

/** A vertex's neighbours, each with the name of the edge that leads to it. */
export function* edgesAt({ start, links }: Adjacency, vertex: number): Generator<[number, number]> {
  for (let at = start[vertex]; at < start[vertex + 1]; at += 2) yield [links[at], links[at + 1]];
}
