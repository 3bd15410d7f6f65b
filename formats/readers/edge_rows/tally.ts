import type { MarksSeen } from "../../text/weight_text.ts";

/** What was noticed in some edge rows. Tallies from several threads add up. */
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
    otherUnit: number;
    legacyText: number;
  };
  marksSeen: MarksSeen;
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
      otherUnit: Infinity,
      legacyText: Infinity,
    },
    marksSeen: {},
  };
}

export function addTally({ counts, firstLines, marksSeen }: Tally, other: Tally): void {
  for (const key of keysOf(counts)) counts[key] += other.counts[key];
  for (const key of keysOf(firstLines)) {
    firstLines[key] = Math.min(firstLines[key], other.firstLines[key]);
  }
  for (const key of keysOf(other.marksSeen)) {
    if (!(marksSeen[key] && marksSeen[key].line < other.marksSeen[key]!.line)) {
      marksSeen[key] = other.marksSeen[key];
    }
  }
}

function keysOf<Fields extends object>(fields: Fields): (keyof Fields)[] {
  return Object.keys(fields) as (keyof Fields)[];
}
