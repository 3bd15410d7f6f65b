import { MAX_LABEL_BYTES } from "../diagnostics/limits.ts";
import { bitCount } from "./bits.ts";
import { NONE, select } from "./graph.ts";
import { canonicalLabel, isInteger } from "./label.ts";
import { countNegatives, sortLabels } from "./labels/order.ts";
import { SpellingCache } from "./labels/spelling_cache.ts";
import { LabelStore } from "./labels/store.ts";
import { LabelTable, type Spans } from "./labels/table.ts";
import { FIRST_LABEL_KEY, Numbering } from "./numbering.ts";
import { grown } from "./scratch.ts";

/** Up to so many labels, or spellings from a file, a map costs less than a table does to set up. */
const MOST_MAPPED = 1 << 16;
const MOST_DECODED = 1 << 13;

const encoder = new TextEncoder();
/** For looking up a single label. */
const one = {
  bytes: new Uint8Array(0),
  starts: new Int32Array(1),
  ends: new Int32Array(1),
  numbers: new Int32Array(1),
};

/**
 * The vertices met so far. Each has a key that never changes: a small integer is its own key, and
 * any other label gets `FIRST_LABEL_KEY` plus its number in a `LabelStore`.
 */
export class VertexTable {
  /** One bit for each small integer. */
  #present: Int32Array = new Int32Array(8);
  /** The labels while they are few; then `#table` takes them over. */
  readonly #mapped = new Map<string, number>();
  readonly #store = new LabelStore();
  #table: LabelTable | undefined;
  #decodedCount = 0;
  /** The keys of spellings such as `3.0`, which are not their labels' own. */
  #aliases: SpellingCache | undefined;
  /** Set once most of a batch has needed that, so that the table is no longer asked first. */
  #areMostlyOdd = false;
  #sortedLabels: Uint32Array = new Uint32Array(0);

  /** Another thread's table gives both the same keys. */
  constructor(table?: LabelTable) {
    this.#table = table;
  }

  /** Adds a vertex if it is new, and returns its key. */
  add(text: string): number {
    const key = this.#keyOf(canonicalLabel(text), true);
    this.include(key);
    return key;
  }

  /** The key a canonical label has, or `NONE`. A small integer has one even if it is absent. */
  find(label: string): number {
    return label === "" ? NONE : this.#keyOf(label, false);
  }

  /** Whether a label that is not a small integer has been added. */
  has(text: string): boolean {
    return this.find(canonicalLabel(text)) >= FIRST_LABEL_KEY;
  }

  /**
   * Finds the keys of many labels, as a file spells them. In a large graph, `decode` is asked only
   * about a new spelling that is not plainly canonical.
   */
  addSpelled(spans: Spans, keys: Int32Array, decode: (span: number) => string): void {
    const { bytes, starts, ends } = spans;
    if (!this.#table && (this.#decodedCount += starts.length) < MOST_DECODED) {
      return starts.forEach((_, span) => keys[span] = this.add(decode(span)));
    }
    const oddCount = this.#areMostlyOdd ? Infinity : this.table().numberAll(spans, keys, "plain");
    this.#areMostlyOdd = oddCount > starts.length / 2;
    if (this.#areMostlyOdd) return this.#addOdd(spans, keys, decode);
    const odd = select(oddCount > 0 ? starts.length : 0, (span) => keys[span] === NONE);
    for (let span = 0; span < starts.length; span++) keys[span] += FIRST_LABEL_KEY;
    if (oddCount === 0) return;
    const [oddStarts, oddEnds, oddKeys] = [starts, ends, keys].map((all) => picked(all, odd));
    this.#addOdd({ bytes, starts: oddStarts, ends: oddEnds }, oddKeys, (i) => decode(odd[i]));
    odd.forEach((span, i) => keys[span] = oddKeys[i]);
  }

  /** The labels in the form that suits many, and that other threads can share. */
  table(): LabelTable {
    if (this.#table) return this.#table;
    const store = this.#store;
    const labels = new Int32Array(store.numbers());
    const starts = labels.map((label) => store.startOf(label));
    const ends = labels.map((label, i) => starts[i] + store.lengthOf(label));
    // Coming in the same order, they get the same numbers.
    (this.#table = new LabelTable()).numberAll(
      { bytes: store.bytes, starts, ends },
      labels,
      "all",
    );
    this.#mapped.clear();
    return this.#table;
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

  hasLabels(): boolean {
    return (this.#table ?? this.#store).count > 0;
  }

  count(): number {
    const present = this.#present;
    let count = (this.#table ?? this.#store).count;
    for (let word = 0; word < present.length; word++) count += bitCount(present[word]);
    return count;
  }

  /**
   * Numbers the vertices from 0; valid until another is added. A padded numbering may count a few
   * absent integers as vertices, where that lets each key be its own number. An unordered one is
   * padded, and also leaves the labels as they came, rather than in vertex order.
   */
  numbering(fit: "exact" | "padded" | "unordered" = "exact"): Numbering {
    const labels = this.#table?.store() ?? this.#store;
    if (fit !== "unordered" && this.#sortedLabels.length < labels.count) {
      this.#sortedLabels = sortLabels(labels, this.#sortedLabels);
    }
    const sortedLabels = fit === "unordered" ? labels.numbers() : this.#sortedLabels;
    const negatives = fit === "unordered" ? 0 : countNegatives(labels, sortedLabels);
    const findKey = (label: string): number => this.find(label);
    const vertices = { present: this.#present, labels, sortedLabels, negatives, findKey };
    return new Numbering(vertices, fit !== "exact");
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

  #addOdd(spans: Spans, keys: Int32Array, decode: (span: number) => string): void {
    (this.#aliases ??= new SpellingCache()).getAll(spans, keys, (span) => this.add(decode(span)));
  }

  #keyOf(label: string, adds: boolean): number {
    const value = label.length < 10 && isInteger(label) ? Number(label) : NONE;
    if (value >= 0 && value < FIRST_LABEL_KEY) return value;
    const isMapped = !this.#table && this.#mapped.size < MOST_MAPPED;
    const number = isMapped ? this.#inMap(label, adds) : this.#inTable(label, adds);
    return number === NONE ? NONE : FIRST_LABEL_KEY + number;
  }

  #inMap(label: string, adds: boolean): number {
    let number = this.#mapped.get(label) ?? NONE;
    if (number === NONE && adds) {
      this.#mapped.set(label, number = this.#store.append(encoder.encode(label)));
    }
    return number;
  }

  #inTable(label: string, adds: boolean): number {
    if (3 * label.length > one.bytes.length) one.bytes = new Uint8Array(3 * label.length);
    one.ends[0] = encoder.encodeInto(label, one.bytes).written;
    if (!adds && one.ends[0] > MAX_LABEL_BYTES) return NONE;
    this.table().numberAll(one, one.numbers, adds ? "all" : "none");
    return one.numbers[0];
  }
}

function picked(values: Int32Array, places: Uint32Array): Int32Array {
  const picks = new Int32Array(places.length);
  for (let i = 0; i < picks.length; i++) picks[i] = values[places[i]];
  return picks;
}
