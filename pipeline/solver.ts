import type { Algorithm } from "../algorithms/algorithm.ts";
import { inPairOrder } from "../graph/pair_order.ts";
import { InputError } from "../diagnostics/errors.ts";
import { NONE } from "../graph/graph.ts";
import type { Forest, Network, Problem, Solution } from "../graph/network.ts";
import { findEdge, type Goal, pairNames, poseProblem, simplify } from "../graph/problem.ts";
import { Effort } from "./effort.ts";

/** One algorithm and one goal, applied to any number of networks, with the time that took. */
export class Solver {
  readonly algorithm: Algorithm;
  readonly goal: Goal;
  /** Whether the goal names no pairs, so that weights alone can rule an edge out. */
  readonly isUnconstrained: boolean;
  readonly effort: Effort;

  /** The goal must have passed `checkConstraints`. */
  constructor(algorithm: Algorithm, goal: Goal = {}, effort: Effort = new Effort()) {
    this.effort = effort;
    this.algorithm = algorithm;
    this.goal = goal;
    this.isUnconstrained = !goal.require?.length && !goal.forbid?.length;
  }

  /** The canonical forest of a network, which may be only a part of the graph. */
  solve(network: Network): Solution {
    return this.#solve(this.effort.timed("solve", () => poseProblem(network, this.goal)));
  }

  /** For analysis: parallel edges count once, and the edges and the tree are sorted by pair. */
  solveWhole(network: Network): Solution {
    const { problem, tree } = this.#solve(simplify(poseProblem(network, this.goal)));
    this.#checkRequired(problem.network);
    return { problem, tree: tree.sort() };
  }

  /** The final answer, in the order it is written, from its edges in a network. It uses up both. */
  toForest(network: Network, edges: Uint32Array): Forest {
    const forest = this.effort.timed("canonicalize", () => inPairOrder(network, edges));
    this.#checkRequired(forest);
    return { ...forest, maximum: this.goal.maximum };
  }

  #solve(problem: Problem): Solution {
    if (this.algorithm.choose) this.effort.strategies.add(this.algorithm.choose(problem.costs));
    const answer = this.effort.timed("solve", () => this.algorithm.solve(problem.costs));
    const tree = this.effort.timed(
      "canonicalize",
      () => this.algorithm.canonicalize?.(problem, answer) ?? answer,
    );
    return { problem, tree };
  }

  #checkRequired(sortedByPair: Network): void {
    const absent = this.goal.require?.filter((pair) => findEdge(sortedByPair, pair) === NONE) ?? [];
    if (absent.length > 0) {
      throw new InputError(`required, but not in the graph: ${pairNames(absent)}`);
    }
  }
}
