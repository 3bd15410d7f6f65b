import { NONE } from "./graph.ts";
import { canonicalLabel, isInteger } from "./label.ts";
import { sortLabels } from "./label_order.ts";
import { LabelStore } from "./label_store.ts";
import { checkVertexCount } from "../diagnostics/limits.ts";
import { bitCount } from "./bits.ts";
import { FIRST_LABEL_KEY, Numbering } from "./numbering.ts";
import { grown } from "./scratch.ts";
import { type Define, SpellingIndex } from "./spelling_index.ts";

const encoder = new TextEncoder();

/** Canonical labels in a form that can be posted to another thread. */
export interface LabelData {
  readonly bytes: Uint8Array;
  /** Label `i` is `bytes[offsets[i]..offsets[i + 1])`. */
  readonly offsets: Int32Array;
}

/**
 * The vertices met so far. Each has a key that never changes: a small integer is its own key, and
 * any other label gets `FIRST_LABEL_KEY` plus its number in the store.
 */
export class VertexTable {
  /** One bit for each small integer. */
  #present: Int32Array = new Int32Array(8);
  readonly #labels = new LabelStore();
  readonly #index = new SpellingIndex();
  #sortedLabels: Uint32Array = new Uint32Array(0);

  /** Adds a vertex if it is new, and returns its key. */
  add(text: string): number {
    const label = canonicalLabel(text);
    let key = this.find(label);
    if (key === NONE) {
      const bytes = encoder.encode(label);
      key = this.#store(bytes, 0, bytes.length);
    }
    this.include(key);
    return key;
  }

  /** The key a canonical label has, or `NONE`. A small integer has one even if it is absent. */
  find(label: string): number {
    const value = label.length < 10 && isInteger(label) ? Number(label) : NONE;
    if (value >= 0 && value < FIRST_LABEL_KEY) return value;
    const bytes = encoder.encode(label);
    return this.#index.get(bytes, 0, bytes.length);
  }

  /** Whether a label that is not a small integer has been added. */
  has(text: string): boolean {
    return this.find(canonicalLabel(text)) >= FIRST_LABEL_KEY;
  }

  /**
   * Finds the keys of many labels, as a file spells them. `decode` is asked only about a new
   * spelling that is not plainly canonical. Small integers still need `include`.
   */
  addSpelled(
    bytes: Uint8Array,
    starts: Int32Array,
    ends: Int32Array,
    keys: Int32Array,
    decode: (position: number) => string,
  ): void {
    const define: Define = (start, end, position) => {
      if (isPlainlyCanonical(bytes, start, end)) return this.#store(bytes, start, end);
      const key = this.add(decode(position));
      this.#index.set(bytes, start, end, key);
      return key;
    };
    this.#index.getAll(bytes, starts, ends, keys, define);
  }

  /** Records that the vertex with this key is in the graph. */
  include(key: number): void {
    if (key >= FIRST_LABEL_KEY) return;
    const word = key >> 5;
    if (word >= this.#present.length) {
      this.#present = grown(this.#present, Math.min(2 * word, FIRST_LABEL_KEY >> 5));
    }
    this.#present[word] |= 1 << key;
  }

  includeAll(keys: Uint32Array, count: number): void {
    let present = this.#present;
    for (let i = 0; i < count; i++) {
      const key = keys[i] | 0;
      if (key >> 5 < present.length) present[key >> 5] |= 1 << key;
      else if (key < FIRST_LABEL_KEY) {
        this.include(key);
        present = this.#present;
      }
    }
  }

  /** Records the integers from `first` on, `count` of them. */
  includeRange(first: number, count: number): void {
    let end = first + count;
    while (end > first && end % 32 !== 0) this.include(--end);
    if (end > first) this.include(end - 1);
    while (first < end && first % 32 !== 0) this.include(first++);
    this.#present.fill(-1, first >> 5, end >> 5);
  }

  count(): number {
    const present = this.#present;
    let count = this.#labels.count;
    for (let word = 0; word < present.length; word++) count += bitCount(present[word]);
    return count;
  }

  /**
   * Numbers the vertices from 0 in vertex order; valid until another is added. A padded numbering
   * may count a few absent integers as vertices, where that lets each key be its own number.
   */
  numbering(fit: "exact" | "padded" = "exact"): Numbering {
    if (this.#sortedLabels.length < this.#labels.count) {
      this.#sortedLabels = sortLabels(this.#labels, this.#sortedLabels);
    }
    return new Numbering(
      this.#present,
      this.#labels,
      this.#sortedLabels,
      (label) => this.find(label),
      fit,
    );
  }

  /** One bit for each small integer. */
  integers(): Int32Array {
    return this.#present;
  }

  /** Records another table's `integers`. */
  includeIntegers(bits: Int32Array): void {
    if (bits.length > this.#present.length) this.#present = grown(this.#present, bits.length);
    const present = this.#present;
    for (let word = 0; word < bits.length; word++) present[word] |= bits[word];
  }

  /** A copy of the stored labels, from one on. */
  labelsFrom(first: number): LabelData {
    const { bytes, offsets, count } = this.#labels;
    return {
      bytes: bytes.slice(offsets[first], offsets[count]),
      offsets: offsets.subarray(first, count + 1).map((offset) => offset - offsets[first]),
    };
  }

  /** Adds another table's labels, and returns their keys here. */
  addLabels({ bytes, offsets }: LabelData): Int32Array {
    const keys = new Int32Array(offsets.length - 1);
    const store: Define = (start, end) => this.#store(bytes, start, end);
    this.#index.getAll(bytes, offsets.subarray(0, -1), offsets.subarray(1), keys, store);
    return keys;
  }

  #store(bytes: Uint8Array, start: number, end: number): number {
    checkVertexCount(this.#labels.count + 1);
    const key = FIRST_LABEL_KEY + this.#labels.append(bytes, start, end);
    this.#index.set(bytes, start, end, key);
    return key;
  }
}

/** ASCII that can be neither a small integer nor an integer written with a point. */
function isPlainlyCanonical(bytes: Uint8Array, start: number, end: number): boolean {
  let digits = 0;
  let pointed = false;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte > 0x7f) return false;
    if (byte === 0x2e) pointed = true;
    else if (byte >= 0x30 && byte <= 0x39) digits++;
  }
  const startsLikeNumber = bytes[start] <= 0x39;
  return !(pointed && startsLikeNumber) && !(digits === end - start && digits < 10);
}
