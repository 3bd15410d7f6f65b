import { grown } from "../core/arrays.ts";
import { type Forest, weightOf } from "../core/network.ts";
import { rootForest } from "../core/rooted_forest.ts";
import { compareWeights, type Weight } from "../core/weight.ts";

/** A program's edges by their places in its list, so that a tree's can be found there. */
export class EdgeLog {
  readonly #most: number;
  #count = 0;
  #ends: Uint32Array = new Uint32Array(32);
  #weights: Float64Array = new Float64Array(16);
  readonly #exact = new Map<number, bigint>();

  /** Past `most` edges it takes no more, so that a stream's memory still follows its vertices. */
  constructor(most: number) {
    this.#most = most;
  }

  set(index: number, u: number, v: number, weight: Weight): void {
    this.#count = Math.max(this.#count, index + 1);
    if (this.#count > this.#most) return;
    if (index >= this.#weights.length) {
      this.#weights = grown(this.#weights, 4 * index);
      this.#ends = grown(this.#ends, 8 * index);
    }
    this.#ends[2 * index] = u;
    this.#ends[2 * index + 1] = v;
    this.#weights[index] = Number(weight);
    if (typeof weight === "bigint") this.#exact.set(index, weight);
  }

  /** For each of a forest's edges, the first place that it has. It uses up the log. */
  indicesOf(forest: Forest): number[] | undefined {
    if (this.#count > this.#most) return undefined;
    const ends = this.#ends.subarray(0, 2 * this.#count);
    forest.vertices.toNumbers(ends);
    const { parent, parentEdge } = rootForest(forest.graph);
    const indices = new Array<number>(forest.graph.edgeCount).fill(0);
    for (let index = this.#count - 1; index >= 0; index--) {
      const u = ends[2 * index];
      const v = ends[2 * index + 1];
      if (parent[u] !== v && parent[v] !== u) continue;
      const edge = parentEdge[parent[u] === v ? u : v];
      const weight = this.#exact.get(index) ?? this.#weights[index];
      if (!Number.isNaN(weight) && compareWeights(weight, weightOf(forest, edge)) === 0) {
        indices[edge] = index;
      }
    }
    return indices;
  }
}
