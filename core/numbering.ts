import { bitCount } from "./bits.ts";
import { NONE, partitionPoint } from "./graph.ts";
import { MOST_WORDS_PER_USE } from "./integer_set.ts";
import { FIRST_LABEL_KEY, smallInteger } from "./label.ts";
import { compareToStored } from "./labels/order.ts";
import { LabelStore } from "./labels/store.ts";

/** Some consecutive numbers. */
export interface Range {
  readonly first: number;
  readonly count: number;
}

const NO_LABELS = new LabelStore();
const encoder = new TextEncoder();

/**
 * The vertices of a graph at one moment, numbered from 0 in vertex order: negative integers, small
 * integers, then the other stored labels. Translates between those numbers, keys and labels.
 *
 * It keeps no way back to the table that it was taken from, which other threads may be adding to.
 */
export class Numbering {
  readonly count: number;
  readonly labels: LabelStore;
  /** If the keys are consecutive, the first; then no list is needed. Else `NONE`. */
  readonly firstKey: number;
  readonly #keys: Uint32Array | undefined;
  /** The vertices that are small integers. */
  readonly #integers: Range;

  /** `keys` has each vertex's key, or is the range that they fill. */
  constructor(keys: Uint32Array | Range, labels: LabelStore = NO_LABELS, negatives = 0) {
    const isListed = keys instanceof Uint32Array;
    this.count = isListed ? keys.length : keys.count;
    this.labels = labels;
    this.firstKey = isListed ? NONE : keys.first;
    this.#keys = isListed ? keys : undefined;
    const hasIntegers = isListed || keys.first < FIRST_LABEL_KEY;
    this.#integers = { first: negatives, count: hasIntegers ? this.count - labels.count : 0 };
  }

  /** A multiple of 32 above every small integer. */
  get integerBound(): number {
    const { first, count } = this.#integers;
    return count > 0 ? (this.keyOf(first + count - 1) | 31) + 1 : 0;
  }

  keyOf(vertex: number): number {
    return this.#keys ? this.#keys[vertex] : this.firstKey + vertex;
  }

  label(vertex: number): string {
    return this.labelOfKey(this.keyOf(vertex));
  }

  labelOfKey(key: number): string {
    return key < FIRST_LABEL_KEY ? String(key) : this.labels.text(key - FIRST_LABEL_KEY);
  }

  /** The vertex with a canonical label, or `NONE`. */
  find(label: string): number {
    const key = smallInteger(label);
    if (key !== NONE) return this.#findInteger(key);
    const { labels } = this;
    const { first, count } = this.#integers;
    const bytes = encoder.encode(label);
    const vertexAt = (place: number): number => place < first ? place : place + count;
    const compare = (place: number): number =>
      compareToStored(bytes, labels, this.keyOf(vertexAt(place)) - FIRST_LABEL_KEY);
    const place = partitionPoint(labels.count, (place) => compare(place) > 0);
    return place < labels.count && compare(place) === 0 ? vertexAt(place) : NONE;
  }

  /** Replaces keys by vertex numbers, in place. */
  toNumbers(keys: Uint32Array): void {
    this.numberer(keys.length)(keys);
  }

  /** The same, for about `uses` keys that come a few at a time. Its tables last as long as it does. */
  numberer(uses: number): (keys: Uint32Array) => void {
    const all = this.#keys;
    if (!all) return (keys) => shift(keys, -this.firstKey);
    const hasBits = this.integerBound >> 5 < MOST_WORDS_PER_USE * uses;
    const present = new Int32Array(hasBits ? this.integerBound >> 5 : 0);
    const firstInWord = new Int32Array(present.length);
    const numberOfLabel = new Int32Array(this.labels.cellCount);
    for (let vertex = all.length - 1; vertex >= 0; vertex--) {
      const key = all[vertex] | 0;
      if (key >= FIRST_LABEL_KEY) numberOfLabel[key - FIRST_LABEL_KEY] = vertex;
      else if (hasBits) {
        present[key >> 5] |= 1 << key;
        firstInWord[key >> 5] = vertex;
      }
    }
    return (keys) => {
      for (let i = 0; i < keys.length; i++) {
        const key = keys[i] | 0;
        keys[i] = key >= FIRST_LABEL_KEY
          ? numberOfLabel[key - FIRST_LABEL_KEY]
          : hasBits
          ? firstInWord[key >> 5] + bitCount(present[key >> 5] & ~(-1 << key))
          : this.#findInteger(key);
      }
    };
  }

  /** Replaces vertex numbers by keys, in place. */
  toKeys(vertices: Uint32Array): void {
    const keys = this.#keys;
    if (!keys) return shift(vertices, this.firstKey);
    for (let i = 0; i < vertices.length; i++) vertices[i] = keys[vertices[i]];
  }

  #findInteger(key: number): number {
    const { first, count } = this.#integers;
    const place = partitionPoint(count, (place) => this.keyOf(first + place) < key);
    return place < count && this.keyOf(first + place) === key ? first + place : NONE;
  }
}

function shift({ buffer, byteOffset, length }: Uint32Array, by: number): void {
  // The engine handles signed words several times as fast.
  const values = new Int32Array(buffer, byteOffset, length);
  for (let i = 0; by !== 0 && i < length; i++) values[i] += by;
}
