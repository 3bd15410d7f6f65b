/** Single-linkage clusters: the components left when a minimum forest loses its worst edges. */
import { DisjointSets } from "../core/disjoint_sets.ts";
import { sortByWeight } from "../core/edge_order.ts";
import { InputError } from "../core/errors.ts";
import { select, sequence } from "../core/graph.ts";
import { componentCount, type Forest, weightOf } from "../core/network.ts";
import { type Goal, poseProblem } from "../core/problem.ts";
import { compareWeights, type Weight } from "../core/weight.ts";
import { counted, grouped } from "../core/wording.ts";

export type ClusterRule = { readonly count: number } | { readonly cut: Weight };

export interface Clustering {
  readonly count: number;
  /** Each vertex's cluster, numbered from 0 in order of first vertex. */
  readonly clusterOf: Int32Array;
}

export function cluster(forest: Forest, rule: ClusterRule, goal: Goal): Clustering {
  const { vertexCount, source, target } = forest.graph;
  const sets = new DisjointSets(vertexCount);
  for (const edge of keptEdges(forest, rule, goal)) sets.union(source[edge], target[edge]);
  const [clusterOf, count] = sets.numbered();
  return { count, clusterOf };
}

/** Each cluster's vertices, ascending. */
export function membersOf({ count, clusterOf }: Clustering): number[][] {
  const members = Array.from({ length: count }, (): number[] => []);
  clusterOf.forEach((cluster, vertex) => members[cluster].push(vertex));
  return members;
}

function keptEdges(forest: Forest, rule: ClusterRule, goal: Goal): Uint32Array {
  const { vertexCount, edgeCount } = forest.graph;
  const { costs, required, maximum } = poseProblem(forest, { ...goal, forbid: [] });
  if ("cut" in rule) {
    const sign = maximum ? -1 : 1;
    return select(
      edgeCount,
      (edge) => required.has(edge) || sign * compareWeights(weightOf(forest, edge), rule.cut) <= 0,
    );
  }
  const fewest = componentCount(forest);
  const most = vertexCount - required.size;
  if (rule.count < fewest || rule.count > most) {
    throw new InputError(
      `cannot make ${counted(rule.count, "cluster")}: this graph, with ` +
        `${counted(fewest, "component")}, allows from ${grouped(fewest)} to ${grouped(most)}`,
    );
  }
  return sortByWeight(costs, sequence(edgeCount)).subarray(0, vertexCount - rule.count);
}
