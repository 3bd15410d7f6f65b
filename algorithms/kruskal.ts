import type { Graph } from "../graph/graph.ts";
import { Contraction } from "../graph/kernel/contraction.ts";
import { takeLightest } from "../graph/kernel/light_links.ts";

/** Fewer edges than this are not worth a round of their own. */
const LEAST_QUOTA = 1024;
/** To sort this share of the edges costs less than another pass over them all. */
const LEAST_SHARE = 1 / 128;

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
  const rest = new Contraction(graph);
  const { kernel } = rest;
  const { makeSets, joinSets } = kernel.passes;
  for (let density = 1.1; rest.linkCount > 0; density *= 3) {
    makeSets(rest.componentCount);
    const quota = Math.max(
      density * rest.componentCount,
      LEAST_SHARE * rest.linkCount,
      LEAST_QUOTA,
    );
    const taken = takeLightest(
      rest,
      quota,
      (link, count) => rest.keepChosen(joinSets(link, count)),
    );
    if (taken === rest.linkCount) break;
    rest.shrinkTo(kernel.numberSets(rest.componentCount));
  }
  return rest.finish();
}
