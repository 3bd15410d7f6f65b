/**
 * Dropping edges without sorting any. If edges up to some limit already connect two vertices, a
 * later edge between them is the last of a cycle in the edge order, and so in no minimum forest.
 */
import type { Edges } from "../formats/edge_batch.ts";
import { hashWords } from "../graph/bits.ts";
import { DisjointSets } from "../graph/disjoint_sets.ts";
import { inSteps, STEP } from "../graph/graph.ts";
import { FIRST_LABEL_KEY, type Numbering } from "../graph/numbering.ts";
import { release } from "../graph/scratch.ts";
import { type Core, type Limit, ScreenKernel } from "./kernel/kernel.ts";

export type { Core };

/** This many edges a vertex connect 95% of a random graph. */
const LIGHT_DENSITY = 1.6;
const ABOVE_ALL_KEYS = 2 ** 30 - 1;
const SAMPLES = 1024;

/** Finds the core of some edges between the vertices of a numbering. */
export function findCore(edges: Edges, vertices: Numbering, sign: number): Core {
  const limit = limitAt(edges, sign, LIGHT_DENSITY * vertices.count / edges.count);
  const light = new DisjointSets(vertices.count);
  inSteps(edges.count, (from, to) => joinLight(edges, from, to, limit, vertices, light));
  const [componentOf] = light.intoNumbers();
  const core = { ...limit, ...largestComponent(vertices, componentOf) };
  release(componentOf);
  return core;
}

/** Gives `take` the edges that a core does not rule out, a few at a time. */
export function screen(core: Core, edges: Edges, take: (passing: Edges) => void): void {
  const kernel = screenKernel ??= new ScreenKernel();
  for (let from = 0; from < edges.count; from += kernel.mostEdges) {
    take(kernel.screen(core, edges, from, Math.min(edges.count, from + kernel.mostEdges)));
  }
}

let screenKernel: ScreenKernel | undefined;

/** The core as a thread with keys of its own for labels can use it. */
export function withoutLabels(core: Core): Core {
  const members = new Int32Array((core.firstLabelBit >> 5) + 1);
  members.set(core.members.subarray(0, members.length - 1));
  return { ...core, members };
}

/** An estimate of the limit that a given fraction of the edges are within. */
function limitAt({ count, source, target, weight }: Edges, sign: number, fraction: number): Limit {
  const samples = Array.from({ length: SAMPLES }, (_, i) => {
    const edge = (hashWords(i, count, 0) >>> 1) % count;
    const areSmall = (source[edge] | target[edge]) < FIRST_LABEL_KEY;
    const lesser = areSmall ? Math.min(source[edge], target[edge]) : ABOVE_ALL_KEYS;
    return { sign, weight: sign * weight[edge], source: lesser };
  }).sort((a, b) => a.weight - b.weight || a.source - b.source);
  return samples[Math.min(SAMPLES - 1, Math.floor(fraction * SAMPLES))];
}

const endpoints = new Int32Array(2 * STEP + 2);

function joinLight(
  { source, target, weight }: Edges,
  from: number,
  to: number,
  { sign, weight: limit, source: lastSource }: Limit,
  vertices: Numbering,
  sets: DisjointSets,
): void {
  let count = 0;
  for (let edge = from; edge < to; edge++) {
    const u = endpoints[count] = source[edge] | 0;
    const v = endpoints[count + 1] = target[edge] | 0;
    const value = sign * weight[edge];
    const isLater = (lastSource - u & lastSource - v) >>> 31;
    count += 2 * (+(value < limit) | +(value <= limit) & 1 - isLater);
  }
  vertices.toNumbers(new Uint32Array(endpoints.buffer, 0, count));
  sets.climb(endpoints, count);
  for (let i = 0; i < count; i += 2) sets.union(endpoints[i], endpoints[i + 1]);
}

function largestComponent(
  vertices: Numbering,
  componentOf: Int32Array,
): Pick<Core, "members" | "firstLabelBit"> {
  // The median of a sample is the majority, if there is one; any other component is merely useless.
  const largest =
    Int32Array.from({ length: 31 }, (_, i) => componentOf[Math.floor(i * vertices.count / 31)])
      .sort()[15];
  const firstLabelBit = vertices.integerBound;
  const members = new Int32Array((firstLabelBit + vertices.labels.count >> 5) + 2);
  inSteps(componentOf.length, (from, to) => {
    for (let vertex = from; vertex < to; vertex++) {
      const key = vertices.keyOf(vertex);
      const bit = key < FIRST_LABEL_KEY ? key : key - FIRST_LABEL_KEY + firstLabelBit;
      members[bit >> 5] |= +(componentOf[vertex] === largest) << bit;
    }
  });
  return { members, firstLabelBit };
}
