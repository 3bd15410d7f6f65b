import { DisjointSets } from "../graph/disjoint_sets.ts";
import { precedes } from "../graph/edge_order.ts";
import { borrowLike, type Graph, inSteps, NONE, type Weights } from "../graph/graph.ts";
import { borrow, release } from "../graph/scratch.ts";

/** The graph with each component shrunk to one vertex. */
interface Contracted {
  readonly componentCount: number;
  readonly edgeCount: number;
  /** The components that each remaining edge joins. */
  readonly first: Uint32Array;
  readonly second: Uint32Array;
  /** Each remaining edge's number in the graph; absent while nothing has been contracted. */
  readonly edges: Uint32Array | undefined;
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
  const room = {
    first: borrow(Uint32Array, edgeCount),
    second: borrow(Uint32Array, edgeCount),
    edges: borrow(Uint32Array, edgeCount),
  };
  const heaviest = graph.weight instanceof Int32Array ? 2 ** 31 - 1 : Infinity;
  const tieShift = tiesOften(graph) ? 1 : 0;
  let size = 0;
  let rest: Contracted = {
    componentCount: vertexCount,
    edgeCount,
    first: source,
    second: target,
    edges: undefined,
  };
  while (rest.edgeCount > 0) {
    // The part of the forest still to be filled has just one place for each component.
    const lightest = new Int32Array(forest.buffer, 4 * size, rest.componentCount).fill(NONE);
    const leastWeight = borrowLike(graph.weight, rest.componentCount << tieShift).fill(heaviest);
    inSteps(
      rest.edgeCount,
      (from, to) => findLightest(graph, rest, from, to, lightest, leastWeight, tieShift),
    );
    release(leastWeight);

    const merged = new DisjointSets(rest.componentCount);
    inSteps(rest.componentCount, (from, to) => {
      size = joinAlong(rest, lightest.subarray(from, to), merged, forest, size);
    });

    const [componentOf, componentCount] = merged.intoNumbers();
    let edgeCount = 0;
    inSteps(
      rest.edgeCount,
      (from, to) => edgeCount = contract(rest, from, to, componentOf, room, edgeCount),
    );
    release(componentOf);
    rest = { componentCount, edgeCount, ...room };
  }
  release(room.first, room.second, room.edges);
  return forest.subarray(0, size);
}

function tiesOften({ edgeCount, weight }: Graph): boolean {
  const sample = Array.from({ length: 32 }, (_, i) => weight[Math.floor(i * edgeCount / 32)]);
  return edgeCount > 1000 && new Set(sample).size < 24;
}

/**
 * Keeps, for each component, its lightest edge's position among the remaining ones. With a
 * `tieShift` of 1, that edge's source stands beside its weight, so a tie seldom has to fetch it.
 */
function findLightest(
  graph: Graph,
  { first, second, edges }: Contracted,
  from: number,
  to: number,
  lightest: Int32Array,
  leastWeight: Weights,
  tieShift: number,
): void {
  const { source, weight } = graph;
  for (let i = from; i < to; i++) {
    const edge = edges ? edges[i] : i;
    const value = weight[edge];
    for (let end = 0; end < 2; end++) {
      const component = end === 0 ? first[i] : second[i];
      const at = component << tieShift;
      if (value > leastWeight[at]) continue;
      if (value === leastWeight[at]) {
        const lead = tieShift ? leastWeight[at + 1] - source[edge] : 0;
        if (lead < 0) continue;
        const rival = lead > 0 ? NONE : lightest[component];
        if (rival !== NONE && !precedes(graph, edge, edges ? edges[rival] : rival)) continue;
      }
      leastWeight[at] = value;
      if (tieShift) leastWeight[at + 1] = source[edge];
      lightest[component] = i;
    }
  }
}

/** Adds the chosen edges to the forest, and returns its new size. */
function joinAlong(
  { first, second, edges }: Contracted,
  lightest: Int32Array,
  merged: DisjointSets,
  forest: Uint32Array,
  size: number,
): number {
  for (let component = 0; component < lightest.length; component++) {
    const i = lightest[component];
    // Two components may choose the same edge; the second union then fails.
    if (i !== NONE && merged.union(first[i], second[i])) forest[size++] = edges ? edges[i] : i;
  }
  return size;
}

/** Copies the edges that still join two components into `room`, and returns its new count. */
function contract(
  { first, second, edges }: Contracted,
  from: number,
  to: number,
  componentOf: Int32Array,
  room: { first: Uint32Array; second: Uint32Array; edges: Uint32Array },
  kept: number,
): number {
  const { first: newFirst, second: newSecond, edges: newEdges } = room;
  for (let i = from; i < to; i++) {
    const a = newFirst[kept] = componentOf[first[i]];
    const b = newSecond[kept] = componentOf[second[i]];
    newEdges[kept] = edges ? edges[i] : i;
    kept += +(a !== b);
  }
  return kept;
}
