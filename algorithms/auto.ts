import type { Graph } from "../graph/graph.ts";
import { boruvka } from "./boruvka.ts";
import { kruskal } from "./kruskal.ts";

/** Below this many vertices everything sits in the cache, and the choice hardly matters. */
const LARGE = 1 << 15;
const SAMPLES = 256;

/**
 * Picks the faster of Kruskal and Borůvka from the graph's shape.
 *
 * Kruskal's filter wins wherever most edges can be dropped unsorted. Borůvka wins on large sparse
 * graphs whose edges join nearby vertices, such as roads and meshes: it reads them in memory order.
 */
export function choose(graph: Graph): "kruskal" | "boruvka" {
  const { vertexCount, edgeCount } = graph;
  const suitsBoruvka = vertexCount > LARGE && edgeCount < 3 * vertexCount && isLocal(graph);
  return suitsBoruvka ? "boruvka" : "kruskal";
}

export function auto(graph: Graph): Uint32Array {
  return { kruskal, boruvka }[choose(graph)](graph);
}

function isLocal({ edgeCount, source, target }: Graph): boolean {
  let near = 0;
  for (let i = 0; i < SAMPLES; i++) {
    const edge = Math.floor(i * edgeCount / SAMPLES);
    if (target[edge] - source[edge] < LARGE) near++;
  }
  return near > 0.75 * SAMPLES;
}
