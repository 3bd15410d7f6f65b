import type { MatrixCells } from "./cells.ts";
import type { Run } from "../../text/number_rows.ts";

const COLUMNS_AT_ONCE = 256;

/**
 * Holds back the cells of columns whose labels are still to come. Ties are settled by label, so a
 * matrix that is labelled only down its side cannot hand on a cell before its column's row.
 */
export class WaitingCells {
  readonly #cells: MatrixCells;
  readonly #keys: readonly number[] | undefined;
  /** By group of columns. */
  readonly #groups: { row: number; firstColumn: number; run: Run }[][] = [];
  #groupsDone = 0;

  constructor(cells: MatrixCells, keys: readonly number[] | undefined) {
    this.#cells = cells;
    this.#keys = keys;
  }

  add(row: number, column: number, { values, exact, from, to }: Run): void {
    const known = this.#keys?.length ?? Infinity;
    let at = Math.min(to, from + Math.max(0, known - column));
    this.#cells.add(row, column, { values, exact, from, to: at });
    while (at < to) {
      const firstColumn = column + at - from;
      const group = Math.floor(firstColumn / COLUMNS_AT_ONCE);
      const end = Math.min(to, at + (group + 1) * COLUMNS_AT_ONCE - firstColumn);
      const run = {
        values: values.slice(at, end),
        exact: exact.slice(at, end),
        from: 0,
        to: end - at,
      };
      (this.#groups[group] ??= []).push({ row, firstColumn, run });
      at = end;
    }
    this.addKnown(false);
  }

  addKnown(all: boolean): void {
    const ready = all ? Infinity : Math.floor((this.#keys?.length ?? 0) / COLUMNS_AT_ONCE);
    for (; this.#groupsDone < Math.min(ready, this.#groups.length); this.#groupsDone++) {
      const group = this.#groups[this.#groupsDone]?.splice(0) ?? [];
      for (const { row, firstColumn, run } of group) this.#cells.add(row, firstColumn, run);
    }
  }
}
