import { DisjointSets } from "../core/disjoint_sets.ts";
import { sortByWeight } from "../core/edge_order.ts";
import { type Graph, NONE } from "../core/graph.ts";

const NEVER = 2 ** 31 - 1;

/**
 * Finds the heaviest edge on the path between two vertices of a forest.
 *
 * It replays Kruskal on the forest and records each union as a link that is never shortened. The
 * union that first joined two vertices used their path's heaviest edge. Union by size keeps the
 * links O(log n) deep, which bounds a query. O(n) space.
 */
export class TreePaths {
  readonly #sorted: Uint32Array;
  /** Two words a vertex: the root it was put under, and the turn at which that happened. */
  readonly #links: Int32Array;

  /** The edges must hold no cycle. */
  constructor(graph: Graph, edges: Uint32Array) {
    const sorted = this.#sorted = sortByWeight(graph, edges.slice());
    const links = this.#links = new Int32Array(2 * graph.vertexCount).fill(NEVER);
    const sets = new DisjointSets(graph.vertexCount);
    for (let turn = 0; turn < sorted.length; turn++) {
      const a = sets.find(graph.source[sorted[turn]]);
      const b = sets.find(graph.target[sorted[turn]]);
      const root = sets.link(a, b);
      const child = root === a ? b : a;
      links[2 * child] = root;
      links[2 * child + 1] = turn;
    }
  }

  /** The last edge in the total order on the path, or `NONE` if there is no path. */
  heaviestBetween(u: number, v: number): number {
    const links = this.#links;
    let turn = NEVER;
    while (u !== v) {
      turn = Math.min(links[2 * u + 1], links[2 * v + 1]);
      if (turn === NEVER) break;
      if (turn === links[2 * u + 1]) u = links[2 * u];
      else v = links[2 * v];
    }
    return turn === NEVER ? NONE : this.#sorted[turn];
  }
}
