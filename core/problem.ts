/** Turns a maximum, required and forbidden pairs, and huge integers into a plain minimum. */
import { DisjointSets } from "./disjoint_sets.ts";
import { sortByPair, sortByWeight } from "./edge_order.ts";
import { type Graph, NONE, partitionPoint, select, sequence } from "./graph.ts";
import { type Network, pairName, type Problem, subnetwork, weightOf } from "./network.ts";
import { compareWeights } from "./weight.ts";
import { listed } from "./wording.ts";

/** Two canonical labels. */
export type Pair = readonly [string, string];

/** What is asked of a network beyond its cheapest forest. */
export interface Goal {
  readonly maximum?: boolean;
  readonly require?: readonly Pair[];
  readonly forbid?: readonly Pair[];
}

/** The same for a pair either way round. */
export function pairId(pair: Pair): string {
  return JSON.stringify(pair.toSorted());
}

/** "A-B, C-D", for messages. */
export function pairNames(pairs: readonly Pair[]): string {
  return listed(pairs.map(([u, v]) => pairName(u, v)));
}

/** Required pairs that the network does not have are passed over: they may be in a later batch. */
export function poseProblem(network: Network, goal: Goal): Problem {
  const maximum = goal.maximum ?? false;
  if (goal.forbid?.length) {
    const isForbidden = pairTest(network, goal.forbid);
    const allowed = select(network.graph.edgeCount, (edge) => !isForbidden(edge));
    network = subnetwork(network, allowed);
  }
  const { graph } = network;
  const required = new Set<number>();
  const leftOut: Pair[] = [];
  if (!maximum && !goal.require?.length && network.exact.length === 0) {
    return { network, costs: graph, required, leftOut, maximum };
  }

  const weight = new Float64Array(graph.weight);
  if (network.exact.length > 0 || goal.require?.length) rankLargeWeights(network, weight);
  if (maximum) { for (let edge = 0; edge < weight.length; edge++) weight[edge] = 0 - weight[edge]; }
  const costs = { ...graph, weight };
  if (goal.require?.length) {
    const belowAll = weight.reduce((least, value) => Math.min(least, value), 0) - 1;
    const named = select(graph.edgeCount, pairTest(network, goal.require));
    const joined = new DisjointSets(graph.vertexCount);
    for (const edge of sortByWeight(costs, bestOfParallel(costs, named))) {
      const [u, v] = [graph.source[edge], graph.target[edge]];
      if (joined.union(u, v)) {
        required.add(edge);
        weight[edge] = belowAll;
      } else leftOut.push([network.vertices.label(u), network.vertices.label(v)]);
    }
  }
  return { network, costs, required, leftOut, maximum };
}

/** The same problem with one edge for each pair, the best, and the edges sorted by pair. */
export function simplify(problem: Problem): Problem {
  const edges = bestOfParallel(problem.costs, sequence(problem.costs.edgeCount));
  const network = subnetwork(problem.network, edges);
  const required = new Set(
    problem.required.size > 0 ? select(edges.length, (i) => problem.required.has(edges[i])) : [],
  );
  const costs = problem.costs === problem.network.graph ? network.graph : {
    ...network.graph,
    weight: Float64Array.from(edges, (edge) => problem.costs.weight[edge]),
  };
  return { ...problem, network, costs, required };
}

/** The edge between two labels in a network sorted by pair, or `NONE`. */
export function findEdge({ vertices, graph }: Network, [a, b]: Pair): number {
  const ends = [vertices.find(a), vertices.find(b)];
  const u = Math.min(...ends);
  const v = Math.max(...ends);
  const { source, target, edgeCount } = graph;
  const edge = partitionPoint(edgeCount, (e) => source[e] < u || source[e] === u && target[e] < v);
  return source[edge] === u && target[edge] === v ? edge : NONE;
}

/** Sorts the listed edges by pair, and keeps the cheapest of each pair. */
function bestOfParallel(graph: Graph, edges: Uint32Array): Uint32Array {
  const { source, target, weight } = graph;
  sortByPair(graph, edges);
  let kept = 0;
  for (let i = 0; i < edges.length; i++) {
    const edge = edges[i];
    const last = kept > 0 ? edges[kept - 1] : edge;
    if (kept === 0 || source[last] !== source[edge] || target[last] !== target[edge]) {
      edges[kept++] = edge;
    } else if (weight[edge] < weight[last]) edges[kept - 1] = edge;
  }
  return edges.subarray(0, kept);
}

/** A test for whether an edge joins one of the pairs. */
function pairTest({ vertices, graph }: Network, pairs: readonly Pair[]): (edge: number) => boolean {
  const hasTargets = new Uint8Array(graph.vertexCount);
  const targets = new Map<number, Set<number>>();
  for (const [a, b] of pairs) {
    const [u, v] = [vertices.find(a), vertices.find(b)].sort((x, y) => x - y);
    if (u === NONE) continue;
    hasTargets[u] = 1;
    targets.set(u, (targets.get(u) ?? new Set<number>()).add(v));
  }
  const { source, target } = graph;
  return (edge) => hasTargets[source[edge]] === 1 && targets.get(source[edge])!.has(target[edge]);
}

/** From here up, a weight may be inexact, or have no double just below it. */
const LARGE = 2 ** 52;

/** Replaces each large weight by `LARGE` plus its place among the distinct large ones, with its sign. */
function rankLargeWeights(network: Network, into: Float64Array): void {
  const { graph } = network;
  const compare = (a: number, b: number): number =>
    graph.weight[a] - graph.weight[b] || compareWeights(weightOf(network, a), weightOf(network, b));
  const edges = select(graph.edgeCount, (edge) => Math.abs(into[edge]) >= LARGE).sort((a, b) =>
    compare(a, b) || graph.source[a] - graph.source[b] || graph.target[a] - graph.target[b] ||
    Number(network.exact[a] === undefined) - Number(network.exact[b] === undefined)
  );
  let place = 0;
  edges.forEach((edge, i) => {
    const before = edges[i - 1];
    const tied = i > 0 && compare(before, edge) === 0;
    if (!tied) place++;
    into[edge] = into[edge] > 0 ? LARGE + place : place - LARGE - edges.length;
    // Twins that spell one weight as 1e21 and in full must print alike, whichever is chosen.
    const twins = tied && graph.source[before] === graph.source[edge] &&
      graph.target[before] === graph.target[edge];
    if (twins && network.exact[before] !== undefined) network.exact[edge] = network.exact[before];
  });
}
