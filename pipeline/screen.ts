/**
 * Dropping edges without sorting any. If edges no heavier than some limit already connect two
 * vertices, a heavier edge between them is the heaviest of a cycle, and so in no minimum forest.
 */
import type { Edges } from "../formats/edge_batch.ts";
import { DisjointSets } from "../graph/disjoint_sets.ts";
import { type Graph, inSteps, STEP } from "../graph/graph.ts";
import { hashWords } from "../graph/bits.ts";
import type { Network } from "../graph/network.ts";
import { FIRST_LABEL_KEY } from "../graph/numbering.ts";
import { borrow, release } from "../graph/scratch.ts";

/** A limit, and vertices that edges within it connect. It stays true as more edges arrive. */
export interface Screen {
  /** -1 where the heaviest forest is wanted, else 1. It multiplies every weight. */
  readonly sign: number;
  readonly limit: number;
  /** One bit a vertex: first the small integers, then from `firstLabelBit` the other labels. */
  readonly connected: Int32Array;
  readonly firstLabelBit: number;
}

/** This many edges a vertex connect 95% of a random graph. */
const LIGHT_DENSITY = 1.6;
const SAMPLES = 1024;

/** Flags the edges of a network that may be needed, and makes a screen for edges yet to come. */
export function screenNetwork(network: Network, sign: number): [needed: Uint8Array, Screen] {
  const { graph } = network;
  const limit = weightAt(graph, sign, LIGHT_DENSITY * graph.vertexCount / graph.edgeCount);
  const needed = borrow(Uint8Array, graph.edgeCount);
  const light = new DisjointSets(graph.vertexCount);
  inSteps(graph.edgeCount, (from, to) => joinLight(graph, from, to, sign, limit, light, needed));
  const [componentOf] = light.intoNumbers();
  inSteps(graph.edgeCount, (from, to) => flagCrossing(graph, from, to, componentOf, needed));
  const screen = { sign, limit, ...largestComponent(network, componentOf) };
  release(componentOf);
  return [needed, screen];
}

/** Moves the edges that pass a screen to the front of their arrays, and returns how many do. */
export function applyScreen(
  { sign, limit, connected, firstLabelBit }: Screen,
  edges: Edges,
): number {
  const { count, source, target, weight } = edges;
  // Every vertex that came after the screen was made maps to the last bit, which is clear.
  const lastBit = 32 * connected.length - 1;
  const labelShift = FIRST_LABEL_KEY - firstLabelBit;
  let kept = 0;
  for (let edge = 0; edge < count; edge++) {
    const u = source[kept] = source[edge];
    const v = target[kept] = target[edge];
    const value = weight[kept] = weight[edge];
    const bitU = u < firstLabelBit
      ? u
      : u < FIRST_LABEL_KEY
      ? lastBit
      : Math.min(u - labelShift, lastBit);
    const bitV = v < firstLabelBit
      ? v
      : v < FIRST_LABEL_KEY
      ? lastBit
      : Math.min(v - labelShift, lastBit);
    kept += 1 -
      (connected[bitU >> 5] >> bitU & connected[bitV >> 5] >> bitV & +(sign * value > limit));
  }
  return kept;
}

/** The screen as a thread with keys of its own for labels can use it. */
export function withoutLabels(screen: Screen): Screen {
  const connected = new Int32Array((screen.firstLabelBit >> 5) + 1);
  connected.set(screen.connected.subarray(0, connected.length - 1));
  return { ...screen, connected };
}

/** An estimate of the signed weight that a given fraction of the edges are within. */
function weightAt({ edgeCount, weight }: Graph, sign: number, fraction: number): number {
  const samples = new Float64Array(SAMPLES);
  for (let i = 0; i < SAMPLES; i++) {
    samples[i] = sign * weight[(hashWords(i, edgeCount, 0) >>> 1) % edgeCount];
  }
  const wanted = Math.min(SAMPLES - 1, Math.floor(fraction * SAMPLES));
  const value = samples.sort()[wanted];
  // Among many ties, the weight below may come nearer to the fraction.
  const below = samples.indexOf(value) - 1;
  return below >= 0 && wanted - below < samples.lastIndexOf(value) - wanted
    ? samples[below]
    : value;
}

const endpoints = new Int32Array(2 * STEP);

function joinLight(
  { source, target, weight }: Graph,
  from: number,
  to: number,
  sign: number,
  limit: number,
  sets: DisjointSets,
  isLight: Uint8Array,
): void {
  let count = 0;
  for (let edge = from; edge < to; edge++) {
    endpoints[count] = source[edge];
    endpoints[count + 1] = target[edge];
    count += 2 * (isLight[edge] = +(sign * weight[edge] <= limit));
  }
  sets.climb(endpoints, count);
  for (let i = 0; i < count; i += 2) sets.union(endpoints[i], endpoints[i + 1]);
}

function flagCrossing(
  { source, target }: Graph,
  from: number,
  to: number,
  componentOf: Int32Array,
  flags: Uint8Array,
): void {
  for (let edge = from; edge < to; edge++) {
    flags[edge] |= +(componentOf[source[edge]] !== componentOf[target[edge]]);
  }
}

function largestComponent(
  { vertices }: Network,
  componentOf: Int32Array,
): Pick<Screen, "connected" | "firstLabelBit"> {
  // The median of a sample is the majority, if there is one; any other component is merely useless.
  const largest =
    Int32Array.from({ length: 31 }, (_, i) => componentOf[Math.floor(i * vertices.count / 31)])
      .sort()[15];
  const firstLabelBit = vertices.integerBound;
  const connected = new Int32Array((firstLabelBit + vertices.labels.count >> 5) + 2);
  for (let vertex = 0; vertex < componentOf.length; vertex++) {
    const key = vertices.keyOf(vertex);
    const bit = key < FIRST_LABEL_KEY ? key : key - FIRST_LABEL_KEY + firstLabelBit;
    connected[bit >> 5] |= +(componentOf[vertex] === largest) << bit;
  }
  return { connected, firstLabelBit };
}
