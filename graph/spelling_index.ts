import { NONE } from "./graph.ts";
import { hashWords } from "./bits.ts";
import { LabelStore } from "./label_store.ts";

/** Spellings up to this long sit in the slot itself, so finding one costs one cache miss. */
const INLINE_BYTES = 11;
const LONG = 1 << 30;
const GROUP = 256;

/**
 * Finds the value for a spelling that is met for the first time; `position` is its place in the
 * batch.
 */
export type Define = (start: number, end: number, position: number) => number;

// Differs from run to run, so that no file can be made to collide. Results never depend on it.
const SEED = Math.random() * 2 ** 30 | 0;

const groupWords = new Int32Array(3 * GROUP);
const groupHashes = new Int32Array(GROUP);
const oneWords = new Int32Array(3);

/**
 * A hash table from byte strings to integers, with linear probing.
 *
 * A slot is four words: three that identify the spelling, and the value. A short spelling is its
 * bytes and length. A long one is its hash, its number in `#long`, and its length.
 */
export class SpellingIndex {
  #slots: Int32Array = new Int32Array(4 * 8);
  #count = 0;
  readonly #long = new LabelStore();
  /** Keeps the compiler from dropping the reads that only warm the cache. */
  warmed = 0;

  get(bytes: Uint8Array, start: number, end: number): number {
    const hash = fingerprint(bytes, start, end, oneWords, 0);
    const slot = this.#probe(hash, oneWords, 0, bytes, start);
    return this.#slots[slot + 2] === 0 ? NONE : this.#slots[slot + 3];
  }

  set(bytes: Uint8Array, start: number, end: number, value: number): void {
    if (8 * (this.#count + 1) > this.#slots.length) this.#grow();
    const hash = fingerprint(bytes, start, end, oneWords, 0);
    const slot = this.#probe(hash, oneWords, 0, bytes, start);
    const slots = this.#slots;
    if (slots[slot + 2] === 0) {
      slots[slot + 1] = oneWords[2] & LONG ? this.#long.append(bytes, start, end) : oneWords[1];
      slots[slot] = oneWords[0];
      slots[slot + 2] = oneWords[2];
      this.#count++;
    }
    slots[slot + 3] = value;
  }

  /**
   * Looks up `bytes[starts[i]..ends[i])` into `values[i]`. Working in groups lets the processor
   * wait for many slots at once rather than for each in turn.
   */
  getAll(
    bytes: Uint8Array,
    starts: Int32Array,
    ends: Int32Array,
    values: Int32Array,
    define: Define,
  ): void {
    for (let first = 0; first < starts.length; first += GROUP) {
      const size = Math.min(GROUP, starts.length - first);
      for (let i = 0; i < size; i++) {
        groupHashes[i] = fingerprint(bytes, starts[first + i], ends[first + i], groupWords, 3 * i);
      }
      this.#warm(size);
      for (let i = 0, at = first; i < size; i++, at++) {
        const slot = this.#probe(groupHashes[i], groupWords, 3 * i, bytes, starts[at]);
        const slots = this.#slots;
        values[at] = slots[slot + 2] === 0 ? define(starts[at], ends[at], at) : slots[slot + 3];
      }
    }
  }

  #warm(size: number): void {
    const slots = this.#slots;
    const mask = slots.length - 4;
    let sum = 0;
    for (let i = 0; i < size; i++) sum ^= slots[(groupHashes[i] & mask) + 2];
    if (this.#long.count > 0) {
      const { bytes, offsets } = this.#long;
      for (let i = 0; i < size; i++) {
        const slot = groupHashes[i] & mask;
        if (slots[slot + 2] & LONG) sum ^= bytes[offsets[slots[slot + 1]]];
      }
    }
    this.warmed = sum & 0xff;
  }

  /** The slot that holds a spelling, or the empty one where it belongs. */
  #probe(hash: number, words: Int32Array, at: number, bytes: Uint8Array, start: number): number {
    const slots = this.#slots;
    const mask = slots.length - 4;
    const tag = words[at + 2];
    for (let slot = hash & mask;; slot = (slot + 4) & mask) {
      if (slots[slot] === words[at] && slots[slot + 2] === tag) {
        const second = slots[slot + 1];
        if (tag & LONG ? this.#spells(second, bytes, start) : second === words[at + 1]) return slot;
      } else if (slots[slot + 2] === 0) return slot;
    }
  }

  #spells(index: number, bytes: Uint8Array, start: number): boolean {
    const { bytes: stored, offsets } = this.#long;
    for (let at = offsets[index], end = offsets[index + 1]; at < end; at++) {
      if (stored[at] !== bytes[start++]) return false;
    }
    return true;
  }

  #grow(): void {
    const old = this.#slots;
    const slots = this.#slots = new Int32Array(old.length * (old.length < 1 << 23 ? 8 : 2));
    const mask = slots.length - 4;
    for (let from = 0; from < old.length; from += 4) {
      const tag = old[from + 2];
      if (tag === 0) continue;
      let slot = (tag & LONG ? old[from] : mix(old[from], old[from + 1], tag)) & mask;
      while (slots[slot + 2] !== 0) slot = (slot + 4) & mask;
      for (let word = 0; word < 4; word++) slots[slot + word] = old[from + word];
    }
  }
}

/** Writes a spelling's three identifying words, and returns its hash. It must not be empty. */
function fingerprint(
  bytes: Uint8Array,
  start: number,
  end: number,
  words: Int32Array,
  at: number,
): number {
  const length = end - start;
  if (length > INLINE_BYTES) {
    let hash = length;
    for (; end - start > 8; start += 8) {
      hash = mix(hash, word(bytes, start), word(bytes, start + 4));
    }
    words[at + 2] = LONG | length;
    return words[at] = mix(hash, word(bytes, end - 8), word(bytes, end - 4));
  }
  // Words may overlap: with the length beside them, they still determine the spelling.
  let first = 0;
  let second = 0;
  let tag = length << 24;
  if (length < 4) {
    first = bytes[start] | bytes[start + (length >> 1)] << 8 | bytes[end - 1] << 16;
  } else {
    first = word(bytes, start);
    second = word(bytes, end - 4);
    if (length > 8) tag |= word(bytes, start + 4) & 0xffffff;
  }
  words[at] = first;
  words[at + 1] = second;
  words[at + 2] = tag;
  return mix(first, second, tag);
}

function word(bytes: Uint8Array, at: number): number {
  return bytes[at] | bytes[at + 1] << 8 | bytes[at + 2] << 16 | bytes[at + 3] << 24;
}

function mix(a: number, b: number, c: number): number {
  return hashWords(a ^ SEED, b, c);
}
