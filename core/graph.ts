import { arrayLike } from "./arrays.ts";

/**
 * A graph as an algorithm sees it. Edge `e` joins `source[e]` and `target[e]` at `weight[e]`.
 *
 * Vertices are numbered from 0 in vertex order, `source[e] < target[e]`, and weights are finite.
 * There may be parallel edges and several components.
 */
export interface Graph {
  /** How many vertices there are. */
  readonly vertexCount: number;
  /** How many edges there are: the length of each array. */
  readonly edgeCount: number;
  /** Each edge's lesser endpoint. */
  readonly source: Uint32Array;
  /** Each edge's greater endpoint. */
  readonly target: Uint32Array;
  /** Each edge's weight, or a stand-in that sorts the same way. */
  readonly weight: Weights;
}

/** The arrays that hold some edges. */
export type Columns = Pick<Graph, "source" | "target" | "weight">;

/** Whole weights that fit take half the memory. */
export type Weights = Float64Array | Int32Array;

/** Stands for "no edge" or "no vertex". */
export const NONE = -1;

/** The list 0, 1, ..., count - 1. */
export function sequence(count: number): Uint32Array {
  const items = new Uint32Array(count);
  for (let item = 0; item < count; item++) items[item] = item;
  return items;
}

/** One byte for each of `count` items: 1 for those listed, else 0. */
export function flags(count: number, listed: ArrayLike<number>): Uint8Array {
  const flagged = new Uint8Array(count);
  for (let i = 0; i < listed.length; i++) flagged[listed[i]] = 1;
  return flagged;
}

/** The items of 0, 1, ..., count - 1 that pass a test. */
export function select(count: number, passes: (item: number) => boolean): Uint32Array {
  const items = new Uint32Array(count);
  let kept = 0;
  for (let item = 0; item < count; item++) if (passes(item)) items[kept++] = item;
  return items.subarray(0, kept);
}

/** A copy of a graph with only the listed edges, in the listed order. */
export function subgraph(graph: Graph, edges: Uint32Array): Graph {
  const edgeCount = edges.length;
  const source = new Uint32Array(edgeCount);
  const target = new Uint32Array(edgeCount);
  const weight = arrayLike(graph.weight, edgeCount);
  const { source: oldSource, target: oldTarget, weight: oldWeight } = graph;
  for (let i = 0; i < edgeCount; i++) {
    const edge = edges[i];
    source[i] = oldSource[edge];
    target[i] = oldTarget[edge];
    weight[i] = oldWeight[edge];
  }
  return { vertexCount: graph.vertexCount, edgeCount, source, target, weight };
}

/** The first of 0, 1, ..., count to fail a test that all earlier items pass. Binary search. */
export function partitionPoint(count: number, passes: (item: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The most items that `inSteps` passes at once. */
export const STEP = 2048;

/**
 * Covers 0 to `count` in short ranges. A loop that is called often gets better machine code, and
 * sooner, than one that is entered once and runs for millions of turns.
 */
export function inSteps(count: number, work: (from: number, to: number) => void): void {
  for (let from = 0; from < count; from += STEP) work(from, Math.min(count, from + STEP));
}

/** By vertex, how many edges it has. */
export function degreesOf({ vertexCount, source, target }: Graph): Uint32Array {
  const degree = new Uint32Array(vertexCount);
  for (const ends of [source, target]) for (const end of ends) degree[end]++;
  return degree;
}
