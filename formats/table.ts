/** The one table that every source of rows goes through: text, or cells that have types already. */
import type { InputError } from "../core/errors.ts";
import type { Weight } from "../core/weight.ts";
import type { Dialect } from "./text/dialect.ts";
import type { MarksSeen } from "./text/weight_text.ts";

/** Rows, a block at a time. */
export interface Table {
  readonly cursor: Cursor;
  /** Moves the cursor to the next row, loading more as needed. */
  loadRow(): Promise<boolean>;
  /** Drops what the cursor has passed, and loads more. False if there is no more. */
  refill(): Promise<boolean>;
  /** Moves the cursor on to a line, to go on from there in a dialect. */
  skipTo(line: number, dialect?: Dialect): Promise<void>;
  /** Why there are fewer rows than there should be, as far as the end shows. */
  whyShort(): string;
  /**
   * Says which columns the tree depends on, and throws if one cannot be read. From then on the
   * others may come empty, unless it `keepsRest`.
   */
  use?(columns: readonly number[] | "all", keepsRest?: boolean): void;
}

/** A place in a block, and the row that was last read there. */
export interface Cursor {
  dialect: Dialect;
  /** The row's cells, up to the last that is not empty. */
  readonly width: number;
  /** The row's cells, trailing empty ones too. */
  readonly rawWidth: number;
  readonly rowLine: number;
  /** Where the next row is, in the block's own units. */
  readonly position: number;
  /** The line after that row. */
  readonly line: number;
  readonly isLastBlock: boolean;
  /** Filled in while the dialect's decimal mark is unsettled. */
  readonly marksSeen: MarksSeen;
  /** The first line on which a cell was not UTF-8. */
  legacyLine: number;
  onComment: ((comment: Comment) => void) | undefined;
  /** False if the block holds no more rows. */
  nextRow(): boolean;
  /** Reads again some of the `count` rows that a short cut has just taken from `position` on. */
  revisit(position: number, count: number, rows: Int32Array, visit: (pick: number) => void): void;
  /** A cell as text; empty if the row has no such cell. */
  text(cell: number): string;
  /** A cell as a weight; NaN if it marks a missing edge. */
  weight(cell: number): Weight;
  cells(): string[];
  isQuoted(cell: number): boolean;
  error(reason: string): InputError;
  /** Ends the block before its last row, if that passes a test, until `release` is called. */
  holdLastRow(test: (row: LastRow) => boolean): LastRow & { release(): void } | undefined;
}

export interface LastRow {
  readonly cells: readonly string[];
  /** Set if a sheet has an empty row above it. */
  readonly standsApart?: boolean;
}

/** A line that starts with `#` or `%`. */
export interface Comment {
  /** With that mark. */
  readonly text: string;
  readonly line: number;
}

/** Thrown in place of more rows, where a reading is being tried on a sample. */
export class EndOfSample extends Error {}
