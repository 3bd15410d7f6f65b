import type { Graph } from "../../core/graph.ts";
import { Contraction } from "./kernel/contraction.ts";
import { takeLightest } from "./kernel/light_links.ts";

export interface Components {
  readonly count: number;
  /** The complement of each vertex's component's number. */
  readonly ofVertex: Int32Array;
}

/** To sort this share of the edges costs less than another pass over them all. */
const LEAST_SHARE = 1 / 128;

/**
 * The tuned twin of `../kruskal.ts`: Filter-Kruskal (Osipov, Sanders and Singler, 2009), in rounds.
 *
 * Most edges of a dense graph are never needed. A round sorts and takes the lightest edges left,
 * then filters out every edge that now lies inside a component. Each round takes three times as
 * many edges a component as the last, so there are O(log m) rounds of O(m α(n)) time, in O(m)
 * space.
 *
 * It can go on from the components that earlier edges have `joined`.
 */
export function fastKruskal(graph: Graph, joined?: Components): Uint32Array {
  const rest = new Contraction(graph);
  const { kernel } = rest;
  if (joined) {
    kernel.words(kernel.passes.COMPONENTS, graph.vertexCount).set(joined.ofVertex);
    rest.shrinkTo(joined.count);
  }
  const { makeSets, joinSets } = kernel.passes;
  for (let density = 1.1; rest.linkCount > 0; density *= 3) {
    makeSets(rest.componentCount);
    const quota = Math.max(
      density * rest.componentCount,
      LEAST_SHARE * rest.linkCount,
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
