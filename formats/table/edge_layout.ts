import type { Dialect } from "../text/scanner.ts";

/** What the rows of an edge table hold. Plain data, so that it can be posted to another thread. */
export interface EdgeLayout {
  readonly dialect: Dialect;
  readonly source: number;
  readonly target: number;
  /** `NONE` if every weight is 1. */
  readonly weight: number;
  /** The most cells a row may have. */
  readonly width: number;
  /** The fewest. */
  readonly fewest: number;
  /** If vertices are numbers, their range. */
  readonly ids?: { readonly least: number; readonly most: number };
  /**
   * If set, edge rows start with this letter, and rows that start with `ignored` are passed over.
   */
  readonly tag?: { readonly edge: string; readonly ignored: string };
  /** The header's cells and first bytes, to know it again where files were joined end to end. */
  readonly header?: { readonly cells: readonly string[]; readonly start: Uint8Array };
  /** Whether labels carry the apostrophe that the `csv` writer puts before a formula. */
  readonly guarded?: boolean;
  /** Set if the rows are a sparse matrix's entries. */
  readonly matrix?: { readonly zeroIsEdge: boolean; readonly skew: boolean };
}

/** What was noticed in some rows. Tallies from several threads add up. */
export interface Tally {
  readonly counts: {
    rows: number;
    missing: number;
    /** Comments that look like edges. */
    commented: number;
    /** For a sparse matrix: entries on each side of the diagonal, and their `directedHash` sum. */
    above: number;
    below: number;
    imbalance: number;
  };
  /** Where each thing first happens; infinite if it never does. */
  readonly firstLines: {
    missing: number;
    commented: number;
    leastId: number;
    mostId: number;
    repeatedHeader: number;
    legacyText: number;
  };
}

export function emptyTally(): Tally {
  return {
    counts: { rows: 0, missing: 0, commented: 0, above: 0, below: 0, imbalance: 0 },
    firstLines: {
      missing: Infinity,
      commented: Infinity,
      leastId: Infinity,
      mostId: Infinity,
      repeatedHeader: Infinity,
      legacyText: Infinity,
    },
  };
}

export function addTally({ counts, firstLines }: Tally, other: Tally): void {
  for (const key of Object.keys(counts) as (keyof Tally["counts"])[]) {
    counts[key] += other.counts[key];
  }
  for (const key of Object.keys(firstLines) as (keyof Tally["firstLines"])[]) {
    firstLines[key] = Math.min(firstLines[key], other.firstLines[key]);
  }
}
