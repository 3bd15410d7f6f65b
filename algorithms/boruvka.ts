import { DisjointSets } from "../graph/disjoint_sets.ts";
import { precedes } from "../graph/edge_order.ts";
import { type Graph, NONE } from "../graph/graph.ts";
import { borrow, release } from "../graph/scratch.ts";

/** The graph with each component shrunk to one vertex. */
interface Contracted {
  readonly componentCount: number;
  readonly edgeCount: number;
  /** The components that each remaining edge joins. */
  readonly from: Uint32Array;
  readonly to: Uint32Array;
  /** Each remaining edge's number in the graph; absent while nothing has been contracted. */
  readonly edges?: Uint32Array;
}

/**
 * Borůvka's algorithm: every component takes its lightest outgoing edge, the components so joined
 * are contracted, and that repeats until no edge is left.
 *
 * Each round at least halves the components that still have an edge: O(m log n) time, O(m) space,
 * and no sorting. The total edge order keeps tied choices from closing a cycle. A disconnected
 * graph gives a forest.
 */
export function boruvka(graph: Graph): Uint32Array {
  const { vertexCount, edgeCount, source, target } = graph;
  const forest = borrow(Uint32Array, vertexCount);
  const perComponent = borrow(Int32Array, vertexCount);
  const room = {
    from: borrow(Uint32Array, edgeCount),
    to: borrow(Uint32Array, edgeCount),
    edges: borrow(Uint32Array, edgeCount),
  };
  let size = 0;
  let rest: Contracted = { componentCount: vertexCount, edgeCount, from: source, to: target };
  while (rest.edgeCount > 0) {
    const lightest = perComponent.subarray(0, rest.componentCount);
    findLightest(graph, rest, lightest);
    const merged = new DisjointSets(rest.componentCount);
    size = joinAlong(rest, lightest, merged, forest, size);
    const componentCount = merged.numberSets(perComponent);
    merged.release();
    const edgeCount = contract(rest, perComponent, room);
    rest = { componentCount, edgeCount, from: room.from, to: room.to, edges: room.edges };
  }
  release(perComponent, room.from, room.to, room.edges);
  return forest.subarray(0, size);
}

/** Writes the position of each component's lightest edge among the remaining ones, or `NONE`. */
function findLightest(graph: Graph, rest: Contracted, lightest: Int32Array): void {
  const { edgeCount, from, to, edges } = rest;
  const { weight } = graph;
  const leastWeight = borrow(Float64Array, rest.componentCount).fill(Infinity);
  lightest.fill(NONE);
  for (let i = 0; i < edgeCount; i++) {
    const edge = edges ? edges[i] : i;
    const value = weight[edge];
    for (let end = 0; end < 2; end++) {
      const component = end === 0 ? from[i] : to[i];
      if (value > leastWeight[component]) continue;
      if (value === leastWeight[component]) {
        const rival = lightest[component];
        if (!precedes(graph, edge, edges ? edges[rival] : rival)) continue;
      }
      leastWeight[component] = value;
      lightest[component] = i;
    }
  }
  release(leastWeight);
}

/** Adds the chosen edges to the forest, and returns its new size. */
function joinAlong(
  { from, to, edges }: Contracted,
  lightest: Int32Array,
  merged: DisjointSets,
  forest: Uint32Array,
  size: number,
): number {
  for (let component = 0; component < lightest.length; component++) {
    const i = lightest[component];
    // Two components may choose the same edge; the second union then fails.
    if (i !== NONE && merged.union(from[i], to[i])) forest[size++] = edges ? edges[i] : i;
  }
  return size;
}

/** Copies the edges that still join two components into `room`, and returns how many there are. */
function contract(
  { edgeCount, from, to, edges }: Contracted,
  componentOf: Int32Array,
  room: { from: Uint32Array; to: Uint32Array; edges: Uint32Array },
): number {
  const { from: newFrom, to: newTo, edges: newEdges } = room;
  let kept = 0;
  for (let i = 0; i < edgeCount; i++) {
    const a = componentOf[from[i]];
    const b = componentOf[to[i]];
    newFrom[kept] = a;
    newTo[kept] = b;
    newEdges[kept] = edges ? edges[i] : i;
    kept += +(a !== b);
  }
  return kept;
}
