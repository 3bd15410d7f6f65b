/**
 * An order on numbered items, given as a sequence of signed 32-bit keys, most significant first.
 */
export interface KeyedOrder {
  /**
   * Writes the key at `level` of each of `items[from..to)` to the same place in `keys`. The items
   * agree on all earlier levels. Returns the level that breaks ties, or `LAST_LEVEL`.
   */
  fillKeys(items: Uint32Array, keys: Int32Array, from: number, to: number, level: number): number;
  /** The same order as a comparison. Only asked about a few items with equal keys. */
  compare(a: number, b: number): number;
}

export const LAST_LEVEL = -1;

/** Insertion sort wins up to here. */
const SHORT_RANGE = 24;
/** More buckets than 2^11 overflow the processor's write buffers and page tables. */
const MOST_DIGIT_BITS = 11;

const bucketEnds = new Int32Array(1 << MOST_DIGIT_BITS);

/**
 * Sorts items in place by most-significant-digit radix sort: O(n) for each digit needed to tell
 * them apart, whatever their starting order, in 12 bytes an item.
 */
export function radixSort(items: Uint32Array, order: KeyedOrder, firstLevel = 0): void {
  const count = items.length;
  if (count < 2) return;
  const keys = new Int32Array(count);
  const spare = new Int32Array(2 * count);
  // Ranges still to sort, as from, to, and the level that breaks ties among their present keys.
  const pending = [0, count, order.fillKeys(items, keys, 0, count, firstLevel)];
  while (pending.length > 0) {
    const nextLevel = pending.pop()!;
    const to = pending.pop()!;
    const from = pending.pop()!;
    if (to - from <= SHORT_RANGE) {
      insertionSort(items, keys, from, to, order);
      continue;
    }
    const buckets = distribute(items, keys, spare, from, to);
    if (buckets > 1) {
      finishBuckets(items, keys, from, buckets, order, pending, nextLevel);
    } else if (nextLevel !== LAST_LEVEL) {
      pending.push(from, to, order.fillKeys(items, keys, from, to, nextLevel));
    }
  }
}

/** Groups a range by the top digit in which its keys differ, and returns the number of buckets. */
function distribute(
  items: Uint32Array,
  keys: Int32Array,
  spare: Int32Array,
  from: number,
  to: number,
): number {
  const differing = differingBits(keys, from, to);
  if (differing === 0) return 1;
  const keyBits = 32 - Math.clz32(differing);
  const digitBits = Math.min(keyBits, MOST_DIGIT_BITS, 32 - Math.clz32(to - from));
  const shift = keyBits - digitBits;
  const mask = (1 << digitBits) - 1;
  // Where the digit holds the sign bit, flipping that puts the negative keys first.
  const flip = keyBits === 32 ? 1 << digitBits - 1 : 0;

  // A function for each loop, so that the compiler optimizes each as soon as it is hot.
  countDigits(keys, from, to, shift, mask, flip);
  countsToStarts(bucketEnds, mask + 1);
  scatter(items, keys, spare, from, to, shift, mask, flip);
  copyBack(items, keys, spare, from, to);
  return mask + 1;
}

function differingBits(keys: Int32Array, from: number, to: number): number {
  const first = keys[from];
  let differing = 0;
  for (let i = from; i < to; i++) differing |= keys[i] ^ first;
  return differing;
}

function countDigits(
  keys: Int32Array,
  from: number,
  to: number,
  shift: number,
  mask: number,
  flip: number,
): void {
  const counts = bucketEnds.fill(0, 0, mask + 1);
  for (let i = from; i < to; i++) counts[keys[i] >> shift & mask ^ flip]++;
}

/** Turns the sizes of consecutive groups into their starts, and returns the greatest size. */
export function countsToStarts(counts: Int32Array, length: number): number {
  let most = 0;
  for (let i = 0, start = 0; i < length; i++) {
    const count = counts[i];
    counts[i] = start;
    start += count;
    if (count > most) most = count;
  }
  return most;
}

function scatter(
  items: Uint32Array,
  keys: Int32Array,
  spare: Int32Array,
  from: number,
  to: number,
  shift: number,
  mask: number,
  flip: number,
): void {
  const next = bucketEnds;
  for (let i = from; i < to; i++) {
    const key = keys[i];
    const slot = 2 * next[key >> shift & mask ^ flip]++;
    spare[slot] = key;
    spare[slot + 1] = items[i];
  }
}

function copyBack(
  items: Uint32Array,
  keys: Int32Array,
  spare: Int32Array,
  from: number,
  to: number,
): void {
  for (let i = from, slot = 0; i < to; i++, slot += 2) {
    keys[i] = spare[slot];
    items[i] = spare[slot + 1];
  }
}

/** Queues the long buckets, and sorts each stretch of short ones in a single sweep. */
function finishBuckets(
  items: Uint32Array,
  keys: Int32Array,
  from: number,
  buckets: number,
  order: KeyedOrder,
  pending: number[],
  nextLevel: number,
): void {
  let stretchStart = from;
  let start = from;
  for (let digit = 0; digit < buckets; digit++) {
    const end = from + bucketEnds[digit];
    if (end - start > SHORT_RANGE) {
      insertionSort(items, keys, stretchStart, start, order);
      pending.push(start, end, nextLevel);
      stretchStart = end;
    }
    start = end;
  }
  insertionSort(items, keys, stretchStart, start, order);
}

function insertionSort(
  items: Uint32Array,
  keys: Int32Array,
  from: number,
  to: number,
  order: KeyedOrder,
): void {
  for (let i = from + 1; i < to; i++) {
    const key = keys[i];
    if (keys[i - 1] < key) continue;
    const item = items[i];
    let j = i;
    for (; j > from; j--) {
      const before = keys[j - 1];
      if (before < key || (before === key && order.compare(item, items[j - 1]) >= 0)) break;
      keys[j] = before;
      items[j] = items[j - 1];
    }
    keys[j] = key;
    items[j] = item;
  }
}
