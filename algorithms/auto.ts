import type { Graph } from "../graph/graph.ts";
import type { Algorithm } from "./algorithm.ts";
import { boruvka } from "./boruvka.ts";
import { kruskal } from "./kruskal.ts";
import { prim } from "./prim.ts";

/** Below this size Prim is done before the kernel that the others need has been compiled. */
const TINY = 256;
/** Below this many vertices everything sits in the cache, and the choice hardly matters. */
const LARGE = 1 << 13;
/** Two ends that are further apart are not in the cache together. */
const NEAR = 1 << 15;
const SAMPLES = 256;

export const auto: Algorithm = {
  name: "auto",
  description: "whichever of the three below suits the graph (default)",
  solve: (graph) => ({ kruskal, prim, boruvka }[choose(graph)](graph)),
  choose,
};

/**
 * Picks the fastest strategy from the graph's shape.
 *
 * Kruskal's filter wins wherever most edges can be dropped unsorted. Borůvka wins on large sparse
 * graphs whose edges join nearby vertices, such as roads and meshes: it reads them in memory order.
 */
function choose(graph: Graph): "kruskal" | "prim" | "boruvka" {
  const { vertexCount, edgeCount } = graph;
  if (edgeCount < TINY && vertexCount < TINY) return "prim";
  const suitsBoruvka = vertexCount > LARGE && edgeCount < 3 * vertexCount && isLocal(graph);
  return suitsBoruvka ? "boruvka" : "kruskal";
}

function isLocal({ edgeCount, source, target }: Graph): boolean {
  let near = 0;
  for (let i = 0; i < SAMPLES; i++) {
    const edge = Math.floor(i * edgeCount / SAMPLES);
    if (target[edge] - source[edge] < NEAR) near++;
  }
  return near > 0.75 * SAMPLES;
}
