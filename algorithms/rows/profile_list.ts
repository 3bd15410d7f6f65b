import { InputError } from "../../core/errors.ts";
import { grouped } from "../../core/wording.ts";
import { hashWords } from "../../core/bits.ts";
import type { Points, Profiles } from "./metric.ts";

/** In place of an allele. */
const UNKNOWN = 0;
const MOST_ALLELES = 2 ** 16 - 1;
const SLOT_WORDS = 4;
const ROWS_PER_BUFFER = 64;

/** Gathers profiles, and recodes each locus's alleles to 1, 2, 3... as it meets them. */
export class ProfileList {
  readonly #rows: Uint16Array[] = [];
  /** Each locus's first allele, which most of its cells hold, and how many it has. */
  readonly #first: Int32Array;
  readonly #alleleCounts: Uint16Array;
  /** A hash table with linear probing. A slot is a locus, an allele and its code; 0 if it is empty. */
  #slots: Int32Array = new Int32Array(SLOT_WORDS << 10);
  #slotsUsed = 0;
  readonly #others: Int32Array;
  #buffer: Uint16Array = new Uint16Array(0);

  constructor(locusCount: number) {
    this.#first = new Int32Array(locusCount);
    this.#others = new Int32Array(locusCount);
    this.#alleleCounts = new Uint16Array(locusCount);
  }

  get locusCount(): number {
    return this.#first.length;
  }

  /** Adds a row of integers that are equal just where the alleles are. Returns how many are unknown. */
  add(alleles: Int32Array): number {
    const first = this.#first;
    const { length } = first;
    if (this.#buffer.length < length) this.#buffer = new Uint16Array(length * ROWS_PER_BUFFER);
    const row = this.#buffer.subarray(0, length);
    this.#buffer = this.#buffer.subarray(length);
    this.#rows.push(row);
    // Listing the other alleles first spares a branch that cannot be predicted, and lets their
    // cache misses overlap.
    const others = this.#others;
    let count = 0;
    let unknown = 0;
    for (let locus = 0; locus < length; locus++) {
      const isKnown = row[locus] = +(alleles[locus] !== UNKNOWN);
      unknown += 1 - isKnown;
      others[count] = locus;
      count += isKnown & +(alleles[locus] !== first[locus]);
    }
    for (let i = 0; i < count; i++) row[others[i]] = this.#codeOf(others[i], alleles[others[i]]);
    return unknown;
  }

  finish(): Profiles {
    return { count: this.#rows.length, alleles: this.#rows };
  }

  #codeOf(locus: number, allele: number): number {
    const slot = slotOf(this.#slots, locus, allele);
    return this.#slots[slot + 2] || this.#define(slot, locus, allele);
  }

  #define(slot: number, locus: number, allele: number): number {
    const code = ++this.#alleleCounts[locus];
    if (code > MOST_ALLELES) {
      throw new InputError(`a locus has more than the limit of ${grouped(MOST_ALLELES)} alleles`);
    }
    if (code === 1) this.#first[locus] = allele;
    const slots = this.#slots;
    slots[slot] = locus;
    slots[slot + 1] = allele;
    slots[slot + 2] = code;
    if (2 * SLOT_WORDS * ++this.#slotsUsed > slots.length) this.#slots = rehashed(slots);
    return code;
  }
}

function slotOf(slots: Int32Array, locus: number, allele: number): number {
  const mask = slots.length - SLOT_WORDS;
  let slot = hashWords(locus, allele, 0) & mask;
  while (slots[slot + 2] !== 0 && (slots[slot] !== locus || slots[slot + 1] !== allele)) {
    slot = slot + SLOT_WORDS & mask;
  }
  return slot;
}

function rehashed(old: Int32Array): Int32Array {
  const slots = new Int32Array(4 * old.length);
  for (let from = 0; from < old.length; from += SLOT_WORDS) {
    if (old[from + 2] === 0) continue;
    const slot = slotOf(slots, old[from], old[from + 1]);
    for (let word = 0; word < SLOT_WORDS; word++) slots[slot + word] = old[from + word];
  }
  return slots;
}

/** Points as profiles in which each different number is an allele, and none is unknown. */
export function profilesOfValues({ count, dimensions, coordinates }: Points): Profiles {
  const numbers = new Map<number, number>();
  const numberOf = (value: number): number =>
    numbers.get(value) ?? numbers.set(value, numbers.size + 1).size;
  const list = new ProfileList(dimensions);
  for (let row = 0; row < count; row++) {
    list.add(
      Int32Array.from(coordinates.subarray(row * dimensions, (row + 1) * dimensions), numberOf),
    );
  }
  return list.finish();
}
