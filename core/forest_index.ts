import { hashWords } from "./bits.ts";
import { NONE, type Weights } from "./graph.ts";
import { hashDouble } from "./hash_double.ts";
import { type Network, weightOf } from "./network.ts";
import { compareWeights, type Weight } from "./weight.ts";

/** Finds a forest's edges by the keys of their ends, and by their weights. */
export class ForestIndex {
  readonly #forest: Network;
  /** Linear probing. A slot has the lesser key, the greater, and one more than their edge. */
  readonly #slots: Int32Array;
  readonly #mask: number;
  /** A bit for each hash of a weight: a Bloom filter that fits the processor's cache. */
  readonly #weights: Uint8Array;

  constructor(forest: Network) {
    const { vertices, graph: { edgeCount, source, target, weight } } = this.#forest = forest;
    this.#mask = 2 ** Math.ceil(Math.log2(1.5 * edgeCount + 1)) - 1;
    const slots = this.#slots = new Int32Array(3 * (this.#mask + 1));
    this.#weights = new Uint8Array(this.#mask + 1);
    const [us, vs] = [source, target].map((ends) => ends.slice(0, edgeCount));
    for (const ends of [us, vs]) vertices.toKeys(ends);
    for (let edge = 0; edge < edgeCount; edge++) {
      const hash = hashDouble(weight[edge]);
      this.#weights[hash & this.#mask] |= 1 << (hash >>> 29);
      const at = this.#slotFor(us[edge], vs[edge]);
      slots[at] = Math.min(us[edge], vs[edge]);
      slots[at + 1] = Math.max(us[edge], vs[edge]);
      slots[at + 2] = edge + 1;
    }
  }

  /** The edge with these ends and this weight, or `NONE`. */
  find(u: number, v: number, weight: Weight): number {
    const edge = this.#slots[this.#slotFor(u, v) + 2] - 1;
    return edge !== NONE && compareWeights(weight, weightOf(this.#forest, edge)) === 0
      ? edge
      : NONE;
  }

  /** The places of those among some weights that an edge may have. */
  sift(weights: Weights, count: number): Int32Array {
    const places = new Int32Array(count);
    for (let place = 0; place < count; place++) {
      const hash = hashDouble(weights[place]);
      places[place] = this.#weights[hash & this.#mask] >> (hash >>> 29) & 1;
    }
    // In one loop with this, each cache miss would hold up the next.
    let kept = 0;
    for (let place = 0; place < count; place++) if (places[place] === 1) places[kept++] = place;
    return places.subarray(0, kept);
  }

  #slotFor(u: number, v: number): number {
    const slots = this.#slots;
    const lesser = Math.min(u, v) | 0;
    const greater = Math.max(u, v) | 0;
    for (let slot = hashWords(lesser, greater, 0) & this.#mask;; slot = slot + 1 & this.#mask) {
      const at = 3 * slot;
      if (slots[at + 2] === 0 || (slots[at] === lesser && slots[at + 1] === greater)) return at;
    }
  }
}
