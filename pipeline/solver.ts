import type { Algorithm } from "../algorithms/algorithm.ts";
import { findCycle } from "../algorithms/flaw.ts";
import { canonicalEdges, runAlgorithm } from "../algorithms/run.ts";
import { inPairOrder } from "../graph/pair_order.ts";
import { InputError } from "../graph/errors.ts";
import { NONE, sequence } from "../graph/graph.ts";
import {
  type Forest,
  type Network,
  pairName,
  type Problem,
  type Solution,
} from "../graph/network.ts";
import { findEdge, type Goal, type Pair, poseProblem, simplify } from "../graph/problem.ts";
import { listed } from "../graph/wording.ts";
import { type Screen, screenNetwork } from "./screen.ts";

/** One algorithm and one goal, applied to any number of networks, with the time that took. */
export class Solver {
  readonly algorithm: Algorithm;
  readonly goal: Goal;
  /** Whether the goal names no pairs, so that weights alone can rule an edge out. */
  readonly isUnconstrained: boolean;
  /** In milliseconds, on this thread. */
  readonly timing = { solve: 0, canonicalize: 0 };

  constructor(algorithm: Algorithm, goal: Goal = {}) {
    checkPairs(goal);
    this.algorithm = algorithm;
    this.goal = goal;
    this.isUnconstrained = !goal.require?.length && !goal.forbid?.length;
  }

  /** The canonical forest of a network, which may be only a part of the graph. */
  solve(network: Network): Solution {
    return this.#solve(this.#timed("solve", () => poseProblem(network, this.goal)));
  }

  /** Flags the edges that may be needed, more quickly than solving. Only if `isUnconstrained`. */
  screen(network: Network): [needed: Uint8Array, Screen] {
    return this.#timed("solve", () => screenNetwork(network, this.goal.maximum ? -1 : 1));
  }

  /** For analysis: parallel edges count once, and the edges and the tree are sorted by pair. */
  solveWhole(network: Network): Solution {
    const { problem, tree } = this.#solve(simplify(poseProblem(network, this.goal)));
    this.#checkRequired(problem.network);
    return { problem, tree: tree.sort() };
  }

  /** The final answer, in the order it is written, from a network of just its edges. */
  toForest(edges: Network): Forest {
    const forest = this.#timed("canonicalize", () => inPairOrder(edges));
    this.#checkRequired(forest);
    return { ...forest, maximum: this.goal.maximum };
  }

  #solve(problem: Problem): Solution {
    const answer = this.#timed("solve", () => runAlgorithm(this.algorithm, problem.costs));
    const tree = this.#timed("canonicalize", () => canonicalEdges(this.algorithm, problem, answer));
    return { problem, tree };
  }

  #checkRequired(sortedByPair: Network): void {
    const absent = this.goal.require?.filter((pair) => findEdge(sortedByPair, pair) === NONE) ?? [];
    if (absent.length > 0) throw new InputError(`required, but not in the graph: ${names(absent)}`);
  }

  #timed<Result>(phase: keyof Solver["timing"], work: () => Result): Result {
    const start = performance.now();
    const result = work();
    this.timing[phase] += performance.now() - start;
    return result;
  }
}

/** Refuses constraints that no graph could meet. */
function checkPairs({ require = [], forbid = [] }: Goal): void {
  const idOf = (pair: Pair): string => JSON.stringify([...pair].sort());
  const forbidden = new Set(forbid.map(idOf));
  const both = require.filter((pair) => forbidden.has(idOf(pair)));
  if (both.length > 0) throw new InputError(`both required and forbidden: ${names(both)}`);

  const pairs = [...new Map(require.map((pair) => [idOf(pair), pair])).values()];
  const labels = [...new Set(pairs.flat())];
  const numbers = new Map(labels.map((label, vertex) => [label, vertex]));
  const cycle = findCycle({
    vertexCount: labels.length,
    edgeCount: pairs.length,
    source: Uint32Array.from(pairs, ([u]) => numbers.get(u)!),
    target: Uint32Array.from(pairs, ([, v]) => numbers.get(v)!),
    weight: new Float64Array(pairs.length),
  }, sequence(pairs.length));
  if (!cycle) return;
  const ring = cycle.vertices.map((
    vertex,
    i,
    all,
  ): Pair => [labels[vertex], labels[all[(i + 1) % all.length]]]);
  throw new InputError(`the required pairs form a cycle: ${names(ring)}`);
}

function names(pairs: readonly Pair[]): string {
  return listed(pairs.map(([u, v]) => pairName(u, v)));
}
