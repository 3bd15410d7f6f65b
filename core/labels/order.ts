/** Vertex order for stored labels: integers by value, then text by code point. */
import { MAX_LABEL_BYTES } from "../limits.ts";
import { partitionPoint } from "../graph.ts";
import { type KeyedOrder, LAST_LEVEL, radixSort } from "../radix_sort.ts";
import type { LabelStore } from "./store.ts";

const MINUS = 0x2d;
const ZERO = 0x30;
/** Where zero would fall among the classes: negatives below, positives above, then text. */
const ZERO_CLASS = MAX_LABEL_BYTES;
const TEXT_CLASS = 2 * MAX_LABEL_BYTES + 1;

/** The labels of a store in vertex order. */
export function sortLabels(store: LabelStore): Uint32Array {
  const labels = store.numbers();
  radixSort(labels, new LabelOrder(store));
  return labels;
}

/** How many of the sorted labels are negative integers. */
export function countNegatives(store: LabelStore, sorted: Uint32Array): number {
  return partitionPoint(sorted.length, (i) => classOf(store, sorted[i]) < ZERO_CLASS);
}

/** Negative, zero or positive as a label's bytes come before, spell or follow a stored label. */
export function compareToStored(bytes: Uint8Array, store: LabelStore, label: number): number {
  return compareBytes(bytes, 0, bytes.length, store, label);
}

function compareBytes(
  bytes: Uint8Array,
  start: number,
  length: number,
  store: LabelStore,
  label: number,
): number {
  const kind = classOfBytes(bytes, start, start + length);
  const otherStart = store.startOf(label);
  const shared = Math.min(length, store.lengthOf(label));
  let difference = 0;
  for (let i = 0; difference === 0 && i < shared; i++) {
    difference = bytes[start + i] - store.bytes[otherStart + i];
  }
  return kind - classOf(store, label) || (kind < ZERO_CLASS ? -difference : difference) ||
    length - store.lengthOf(label);
}

function classOf(store: LabelStore, label: number): number {
  const start = store.startOf(label);
  return classOfBytes(store.bytes, start, start + store.lengthOf(label));
}

/** Integers of one sign and length share a class, within which their bytes order them. */
function classOfBytes(bytes: Uint8Array, start: number, end: number): number {
  const negative = bytes[start] === MINUS;
  if (negative) start++;
  if (start === end || bytes[start] === ZERO) return TEXT_CLASS;
  for (let at = start; at < end; at++) if ((bytes[at] - ZERO) >>> 0 > 9) return TEXT_CLASS;
  return negative ? ZERO_CLASS - (end - start) : ZERO_CLASS + (end - start);
}

/**
 * Level 0 is the class. Each later level is nine more digits or four more bytes, with zeros past the
 * end; UTF-8 sorts by code point. Last comes the length, for labels that end in NULs.
 */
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
    const kind = classOf(store, items[from]);
    // Fetching the lengths first lets the cache misses overlap.
    let longest = 0;
    for (let i = from; i < to; i++) longest = Math.max(longest, keys[i] = store.lengthOf(items[i]));
    if (4 * (level - 1) >= longest) return LAST_LEVEL;
    for (let i = from; i < to; i++) keys[i] = this.#piece(items[i], kind, level);
    return level + 1;
  }

  compare(a: number, b: number): number {
    const store = this.#store;
    return compareBytes(store.bytes, store.startOf(a), store.lengthOf(a), store, b);
  }

  #piece(label: number, kind: number, level: number): number {
    const store = this.#store;
    const { bytes } = store;
    const start = store.startOf(label);
    const end = start + store.lengthOf(label);
    let piece = 0;
    if (kind === TEXT_CLASS) {
      for (let at = start + 4 * (level - 1), stop = at + 4; at < stop; at++) {
        piece = piece << 8 | (at < end ? bytes[at] : 0);
      }
      // Keys are signed.
      return piece ^ 1 << 31;
    }
    const isNegative = kind < ZERO_CLASS;
    const first = start + (isNegative ? 1 : 0) + 9 * (level - 1);
    for (let at = first; at < Math.min(end, first + 9); at++) {
      piece = 10 * piece + bytes[at] - ZERO | 0;
    }
    return isNegative ? ~piece : piece;
  }
}
