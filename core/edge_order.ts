/** The total edge order, (weight, source, target), under which the minimum forest is unique. */
import type { Graph, Weights } from "./graph.ts";
import { type KeyedOrder, LAST_LEVEL, radixSort } from "./radix_sort.ts";

/** Negative if edge `a` comes before edge `b`, positive if after, and zero if they are alike. */
export type Compare = (a: number, b: number) => number;

export function edgeOrder({ source, target, weight }: Graph): Compare {
  return (a, b) => weight[a] - weight[b] || source[a] - source[b] || target[a] - target[b];
}

/** Sorts edge numbers in place, as `edgeOrder` would, by radix sort. */
export function sortByWeight(graph: Graph, edges: Uint32Array): Uint32Array {
  radixSort(edges, new EdgeOrder(graph, true), SCALED_WEIGHT);
  return edges;
}

/** Sorts edge numbers in place by (source, target): the order in which trees are written. */
export function sortByPair(graph: Graph, edges: Uint32Array): Uint32Array {
  radixSort(edges, new EdgeOrder(graph, false), PAIR);
  return edges;
}

// The levels of key. Scaling spreads ordinary weights evenly; their bits settle skewed ones.
const SCALED_WEIGHT = 0;
const HIGH_BITS = 1;
const LOW_BITS = 2;
const PAIR = 3;
const TARGET = 4;

const LARGEST_KEY = 2 ** 31 - 1;
const double = new DataView(new ArrayBuffer(8));

class EdgeOrder implements KeyedOrder {
  readonly #graph: Graph;
  readonly compare: Compare;

  constructor(graph: Graph, isWeighed: boolean) {
    const { source, target } = this.#graph = graph;
    this.compare = isWeighed
      ? edgeOrder(graph)
      : (a, b) => source[a] - source[b] || target[a] - target[b];
  }

  fillKeys(edges: Uint32Array, keys: Int32Array, from: number, to: number, level: number): number {
    const range = edges.subarray(from, to);
    const into = keys.subarray(from, to);
    if (level === SCALED_WEIGHT) return scaledWeights(this.#graph.weight, range, into);
    if (level === PAIR) return packedPairs(this.#graph, range, into);
    if (level === TARGET) {
      const { target } = this.#graph;
      for (let i = 0; i < range.length; i++) into[i] = target[range[i]];
      return LAST_LEVEL;
    }
    return weightBits(this.#graph.weight, range, into, level);
  }
}

function scaledWeights(weight: Weights, edges: Uint32Array, keys: Int32Array): number {
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < edges.length; i++) {
    least = Math.min(least, weight[edges[i]]);
    most = Math.max(most, weight[edges[i]]);
  }
  const isWhole = weight instanceof Int32Array ||
    edges.every((edge) => Number.isInteger(weight[edge]));
  const lossless = least === most || (isWhole && most - least <= LARGEST_KEY);
  const scale = lossless ? 1 : (LARGEST_KEY - 1) / (most - least);
  if (scale === 0 || scale === Infinity) return weightBits(weight, edges, keys, HIGH_BITS);
  if (least === most) keys.fill(0);
  else for (let i = 0; i < edges.length; i++) keys[i] = (weight[edges[i]] - least) * scale;
  return lossless ? PAIR : HIGH_BITS;
}

function weightBits(weight: Weights, edges: Uint32Array, keys: Int32Array, level: number): number {
  for (let i = 0; i < edges.length; i++) {
    // Adding zero turns -0 into 0.
    double.setFloat64(0, weight[edges[i]] + 0);
    // Doubles sort as integers once negatives' size bits are inverted; the low word is unsigned.
    const high = double.getInt32(0);
    const invert = high >> 31;
    keys[i] = level === HIGH_BITS ? high ^ invert >>> 1 : double.getInt32(4) ^ invert ^ 1 << 31;
  }
  return level === HIGH_BITS ? LOW_BITS : PAIR;
}

/** The whole source, then as many of the target's top bits as fit. */
function packedPairs(graph: Graph, edges: Uint32Array, keys: Int32Array): number {
  const { source, target } = graph;
  const vertexBits = 32 - Math.clz32(graph.vertexCount);
  const targetBits = Math.min(vertexBits, 31 - vertexBits);
  const dropped = vertexBits - targetBits;
  for (let i = 0; i < edges.length; i++) {
    keys[i] = source[edges[i]] << targetBits | target[edges[i]] >>> dropped;
  }
  return dropped === 0 ? LAST_LEVEL : TARGET;
}
