/** What a source of typed cells knows of its table. None of it is ever guessed at. */
import type { Drawing } from "../../algorithms/lines/packed_line.ts";
import type { ReadOptions } from "../options.ts";
import type { Origin } from "../text/byte_source.ts";

/** Null and NaN are empty. A list is a point's coordinates, or a tuple that names a vertex. */
export type Cell = number | bigint | string | null | ArrayLike<number>;

export interface TypedTable {
  /** Which table it is, for the summary. */
  readonly summary: string;
  /** The columns' names, if it has any apart from its rows. */
  readonly names?: readonly string[];
  readonly rowCount?: number;
  /** A sheet's name. People lay those out, so they may have titles, a header and totals, as text may. */
  readonly sheet?: string;
  /** Any part of the reading that the source's own structure fixes. */
  readonly fixed?: ReadOptions;
  /** Whether it is only the first rows of a table. */
  readonly isPartial?: boolean;
  /** Set if `blocks` can be called just once, as it reads from a stream. */
  readonly isReadOnce?: boolean;
  readonly warning?: string;
  /** Whether its first column is a frame's index, and so names the rows. */
  readonly hasIndex?: boolean;
  /** By column: why its cells cannot be trusted. That is an error only if the column is used. */
  readonly faults?: readonly (string | undefined)[];
  /** Set if its rows are GeoJSON features. Their geometry is then its last column. */
  readonly layer?: FeatureLayer;
  /** Set if threads can share it by row groups: the Parquet files, for them to open. */
  readonly parts?: readonly PartOrigin[];
  /**
   * `needed` gives the columns that matter, once that is known. A table that has `parts` gives only
   * the groups whose numbers `claim` returns, which must rise.
   */
  blocks(
    needed: () => readonly number[] | undefined,
    claim?: () => number,
  ): Iterator<Block> | AsyncIterator<Block>;
  /** A row's line in its file, if that is not its place in the table. Costly, so asked only for messages. */
  lineOf?(row: number): number;
}

export interface PartOrigin {
  /** Below the table's folder. */
  readonly path: string;
  readonly origin: Origin;
}

export interface FeatureLayer {
  readonly system: string;
  /** A row's line, or its WKT if that is not plainly sound. */
  geometryAt(row: number): Drawing | string;
  cellsAt(row: number): string[];
  /** Its feature as it was written. */
  featureAt(row: number): string;
}

/** Some rows. It is valid until the next block is asked for. */
export interface Block {
  readonly length: number;
  /** Its place in the table, if rows before it may have gone to other threads. */
  readonly firstRow?: number;
  row(index: number): ArrayLike<Cell>;
  /** Set if it is held by column. One that is not needed may be absent. */
  readonly columns?: readonly (ArrayLike<Cell> | undefined)[];
  /** Set if it is nothing but numbers, row after row. */
  readonly numbers?: Float64Array;
}

export function blockOfRows(rows: readonly ArrayLike<Cell>[]): Block {
  return { length: rows.length, row: (index) => rows[index] };
}

export function blockOfColumns(length: number, columns: NonNullable<Block["columns"]>): Block {
  return { length, columns, row: (index) => columns.map((column) => column?.[index] ?? null) };
}

export function blockOfNumbers(numbers: Float64Array, width: number): Block {
  const row = (index: number): Float64Array => numbers.subarray(index * width, (index + 1) * width);
  return { length: numbers.length / width, numbers, row };
}

/** In a table that threads share. */
export const MOST_BLOCK_ROWS = 8192;
const ROWS_PER_BLOCK = 256;

/** The blocks of a table that is held row by row. */
export function* blocksOf(
  count: number,
  rowAt: (row: number) => ArrayLike<Cell>,
): Generator<Block> {
  for (let first = 0; first < count; first += ROWS_PER_BLOCK) {
    const length = Math.min(ROWS_PER_BLOCK, count - first);
    yield { length, row: (index) => rowAt(first + index) };
  }
}

/** A table's first blocks, as a table of about so many cells. `onCut` hears if there are more. */
export function firstCells(table: TypedTable, mostCells: number, onCut: () => void): TypedTable {
  async function* blocks(needed: () => readonly number[] | undefined): AsyncGenerator<Block> {
    const all = table.blocks(needed);
    for (let cells = 0, next = await all.next(); !next.done; next = await all.next()) {
      if (cells >= mostCells) return onCut();
      if (next.value.length > 0) cells += next.value.length * next.value.row(0).length;
      yield next.value;
    }
  }
  return { ...table, parts: undefined, blocks };
}

export function isList(cell: Cell | undefined): cell is ArrayLike<number> {
  return typeof cell === "object" && cell !== null;
}

export function isEmpty(cell: Cell | undefined): boolean {
  return cell === null || cell === undefined || cell === "" || cell !== cell;
}

/** A cell as text. A list is spelled as Python spells a tuple, as NetworkX does in GraphML. */
export function spell(cell: Cell | undefined): string {
  if (isList(cell)) return `(${Array.from(cell).join(", ")}${cell.length === 1 ? "," : ""})`;
  return isEmpty(cell) ? "" : String(cell);
}

/** Text as the scanner would take it: stray spaces must not make a second vertex of one name. */
export function tidied(text: string): string {
  return /[",\r\n]/.test(text) ? text : text.replace(/[\u00a0\u2007\u202f]/g, " ").trim();
}
