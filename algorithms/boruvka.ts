import type { Graph } from "../graph/graph.ts";
import { Contraction } from "../graph/kernel/contraction.ts";

/**
 * Borůvka's algorithm: every component takes its lightest outgoing edge, the components so joined
 * are contracted, and that repeats until no edge is left. `graph/kernel/boruvka.as.ts` has its loops.
 *
 * Each round at least halves the components that still have an edge: O(m log n) time, O(m) space,
 * and no sorting. The total edge order keeps tied choices from closing a cycle. A disconnected
 * graph gives a forest.
 */
export function boruvka(graph: Graph): Uint32Array {
  const rest = new Contraction(graph);
  const { kernel } = rest;
  const { forgetChoices, offer, findPartners, joinPartners, rootsFound } = kernel.passes;
  while (rest.linkCount > 0) {
    forgetChoices(rest.componentCount);
    rest.run(offer);
    rest.run(findPartners);
    kernel.inBatches(rest.componentCount, (from, to) => rest.keepChosen(joinPartners(from, to)));
    rest.shrinkTo(rootsFound());
  }
  return rest.finish();
}
