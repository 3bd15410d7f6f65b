import { bitCount, lowestBit } from "./bits.ts";
import { NONE } from "./graph.ts";
import { CELL_BYTES, LabelStore } from "./labels/store.ts";
import { checkVertexCount } from "../diagnostics/limits.ts";
import { borrow } from "./scratch.ts";

/** Integers from 0 to just below this are their own keys. */
export const FIRST_LABEL_KEY = 2 ** 27;

/** What a `VertexTable` holds. */
interface Vertices {
  /** One bit for each small integer. */
  readonly present: Int32Array;
  readonly labels: LabelStore;
  readonly sortedLabels: Uint32Array;
  /** How many of those come before the small integers. */
  readonly negatives: number;
  findKey(label: string): number;
}

/**
 * The vertices of a graph, numbered from 0 in vertex order: negative integers, small integers,
 * then the other stored labels. Translates between those numbers, keys and labels.
 */
export class Numbering {
  count: number;
  /** A multiple of 32 above every small integer. */
  integerBound: number;
  readonly labels: LabelStore;
  readonly #present: Int32Array;
  readonly #sortedLabels: Uint32Array;
  readonly #findKey: (label: string) => number;
  readonly #negatives: number;
  /** The number of the first vertex in each word of `#present`. */
  readonly #firstInWord: Int32Array;
  readonly #numberOfLabel: Int32Array;
  /** If the keys are consecutive integers, the first; then no table is needed. Else `NONE`. */
  firstKey: number = NONE;
  #keys: Int32Array | undefined;
  /** Keeps the compiler from dropping the reads that only warm the cache. */
  warmed = 0;

  constructor({ present, labels, sortedLabels, negatives, findKey }: Vertices, isPadded = false) {
    this.labels = labels;
    this.#present = present;
    this.#sortedLabels = sortedLabels;
    this.#findKey = findKey;
    this.#negatives = negatives;

    this.#firstInWord = new Int32Array(present.length);
    let integers = 0;
    let least = 0;
    let most = -1;
    for (let word = 0; word < present.length; word++) {
      const bits = present[word];
      if (bits === 0) continue;
      this.#firstInWord[word] = negatives + integers;
      if (integers === 0) least = 32 * word + lowestBit(bits);
      most = 32 * word + 31 - Math.clz32(bits);
      integers += bitCount(bits);
    }
    this.integerBound = (most | 31) + 1;
    this.count = integers + sortedLabels.length;
    checkVertexCount(this.count);
    if (sortedLabels.length === 0 && most - least + 1 === integers) this.firstKey = least;
    if (sortedLabels.length === 0 && isPadded && most < 1.25 * integers) {
      this.firstKey = 0;
      this.count = most + 1;
    }

    const numberOfLabel = this.#numberOfLabel = new Int32Array(labels.cellCount);
    for (let i = 0; i < sortedLabels.length; i++) {
      numberOfLabel[sortedLabels[i]] = i < negatives ? i : i + integers;
    }
  }

  /** Consecutive small integers. It cannot `find`. */
  static ofRange(first: number, count: number): Numbering {
    const numbering = new Numbering({
      present: new Int32Array(0),
      labels: new LabelStore(),
      sortedLabels: new Uint32Array(0),
      negatives: 0,
      findKey: () => NONE,
    });
    numbering.firstKey = first;
    numbering.count = count;
    numbering.integerBound = (first + count - 1 | 31) + 1;
    return numbering;
  }

  keyOf(vertex: number): number {
    if (this.firstKey !== NONE) return this.firstKey + vertex;
    return (this.#keys ??= this.#listKeys())[vertex];
  }

  label(vertex: number): string {
    return this.labelOfKey(this.keyOf(vertex));
  }

  labelOfKey(key: number): string {
    return key < FIRST_LABEL_KEY ? String(key) : this.labels.text(key - FIRST_LABEL_KEY);
  }

  /** Brings the labels of some vertices into the cache, with all the misses under way at once. */
  prefetch(vertices: Uint32Array, from: number, to: number): void {
    const { labels } = this;
    if (labels.count === 0) return;
    const keys = this.#keys ??= this.#listKeys();
    const cells = new Int32Array(to - from);
    for (let i = from; i < to; i++) {
      cells[i - from] = Math.max(0, keys[vertices[i]] - FIRST_LABEL_KEY);
    }
    const { bytes } = labels;
    let sum = 0;
    for (let i = 0; i < cells.length; i++) sum ^= bytes[CELL_BYTES * cells[i]];
    this.warmed = sum;
  }

  /** The vertex with a canonical label, or `NONE`. */
  find(label: string): number {
    const key = this.#findKey(label);
    if (key === NONE) return NONE;
    if (key < FIRST_LABEL_KEY && !(this.#present[key >> 5] & 1 << key)) return NONE;
    const keys = Uint32Array.of(key);
    this.toNumbers(keys);
    return keys[0];
  }

  /** Replaces keys by vertex numbers, in place. */
  toNumbers(keys: Uint32Array): void {
    if (this.firstKey !== NONE) return shift(keys, -this.firstKey);
    const present = this.#present;
    const firstInWord = this.#firstInWord;
    const numberOfLabel = this.#numberOfLabel;
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i] | 0;
      keys[i] = key >= FIRST_LABEL_KEY
        ? numberOfLabel[key - FIRST_LABEL_KEY]
        : firstInWord[key >> 5] + bitCount(present[key >> 5] & ~(-1 << key));
    }
  }

  /** Replaces vertex numbers by keys, in place. */
  toKeys(vertices: Uint32Array): void {
    if (this.firstKey !== NONE) return shift(vertices, this.firstKey);
    const keys = this.#keys ??= this.#listKeys();
    for (let i = 0; i < vertices.length; i++) vertices[i] = keys[vertices[i]];
  }

  #listKeys(): Int32Array {
    const keys = borrow(Int32Array, this.count);
    const present = this.#present;
    let vertex = this.#negatives;
    for (let word = 0; word < present.length; word++) {
      for (let bits = present[word]; bits !== 0; bits &= bits - 1) {
        keys[vertex++] = 32 * word + lowestBit(bits);
      }
    }
    const sorted = this.#sortedLabels;
    for (let i = 0; i < sorted.length; i++) {
      keys[i < this.#negatives ? i : vertex++] = FIRST_LABEL_KEY + sorted[i];
    }
    return keys;
  }
}

function shift(values: Uint32Array, by: number): void {
  if (by !== 0) { for (let i = 0; i < values.length; i++) values[i] = values[i] + by | 0; }
}
