import { lowestBit } from "../../core/bits.ts";
import { NONE } from "../../core/graph.ts";

/**
 * A priority queue of distinct integers below a bound: one bit for each, and above those, level by
 * level, one bit for each word that is not zero. O(log₃₂ bound) a call.
 */
export class IntegerQueue {
  /** A complete 32-way tree: word `w` has the children `32 * w + 1` to `32 * w + 32`. */
  readonly #words: Int32Array;
  readonly #firstLeaf: number;

  constructor(bound: number) {
    let firstLeaf = 0;
    for (let capacity = 32; capacity < bound; capacity *= 32) firstLeaf = 32 * firstLeaf + 1;
    this.#firstLeaf = firstLeaf;
    this.#words = new Int32Array(firstLeaf + (bound >> 5) + 1);
  }

  add(value: number): void {
    const words = this.#words;
    // Counting bits from the root's first, bit `b` is in word `b >> 5` and stands for word `b + 1`.
    for (let bit = 32 * this.#firstLeaf + value; bit >= 0; bit = (bit >> 5) - 1) {
      const before = words[bit >> 5];
      words[bit >> 5] = before | 1 << bit;
      if (before !== 0) return;
    }
  }

  remove(value: number): void {
    const words = this.#words;
    for (let bit = 32 * this.#firstLeaf + value; bit >= 0; bit = (bit >> 5) - 1) {
      if ((words[bit >> 5] &= ~(1 << bit)) !== 0) return;
    }
  }

  /** Removes the least integer and returns it; `NONE` if there is none. */
  takeLeast(): number {
    const words = this.#words;
    if (words[0] === 0) return NONE;
    let word = 0;
    while (word < this.#firstLeaf) word = 32 * word + lowestBit(words[word]) + 1;
    const value = 32 * (word - this.#firstLeaf) + lowestBit(words[word]);
    this.remove(value);
    return value;
  }
}
