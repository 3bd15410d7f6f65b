/** Each edge's rival, and from it the edge's status and margin. O(m log n). */
import { TreePaths } from "../algorithms/tree_paths.ts";
import { sortByWeight } from "../core/edge_order.ts";
import { flags, NONE, select } from "../core/graph.ts";
import { type Solution, weightOf } from "../core/network.ts";
import { distanceBetween, type Weight } from "../core/weight.ts";
import { replacementEdges } from "./replacement_edges.ts";

/** Whether an edge is in every minimum tree, in some, or in none. */
export type EdgeStatus = "every" | "some" | "none";

export class Sensitivity {
  readonly solution: Solution;
  readonly inTree: Uint8Array;
  /**
   * For a tree edge, the lightest edge that could replace it; for another, the heaviest tree edge
   * that it could replace. `NONE` if no change of weight would bring a swap.
   */
  readonly rival: Int32Array;

  /** The solution must have no parallel edges. */
  constructor(solution: Solution) {
    const { problem: { costs, required }, tree } = this.solution = solution;
    const inTree = this.inTree = flags(costs.edgeCount, tree);
    const others = select(costs.edgeCount, (edge) => !inTree[edge]);
    const rival = this.rival = replacementEdges(costs, tree, sortByWeight(costs, others));
    const paths = new TreePaths(costs, tree);
    for (let edge = 0; edge < costs.edgeCount; edge++) {
      if (!inTree[edge]) {
        rival[edge] = paths.heaviestBetween(costs.source[edge], costs.target[edge]);
      }
    }
    for (let edge = 0; required.size > 0 && edge < costs.edgeCount; edge++) {
      if (required.has(edge) || required.has(rival[edge])) rival[edge] = NONE;
    }
  }

  isTied(edge: number): boolean {
    const { weight } = this.solution.problem.costs;
    return this.rival[edge] !== NONE && weight[this.rival[edge]] === weight[edge];
  }

  status(edge: number): EdgeStatus {
    return this.isTied(edge) ? "some" : this.inTree[edge] ? "every" : "none";
  }

  /** How far an edge's weight is from tying with its rival's. */
  margin(edge: number): Weight | null {
    const { network } = this.solution.problem;
    const rival = this.rival[edge];
    return rival === NONE
      ? null
      : distanceBetween(weightOf(network, edge), weightOf(network, rival));
  }
}
