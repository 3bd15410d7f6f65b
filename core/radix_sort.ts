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
  const sort = { items, order, keys: new Int32Array(count), spare: new Int32Array(2 * count) };
  // Ranges still to sort, as from, to, and the level that breaks ties among their present keys.
  const pending = [0, count, order.fillKeys(items, sort.keys, 0, count, firstLevel)];
  while (pending.length > 0) {
    const nextLevel = pending.pop()!;
    const to = pending.pop()!;
    const from = pending.pop()!;
    if (to - from <= SHORT_RANGE) {
      insertionSort(sort, from, to);
      continue;
    }
    const buckets = distribute(sort, from, to);
    if (buckets > 1) {
      finishBuckets(sort, from, buckets, (...long) => pending.push(...long, nextLevel));
    } else if (nextLevel !== LAST_LEVEL) {
      pending.push(from, to, order.fillKeys(items, sort.keys, from, to, nextLevel));
    }
  }
}

interface Sort {
  readonly items: Uint32Array;
  readonly order: KeyedOrder;
  readonly keys: Int32Array;
  /** Two words an item: its key, and itself. */
  readonly spare: Int32Array;
}

/** The digit of a key is `key >> shift & mask ^ flip`. */
type Digit = Record<"shift" | "mask" | "flip", number>;

/** Groups a range by the top digit in which its keys differ, and returns the number of buckets. */
function distribute(sort: Sort, from: number, to: number): number {
  const keyBits = 32 - Math.clz32(differingBits(sort, from, to));
  if (keyBits === 0) return 1;
  const digitBits = Math.min(keyBits, MOST_DIGIT_BITS, 32 - Math.clz32(to - from));
  // Where the digit holds the sign bit, flipping that puts the negative keys first.
  const flip = keyBits === 32 ? 1 << digitBits - 1 : 0;
  const digit = { shift: keyBits - digitBits, mask: (1 << digitBits) - 1, flip };

  // A function for each loop, so that the compiler optimizes each as soon as it is hot.
  countDigits(sort, from, to, digit);
  countsToStarts(bucketEnds, digit.mask + 1);
  scatter(sort, from, to, digit);
  copyBack(sort, from, to);
  return digit.mask + 1;
}

function differingBits({ keys }: Sort, from: number, to: number): number {
  const first = keys[from];
  let differing = 0;
  for (let i = from; i < to; i++) differing |= keys[i] ^ first;
  return differing;
}

function countDigits({ keys }: Sort, from: number, to: number, { shift, mask, flip }: Digit): void {
  const counts = bucketEnds.fill(0, 0, mask + 1);
  for (let i = from; i < to; i++) counts[keys[i] >> shift & mask ^ flip]++;
}

/** Turns the sizes of consecutive groups into their starts. */
export function countsToStarts(counts: Int32Array, length: number): void {
  for (let i = 0, start = 0; i < length; i++) {
    const count = counts[i];
    counts[i] = start;
    start += count;
  }
}

function scatter({ items, keys, spare }: Sort, from: number, to: number, digit: Digit): void {
  const { shift, mask, flip } = digit;
  for (let i = from; i < to; i++) {
    const key = keys[i];
    const slot = 2 * bucketEnds[key >> shift & mask ^ flip]++;
    spare[slot] = key;
    spare[slot + 1] = items[i];
  }
}

function copyBack({ items, keys, spare }: Sort, from: number, to: number): void {
  for (let i = from, slot = 0; i < to; i++, slot += 2) {
    keys[i] = spare[slot];
    items[i] = spare[slot + 1];
  }
}

/** Queues the long buckets, and sorts each stretch of short ones in a single sweep. */
function finishBuckets(
  sort: Sort,
  from: number,
  buckets: number,
  queue: (start: number, end: number) => void,
): void {
  let stretchStart = from;
  let start = from;
  for (let digit = 0; digit < buckets; digit++) {
    const end = from + bucketEnds[digit];
    if (end - start > SHORT_RANGE) {
      insertionSort(sort, stretchStart, start);
      queue(start, end);
      stretchStart = end;
    }
    start = end;
  }
  insertionSort(sort, stretchStart, start);
}

function insertionSort({ items, keys, order }: Sort, from: number, to: number): void {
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
