import { NONE, select } from "./graph.ts";
import { IntegerSet } from "./integer_set.ts";
import { canonicalLabel, FIRST_LABEL_KEY, smallInteger } from "./label.ts";
import { countNegatives, sortLabels } from "./labels/order.ts";
import { SpellingCache } from "./labels/spelling_cache.ts";
import { LabelStore } from "./labels/store.ts";
import { LabelTable, type Spans } from "./labels/table.ts";
import { checkVertexCount, MAX_LABEL_BYTES } from "./limits.ts";
import { Numbering, type Range } from "./numbering.ts";
import { thresholds } from "./thresholds.ts";

/** Half of V8's limit. */
export const MOST_MAP_ENTRIES = 2 ** 23;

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
  readonly #integers = new IntegerSet();
  readonly #isPlain: boolean;
  /** The labels while they are few; then `#table` takes them over. One `Map` holds only so many. */
  #maps = [new Map<string, number>()];
  readonly #store = new LabelStore();
  #table: LabelTable | undefined;
  #decodedCount = 0;
  /** The keys of spellings such as `3.0`, which are not their labels' own. */
  #aliases: SpellingCache | undefined;
  #sortedLabels: Uint32Array = new Uint32Array(0);

  /** Another thread's table gives both the same keys. The plain path keeps its labels in maps. */
  constructor(table?: LabelTable | "plain") {
    this.#isPlain = table === "plain";
    if (table !== "plain") this.#table = table;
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
    const areFew = (this.#decodedCount += starts.length) < thresholds.tableSpellings;
    if (!this.#table && (areFew || this.#isPlain)) {
      return starts.forEach((_, span) => keys[span] = this.add(decode(span)));
    }
    const oddCount = this.table().numberAll(spans, keys, "plain");
    const odd = select(oddCount > 0 ? starts.length : 0, (span) => keys[span] === NONE);
    for (let span = 0; span < starts.length; span++) keys[span] += FIRST_LABEL_KEY;
    if (oddCount === 0) return;
    const [oddStarts, oddEnds, oddKeys] = [starts, ends, keys].map((all) => picked(all, odd));
    (this.#aliases ??= new SpellingCache())
      .getAll(
        { bytes, starts: oddStarts, ends: oddEnds },
        oddKeys,
        (i) => this.add(decode(odd[i])),
      );
    odd.forEach((span, i) => keys[span] = oddKeys[i]);
  }

  /** The labels in the form that suits many, and that other threads can share. */
  table(): LabelTable {
    if (this.#table) return this.#table;
    this.#maps = [];
    return this.#table = LabelTable.of(this.#store);
  }

  /** Records that the vertex with this key is in the graph. */
  include(key: number): void {
    if (key < FIRST_LABEL_KEY) this.#integers.add(key);
  }

  includeAll(keys: Uint32Array, count: number): void {
    this.#integers.addAll(keys, count, FIRST_LABEL_KEY);
  }

  /** The small integers, in order. */
  integers(): Uint32Array {
    return this.#integers.list(new Uint32Array(this.#integers.extent().count));
  }

  /** While other threads read, this may be out of date as soon as it is given. */
  count(): number {
    return (this.#table ?? this.#store).count + this.#integers.extent().count;
  }

  hasLabels(): boolean {
    return (this.#table ?? this.#store).count > 0;
  }

  /** The vertices so far, with any range of integers that a header has declared. */
  numbering(declared?: Range): Numbering {
    if (!declared) return this.#numbered("exact");
    const { count, first, end } = this.#integers.extent();
    const declaredEnd = declared.first + declared.count;
    const isWithin = count === 0 || (first >= declared.first && end <= declaredEnd);
    if (isWithin && !this.hasLabels()) return new Numbering(declared);
    this.#integers.addRange(declared.first, declaredEnd);
    return this.#numbered("exact");
  }

  /** It may count a few absent integers as vertices, where that lets each key be its own number. */
  paddedNumbering(): Numbering {
    return this.#numbered("padded");
  }

  /** A padded numbering that leaves the labels as they came, and so cannot find one. */
  unorderedNumbering(): Omit<Numbering, "find"> {
    return this.#numbered("unordered");
  }

  #numbered(fit: "exact" | "padded" | "unordered"): Numbering {
    const labels = this.#table?.store() ?? this.#store.snapshot();
    const { count, first, end } = this.#integers.extent();
    checkVertexCount(count + labels.count);
    if (labels.count === 0) {
      if (fit !== "exact" && end <= 1.25 * count) return new Numbering({ first: 0, count: end });
      if (end - first === count) return new Numbering({ first, count });
    }
    if (fit === "unordered" && count === 0 && labels.cellCount <= 1.25 * labels.count) {
      return new Numbering({ first: FIRST_LABEL_KEY, count: labels.cellCount }, labels);
    }
    if (fit !== "unordered" && this.#sortedLabels.length < labels.count) {
      this.#sortedLabels = sortLabels(labels);
    }
    const sorted = fit === "unordered" ? labels.numbers() : this.#sortedLabels;
    const negatives = fit === "unordered" ? 0 : countNegatives(labels, sorted);
    const keys = this.#integers.list(new Uint32Array(count + labels.count), negatives);
    for (let i = 0; i < sorted.length; i++) {
      keys[i < negatives ? i : i + count] = FIRST_LABEL_KEY + sorted[i];
    }
    return new Numbering(keys, labels, negatives);
  }

  #keyOf(label: string, adds: boolean): number {
    const value = smallInteger(label);
    if (value !== NONE) return value;
    const isMapped = !this.#table && (this.#isPlain || this.#store.count < thresholds.tableLabels);
    const number = isMapped ? this.#inMap(label, adds) : this.#inTable(label, adds);
    return number === NONE ? NONE : FIRST_LABEL_KEY + number;
  }

  #inMap(label: string, adds: boolean): number {
    const maps = this.#maps;
    for (const map of maps) {
      const number = map.get(label);
      if (number !== undefined) return number;
    }
    if (!adds) return NONE;
    if (maps[0].size === MOST_MAP_ENTRIES) maps.unshift(new Map());
    const number = this.#store.append(encoder.encode(label));
    maps[0].set(label, number);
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
