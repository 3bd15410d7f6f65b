/** Vertex order for stored labels: integers by value, then text by code point. */
import { partitionPoint, sequence } from "./graph.ts";
import type { LabelStore } from "./label_store.ts";
import { MAX_LABEL_BYTES } from "../diagnostics/limits.ts";
import { type KeyedOrder, LAST_LEVEL, radixSort } from "./radix_sort.ts";

const MINUS = 0x2d;
const ZERO = 0x30;
/** Where zero would fall among the classes: negatives below, positives above, then text. */
const ZERO_CLASS = MAX_LABEL_BYTES;
const TEXT_CLASS = 2 * MAX_LABEL_BYTES + 1;

/** The labels of a store in vertex order. `sorted` holds its earlier labels, in order already. */
export function sortLabels(store: LabelStore, sorted: Uint32Array): Uint32Array {
  const order = new LabelOrder(store);
  const all = sequence(store.count);
  const added = all.slice(sorted.length);
  if (added.length > sorted.length / 32) {
    radixSort(all, order);
    return all;
  }
  // A few newcomers are cheaper to place by binary search.
  radixSort(added, order);
  let copied = 0;
  added.forEach((label, placed) => {
    const place = partitionPoint(sorted.length, (i) => order.precedes(sorted[i], label));
    all.set(sorted.subarray(copied, place), copied + placed);
    all[place + placed] = label;
    copied = place;
  });
  all.set(sorted.subarray(copied), copied + added.length);
  return all;
}

/** How many of the sorted labels are negative integers. */
export function countNegatives(store: LabelStore, sorted: Uint32Array): number {
  return partitionPoint(sorted.length, (i) => classOf(store, sorted[i]) < ZERO_CLASS);
}

/** Integers of one sign and length share a class, within which their bytes order them. */
function classOf({ bytes, offsets }: LabelStore, label: number): number {
  const end = offsets[label + 1];
  const negative = bytes[offsets[label]] === MINUS;
  const start = offsets[label] + (negative ? 1 : 0);
  if (start === end || bytes[start] === ZERO) return TEXT_CLASS;
  for (let at = start; at < end; at++) if ((bytes[at] - ZERO) >>> 0 > 9) return TEXT_CLASS;
  return negative ? ZERO_CLASS - (end - start) : ZERO_CLASS + (end - start);
}

/** Level 0 is the class. Each later level is three more bytes; UTF-8 sorts by code point. */
class LabelOrder implements KeyedOrder {
  readonly #store: LabelStore;

  constructor(store: LabelStore) {
    this.#store = store;
  }

  fillKeys(items: Uint32Array, keys: Int32Array, from: number, to: number, level: number): number {
    const store = this.#store;
    if (level === 0) {
      for (let i = from; i < to; i++) keys[i] = classOf(store, items[i]);
      return 1;
    }
    const invert = classOf(store, items[from]) < ZERO_CLASS ? -1 : 0;
    for (let i = from; i < to; i++) keys[i] = this.#piece(items[i], level) ^ invert;
    return 3 * level > MAX_LABEL_BYTES ? LAST_LEVEL : level + 1;
  }

  precedes(a: number, b: number): boolean {
    if (a === b) return false;
    const classA = classOf(this.#store, a);
    const classB = classOf(this.#store, b);
    if (classA !== classB) return classA < classB;
    // Stored labels all differ, so some piece does.
    for (let level = 1;; level++) {
      const difference = this.#piece(a, level) - this.#piece(b, level);
      if (difference !== 0) return classA < ZERO_CLASS ? difference > 0 : difference < 0;
    }
  }

  /** Three bytes at nine bits each, so that the end of a label sorts before a NUL. */
  #piece(label: number, level: number): number {
    const { bytes, offsets } = this.#store;
    const end = offsets[label + 1];
    let piece = 0;
    for (let at = offsets[label] + 3 * (level - 1), stop = at + 3; at < stop; at++) {
      piece = piece << 9 | (at < end ? bytes[at] + 1 : 0);
    }
    return piece;
  }
}
