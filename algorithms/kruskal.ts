import { DisjointSets } from "../graph/disjoint_sets.ts";
import { sortByWeight } from "../graph/edge_order.ts";
import type { Graph } from "../graph/graph.ts";
import { hashWords } from "../graph/bits.ts";
import { borrow, release } from "../graph/scratch.ts";

const MOST_SAMPLES = 1024;

/**
 * Kruskal's algorithm: take the edges in order, and keep each that joins two components.
 *
 * Most edges of a dense graph are never needed, so it sorts in rounds. A round sorts and takes the
 * lightest edges left, then drops every edge that now lies inside a component. Each round takes
 * three times as many edges a component as the last, so there are O(log m) rounds of O(m α(n)) time,
 * in O(m) space.
 *
 * Ties fall to the total edge order. A disconnected graph gives a forest.
 */
export function kruskal(graph: Graph): Uint32Array {
  const forest = new GrowingForest(graph);
  /** The edges that may still be needed; at first, all of them. */
  let open: Uint32Array | undefined;
  for (let left = graph.edgeCount, density = 1; left > 0; density *= 3) {
    const quota = density * forest.componentCount();
    const light = lightest(graph, open, left, quota);
    forest.take(sortByWeight(graph, light));
    release(light);
    if (light.length === left || forest.componentCount() === 1) break;
    open = forest.crossing(open, left);
    left = open.length;
  }
  if (open) release(open);
  return forest.finish();
}

/** About `quota` of the first open edges in the total order, and all that come before those. */
function lightest(
  graph: Graph,
  open: Uint32Array | undefined,
  count: number,
  quota: number,
): Uint32Array {
  const light = borrow(Uint32Array, count);
  if (count <= 1.2 * quota) {
    for (let i = 0; i < count; i++) light[i] = open ? open[i] : i;
    return light;
  }
  const samples = new Uint32Array(Math.min(MOST_SAMPLES, 8 + (count >> 6)));
  for (let i = 0; i < samples.length; i++) {
    const pick = (hashWords(i, count, 0) >>> 1) % count;
    samples[i] = open ? open[pick] : pick;
  }
  const pivot = sortByWeight(graph, samples)[Math.floor(samples.length * quota / count)];
  return light.subarray(0, collectUpTo(graph, pivot, open, count, light));
}

/** Collects the open edges up to the pivot's weight and source: a prefix of the total order. */
function collectUpTo(
  graph: Graph,
  pivot: number,
  open: Uint32Array | undefined,
  count: number,
  into: Uint32Array,
): number {
  const { source, weight } = graph;
  const limit = weight[pivot];
  const lastSource = source[pivot];
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const edge = open ? open[i] : i;
    // Writing always and advancing by 0 or 1 spares a branch that cannot be predicted.
    into[kept] = edge;
    kept += +(weight[edge] < limit) | +(weight[edge] === limit) & +(source[edge] <= lastSource);
  }
  return kept;
}

/** How many edges' endpoints are fetched ahead, so that their cache misses overlap. */
const LOOKAHEAD = 512;
const endpoints = new Int32Array(2 * LOOKAHEAD);

/** The edges kept so far, and the components they make. */
class GrowingForest {
  readonly #graph: Graph;
  readonly #components: DisjointSets;
  readonly #edges: Uint32Array;
  #size = 0;

  constructor(graph: Graph) {
    this.#graph = graph;
    this.#components = new DisjointSets(graph.vertexCount);
    this.#edges = borrow(Uint32Array, graph.vertexCount);
  }

  componentCount(): number {
    return this.#graph.vertexCount - this.#size;
  }

  /** Keeps each of the sorted edges that joins two components. */
  take(sorted: Uint32Array): void {
    for (let first = 0; first < sorted.length && this.componentCount() > 1; first += LOOKAHEAD) {
      this.#takeFew(sorted, first, Math.min(LOOKAHEAD, sorted.length - first));
    }
  }

  #takeFew(sorted: Uint32Array, first: number, count: number): void {
    const { source, target } = this.#graph;
    const components = this.#components;
    for (let i = 0; i < count; i++) {
      endpoints[2 * i] = source[sorted[first + i]];
      endpoints[2 * i + 1] = target[sorted[first + i]];
    }
    components.climb(endpoints, 2 * count);
    for (let i = 0; i < count; i++) {
      if (components.union(endpoints[2 * i], endpoints[2 * i + 1])) {
        this.#edges[this.#size++] = sorted[first + i];
      }
    }
  }

  /** The open edges whose ends are still in different components. Reuses `open`. */
  crossing(open: Uint32Array | undefined, count: number): Uint32Array {
    const { source, target } = this.#graph;
    const componentOf = this.#components.numbers();
    const crossing = open ?? borrow(Uint32Array, count);
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const edge = open ? open[i] : i;
      crossing[kept] = edge;
      kept += +(componentOf[source[edge]] !== componentOf[target[edge]]);
    }
    release(componentOf);
    return crossing.subarray(0, kept);
  }

  finish(): Uint32Array {
    this.#components.release();
    return this.#edges.subarray(0, this.#size);
  }
}
