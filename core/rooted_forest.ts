import { adjacency } from "./adjacency.ts";
import { type Graph, NONE, sequence, subgraph } from "./graph.ts";

/** A forest with each tree hung from a root. */
export interface RootedForest {
  /** `NONE` at a root. */
  readonly parent: Int32Array;
  /** The edge to the parent; `NONE` at a root. */
  readonly parentEdge: Int32Array;
  readonly depth: Int32Array;
  /** Every vertex, tree by tree, breadth first. */
  readonly order: Int32Array;
}

/** Hangs each tree from a vertex of `roots`, or else from its first vertex. O(n). */
export function rootForest(
  graph: Graph,
  edges?: Uint32Array,
  roots: readonly number[] = [],
): RootedForest {
  const { vertexCount } = graph;
  const { start, links } = edges
    ? adjacency(subgraph(graph, edges), edges)
    : adjacency(graph, sequence(graph.edgeCount));
  const parent = new Int32Array(vertexCount).fill(NONE);
  const parentEdge = new Int32Array(vertexCount).fill(NONE);
  const depth = new Int32Array(vertexCount).fill(NONE);
  const order = new Int32Array(vertexCount);
  let reached = 0;

  const hang = (root: number): void => {
    if (depth[root] !== NONE) return;
    depth[root] = 0;
    order[reached] = root;
    for (let next = reached++; next < reached; next++) {
      const vertex = order[next];
      for (let at = start[vertex]; at < start[vertex + 1]; at += 2) {
        const child = links[at];
        if (child === parent[vertex]) continue;
        parent[child] = vertex;
        parentEdge[child] = links[at + 1];
        depth[child] = depth[vertex] + 1;
        order[reached++] = child;
      }
    }
  };
  roots.forEach(hang);
  for (let vertex = 0; vertex < vertexCount; vertex++) hang(vertex);
  return { parent, parentEdge, depth, order };
}

/** The vertices on the way from `u` to `v`, both included. They must be in one tree. */
export function pathBetween({ parent, depth }: RootedForest, u: number, v: number): number[] {
  const fromU: number[] = [];
  const fromV: number[] = [];
  while (u !== v) {
    if (depth[u] >= depth[v]) {
      fromU.push(u);
      u = parent[u];
    } else {
      fromV.push(v);
      v = parent[v];
    }
  }
  return fromU.concat(u, fromV.reverse());
}
