/** Puts a forest's edges in the order they are written. */
import { sortByPair } from "./edge_order.ts";
import { type Graph, inSteps, type Weights } from "./graph.ts";
import { graphKernel } from "./kernel/kernel.ts";
import { type Network, subnetwork } from "./network.ts";
import { countsToStarts } from "./radix_sort.ts";

/** A smaller forest is copied, so that the next graph can have the network's memory. */
const FEWEST_KEPT_IN_PLACE = 1 << 16;
/** Insertion sort orders one source's edges, so there must not be many. */
const MOST_INSERTIONS = 64;

/**
 * Some edges of a network, sorted by (source, target). Both are used up: a large forest is left in
 * the network's own arrays, since a copy would be fresh memory.
 */
export function inPairOrder(network: Network, edges: Uint32Array): Network {
  const { graph } = network;
  const suitsCounting = edges.length >= FEWEST_KEPT_IN_PLACE && network.exact.length === 0 &&
    4 * edges.length > graph.vertexCount;
  const forest = suitsCounting && sortByCounting(graph, edges);
  return forest ? { ...network, graph: forest } : subnetwork(network, sortByPair(graph, edges));
}

/** A forest has about one edge a vertex, so counting places them. Undefined if a source has too many. */
function sortByCounting(graph: Graph, edges: Uint32Array): Graph | undefined {
  const { vertexCount } = graph;
  const edgeCount = edges.length;
  // The algorithm has just touched the kernel's memory, and has no more use for it.
  const kernel = graphKernel();
  const room = kernel.words(kernel.passes.COMPONENTS.value, vertexCount + 4 * edgeCount);
  const sorted = new Uint32Array(room.buffer, room.byteOffset, edgeCount);
  const spareAt = room.byteOffset + 8 * Math.ceil(edgeCount / 2);
  const sources = gather(graph.source, edges, new Uint32Array(room.buffer, spareAt, edgeCount));
  const next = new Int32Array(room.buffer, spareAt + 4 * edgeCount, vertexCount).fill(0);
  inSteps(edgeCount, (from, to) => {
    for (let i = from; i < to; i++) next[sources[i]]++;
  });
  if (countsToStarts(next, vertexCount) > MOST_INSERTIONS) return undefined;
  inSteps(edgeCount, (from, to) => {
    for (let i = from; i < to; i++) sorted[next[sources[i]]++] = edges[i];
  });

  const moved = <Column extends Uint32Array | Weights>(column: Column): Column => {
    const Type = column.constructor as new (...args: unknown[]) => Column;
    column.set(gather(column, sorted, new Type(room.buffer, spareAt, edgeCount)));
    return column.subarray(0, edgeCount) as Column;
  };
  const [source, target] = [graph.source, graph.target].map(moved);
  const forest = { vertexCount, edgeCount, source, target, weight: moved(graph.weight) };
  inSteps(edgeCount, (from, to) => insertByTarget(forest, Math.max(1, from), to));
  return forest;
}

function gather<Column extends Uint32Array | Weights>(
  column: Column,
  places: Uint32Array,
  into: Column,
): Column {
  inSteps(places.length, (from, to) => {
    for (let i = from; i < to; i++) into[i] = column[places[i]];
  });
  return into;
}

function insertByTarget({ source, target, weight }: Graph, from: number, to: number): void {
  for (let edge = from; edge < to; edge++) {
    const v = target[edge];
    // One branch that is seldom taken, in place of two that cannot be predicted.
    if (!(+(source[edge - 1] === source[edge]) & +(target[edge - 1] > v))) continue;
    const value = weight[edge];
    let place = edge;
    for (; place > 0 && source[place - 1] === source[edge] && target[place - 1] > v; place--) {
      target[place] = target[place - 1];
      weight[place] = weight[place - 1];
    }
    target[place] = v;
    weight[place] = value;
  }
}
