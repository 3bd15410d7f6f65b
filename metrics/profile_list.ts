import { InputError } from "../diagnostics/errors.ts";
import { grouped } from "../diagnostics/wording.ts";
import type { Points, Profiles } from "./metric.ts";

/** In place of an allele. */
const UNKNOWN = 0;
const MOST_ALLELES = 2 ** 16 - 1;
const ROWS_PER_BUFFER = 64;

/** Gathers profiles, and recodes each locus's alleles to 1, 2, 3... as it meets them. */
export class ProfileList {
  readonly #rows: Uint16Array[] = [];
  readonly #codes: Map<number, number>[];
  /** Each locus's first allele and its last other one: most cells are one of the two. */
  readonly #first: Int32Array;
  readonly #recent: Int32Array;
  readonly #recentCode: Uint16Array;
  #buffer: Uint16Array = new Uint16Array(0);

  constructor(locusCount: number) {
    this.#codes = Array.from({ length: locusCount }, () => new Map());
    this.#first = new Int32Array(locusCount);
    this.#recent = new Int32Array(locusCount);
    this.#recentCode = new Uint16Array(locusCount);
  }

  /** Adds a row of integers that are equal just where the alleles are. Returns how many are unknown. */
  add(alleles: Int32Array): number {
    const { length } = this.#first;
    if (this.#buffer.length < length) this.#buffer = new Uint16Array(length * ROWS_PER_BUFFER);
    const row = this.#buffer.subarray(0, length);
    this.#buffer = this.#buffer.subarray(length);
    this.#rows.push(row);
    const first = this.#first;
    const recent = this.#recent;
    let unknown = 0;
    for (let locus = 0; locus < length; locus++) {
      const allele = alleles[locus];
      if (allele === UNKNOWN) unknown++;
      else if (allele === first[locus]) row[locus] = 1;
      else {row[locus] = allele === recent[locus]
          ? this.#recentCode[locus]
          : this.#codeOf(locus, allele);}
    }
    return unknown;
  }

  finish(): Profiles {
    return { count: this.#rows.length, alleles: this.#rows };
  }

  #codeOf(locus: number, allele: number): number {
    const codes = this.#codes[locus];
    let code = codes.get(allele);
    if (code === undefined) codes.set(allele, code = codes.size + 1);
    if (code > MOST_ALLELES) {
      throw new InputError(`a locus has more than the limit of ${grouped(MOST_ALLELES)} alleles`);
    }
    if (code === 1) this.#first[locus] = allele;
    this.#recent[locus] = allele;
    return this.#recentCode[locus] = code;
  }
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
