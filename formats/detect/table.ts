/** An input's first rows, as cells: all that detection sees of it. */
import { InputError } from "../../core/errors.ts";
import type { ReadOptions } from "../options.ts";
import { CR, LF } from "../text/ascii.ts";
import type { Sample } from "../text/input.ts";
import { type Dialect, Scanner } from "../text/scanner.ts";

export interface Row {
  /** Up to the last cell that is not empty. */
  readonly cells: readonly string[];
  /** Trailing empty cells included. */
  readonly rawWidth: number;
  readonly quoted: readonly boolean[];
  readonly line: number;
  /** Its first line's first bytes, as they are written. */
  readonly start: Uint8Array;
  /** The comments between the row before and this one. */
  readonly comments: readonly Comment[];
}

export interface Comment {
  /** With its `#` or `%`. */
  readonly text: string;
  readonly line: number;
}

export interface SplitRows {
  readonly dialect: Dialect;
  readonly rows: readonly Row[];
  /** Whether the rows are all there are. */
  readonly complete: boolean;
}

export interface Table extends SplitRows {
  /** The options that would fix its dialect. */
  readonly options: ReadOptions;
  /** Whether the rows are just as lexmst writes a tree. */
  readonly isOwnOutput: boolean;
  /** What the rows were split from, for the few decisions that need more of them. */
  readonly sample: Sample;
}

/** How many rows of title may stand above a table. */
export const MOST_TITLE_ROWS = 12;
/** Enough rows to tell a table's shape, however wide it is. */
export const FEWEST_ROWS = 8;
const SAMPLE_CELLS = 1000;

/** About `cellBudget` cells' worth of rows. */
export function splitRows(sample: Sample, dialect: Dialect, cellBudget = SAMPLE_CELLS): SplitRows {
  const rows: Row[] = [];
  for (const all = eachRow(sample, dialect); cellBudget > 0 || rows.length < FEWEST_ROWS;) {
    const next = all.next();
    if (next.done) return { dialect, rows, complete: next.value };
    rows.push(next.value);
    cellBudget -= next.value.cells.length;
  }
  return { dialect, rows, complete: false };
}

/** Every row of a sample. Returns whether they are all the rows of the input. */
export function* eachRow(sample: Sample, dialect: Dialect): Generator<Row, boolean> {
  const scanner = new Scanner().load(
    sample.bytes,
    0,
    sample.bytes.length,
    sample.line,
    sample.isLast,
  );
  scanner.dialect = dialect;
  let comments: Comment[] = [];
  scanner.onComment = (start, end) =>
    comments.push({ text: scanner.decode(start, end, 0), line: scanner.line });
  try {
    for (; scanner.nextRow(); comments = []) {
      const cells = scanner.cells();
      const quoted = cells.map((_, cell) => scanner.isQuoted(cell));
      const { rawWidth, rowLine: line, rowStart } = scanner;
      let end = rowStart;
      while (end < rowStart + 16 && sample.bytes[end] !== LF && sample.bytes[end] !== CR) end++;
      yield { cells, quoted, rawWidth, line, start: sample.bytes.slice(rowStart, end), comments };
    }
    return sample.isLast;
  } catch (error) {
    // The separator may be the wrong one. If it is right, reading will meet the error again.
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The commonest number of cells in a row; the greater, if two are as common. */
export function usualWidth(rows: readonly Row[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

export function widestOf(rows: readonly Row[]): number {
  return rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
}
