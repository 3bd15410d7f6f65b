/** Puts a forest's edges in the order they are written. */
import { sortByPair } from "./edge_order.ts";
import { borrowLike, type Graph, inSteps, sequence, type Weights } from "./graph.ts";
import { type Network, subnetwork } from "./network.ts";
import { countsToStarts } from "./radix_sort.ts";
import { borrow, release } from "./scratch.ts";

/** Insertion sort orders one source's edges, so there must not be many. */
const MOST_INSERTIONS = 64;

/**
 * A network with its edges sorted by (source, target), in its own arrays where it can. A forest has
 * about one edge a vertex, so counting places them far sooner than `sortByPair` would.
 */
export function inPairOrder(network: Network): Network {
  const { graph } = network;
  const suitsCounting = network.exact.length === 0 && 4 * graph.edgeCount > graph.vertexCount;
  const places = suitsCounting ? placesBySource(graph) : undefined;
  if (!places) return subnetwork(network, sortByPair(graph, sequence(graph.edgeCount)));
  for (const column of [graph.source, graph.target]) {
    permute(column, places, borrow(Uint32Array, places.length));
  }
  permute(graph.weight, places, borrowLike(graph.weight, places.length));
  release(places);
  inSteps(graph.edgeCount, (from, to) => insertByTarget(graph, Math.max(1, from), to));
  return network;
}

/** Each edge's place in a stable sort by source; undefined if some source has too many. */
function placesBySource({ vertexCount, edgeCount, source }: Graph): Int32Array | undefined {
  const next = borrow(Int32Array, vertexCount).fill(0);
  for (let edge = 0; edge < edgeCount; edge++) next[source[edge]]++;
  if (countsToStarts(next, vertexCount) > MOST_INSERTIONS) return void release(next);
  const places = borrow(Int32Array, edgeCount);
  inSteps(edgeCount, (from, to) => {
    for (let edge = from; edge < to; edge++) places[edge] = next[source[edge]]++;
  });
  release(next);
  return places;
}

function permute(
  column: Uint32Array | Weights,
  places: Int32Array,
  spare: Uint32Array | Weights,
): void {
  inSteps(places.length, (from, to) => {
    for (let i = from; i < to; i++) spare[places[i]] = column[i];
  });
  column.set(spare);
  release(spare);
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
