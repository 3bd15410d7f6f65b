/** Apache Parquet, a page at a time, and only the columns that the reading uses. */
import { type FileMetaData, parquetMetadataAsync, type RowGroup } from "npm:hyparquet@1.33.0";
import { free } from "../../core/arrays.ts";
import { InputError } from "../../core/errors.ts";
import { MAX_PARQUET_ROWS_PER_BYTE } from "../../core/limits.ts";
import { grouped, listed, quoted } from "../../core/wording.ts";
import type { ByteSource, Origin, SeekableFile } from "../text/byte_source.ts";
import { damaged, seekable } from "./bytes.ts";
import type { Values } from "./parquet_cells.ts";
import { type Column, columnsOf, partitionsOf } from "./parquet_columns.ts";
import { listsOf, valuesOf } from "./parquet_pages.ts";
import {
  type Block,
  blockOfColumns,
  MOST_BLOCK_ROWS,
  type PartOrigin,
  type TypedTable,
} from "./typed_table.ts";

/** One file of a table. Its path starts below the table's folder. */
export interface PartFile {
  readonly path: string;
  open(): ByteSource & { close?(): void };
}

/** One table, from a file or from the parts that it was written in. Each is open only in its turn. */
export async function openParquet(files: readonly PartFile[]): Promise<TypedTable[]> {
  const only = files.length === 1
    ? await Part.open(files[0].open(), files[0].path, true)
    : undefined;
  async function* eachPart(): AsyncGenerator<Part> {
    if (only) return yield only;
    for (const { path, open } of files) {
      const source = open();
      yield await Part.open(source, path, false);
      source.close?.();
    }
  }
  const names: string[] = [];
  const faults: (string | undefined)[] = [];
  let first: Part | undefined;
  const origins: PartOrigin[] = [];
  let count = 0;
  for await (const part of eachPart()) {
    if (part.origin?.identity) origins.push({ path: files[count].path, origin: part.origin });
    count++;
    const own = part.columns.map(({ name }) => name);
    const added = first ? own.filter((name) => !names.includes(name)) : own;
    // A table may gain columns as it grows, but its parts do not trade one for another.
    if (added.length > 0 && first?.columns.some(({ name }) => !own.includes(name))) {
      throw new InputError(
        `part ${count} has the columns ${listed(own.map(quoted))}, unlike the first`,
      );
    }
    first ??= part;
    for (const name of added) names.push(name);
    for (const column of part.columns) {
      if (!("shape" in column) || column.shape !== "unreadable") continue;
      faults[names.indexOf(column.name)] =
        `column ${quoted(column.name)} is of a type that lexmst ` +
        "does not read; cast it to numbers or text";
    }
  }
  async function* blocks(
    needed: () => readonly number[] | undefined,
    claim?: () => number,
  ): AsyncGenerator<Block> {
    let [number, rowsBefore, claimed] = [0, 0, -1];
    const isClaimed = (): boolean => {
      if (claimed < number) claimed = claim?.() ?? number;
      return claimed === number++;
    };
    for await (const part of eachPart()) {
      const byName = (name: string): Column =>
        part.columns.find((column) => column.name === name) ?? { name, valueAt: () => null };
      yield* part.blocks(only ? only.columns : names.map(byName), needed, rowsBefore, isClaimed);
      rowsBefore += part.rowCount;
    }
  }
  const parts = origins.length === files.length ? origins : undefined;
  const summary = only ? "parquet" : `parquet, ${grouped(files.length)} parts`;
  const { hasIndex, warning } = first!;
  return [{ summary, names, rowCount: only?.rowCount, hasIndex, warning, faults, parts, blocks }];
}

class Part {
  readonly columns: readonly Column[];
  readonly hasIndex: boolean;
  readonly warning: string | undefined;
  readonly rowCount: number;
  readonly origin: Origin | undefined;
  readonly #file: SeekableFile;
  readonly #groups: readonly RowGroup[];

  static async open(source: ByteSource, path: string, isWhole: boolean): Promise<Part> {
    const file = await seekable(source, "Parquet");
    const slice = (start: number, end = file.size): ArrayBuffer => {
      if (!(start >= 0 && start <= end && end <= file.size)) {
        throw new Error("a part lies outside it");
      }
      return file.slice(start, end).buffer as ArrayBuffer;
    };
    try {
      const metadata = await parquetMetadataAsync({ byteLength: file.size, slice }, {
        geoparquet: false,
      });
      return new Part(file, metadata, path, isWhole, source.origin?.());
    } catch (error) {
      throw damaged("Parquet file", error);
    }
  }

  private constructor(
    file: SeekableFile,
    metadata: FileMetaData,
    path: string,
    isWhole: boolean,
    origin?: Origin,
  ) {
    const { row_groups: groups, num_rows: rows } = metadata;
    if (
      groups.some(({ num_rows }) => num_rows < 0) ||
      groups.reduce((sum, group) => sum + group.num_rows, 0n) !== rows
    ) {
      throw new Error("its row groups do not add up");
    }
    if (rows > MAX_PARQUET_ROWS_PER_BYTE * file.size) {
      const limit = grouped(MAX_PARQUET_ROWS_PER_BYTE);
      throw new InputError(
        `this Parquet file unpacks past the limit of ${limit} rows for each of its bytes`,
      );
    }
    this.rowCount = Number(rows);
    this.origin = origin;
    this.#file = file;
    this.#groups = groups;
    const { columns, hasIndex, warning } = columnsOf(metadata, isWhole);
    if (columns.length === 0) throw new Error("it has no columns");
    const isNew = ({ name }: Column): boolean => columns.every((column) => column.name !== name);
    this.columns = [...columns, ...partitionsOf(path).filter(isNew)];
    this.hasIndex = hasIndex;
    this.warning = warning;
  }

  /** `isClaimed` is asked of each row group in turn. */
  *blocks(
    columns: readonly Column[],
    needed: () => readonly number[] | undefined,
    rowsBefore: number,
    isClaimed: () => boolean,
  ): Generator<Block> {
    try {
      let firstRow = 0;
      for (const group of this.#groups) {
        const cursors = columns.map((column) =>
          new PageCursor(() => this.#pages(group, column, firstRow))
        );
        const endRow = firstRow + Number(group.num_rows);
        for (let left = isClaimed() ? endRow - firstRow : 0, length; left > 0; left -= length) {
          const wanted = needed() && new Set(needed());
          const used = cursors.map((cursor, at) => wanted?.has(at) === false ? undefined : cursor);
          length = used.reduce(
            (least, cursor) => Math.min(least, cursor?.left(!wanted) ?? least),
            Math.min(left, MOST_BLOCK_ROWS),
          );
          const block = blockOfColumns(length, used.map((cursor) => cursor?.take(length!)));
          yield { ...block, firstRow: rowsBefore + endRow - left };
        }
        if (needed()) { for (const cursor of cursors) cursor.freePage(); }
        firstRow = endRow;
      }
    } catch (error) {
      throw damaged("Parquet file", error);
    }
  }

  *#pages(group: RowGroup, column: Column, row: number): Generator<Values> {
    while ("valueAt" in column) {
      yield Array.from({ length: MOST_BLOCK_ROWS }, () => column.valueAt(row++));
    }
    while (column.shape === "unreadable") yield new Array(MOST_BLOCK_ROWS).fill(null);
    const chunk = group.columns.find(({ meta_data }) =>
      meta_data?.path_in_schema[0] === column.path[1].element.name
    );
    if (!chunk) throw new Error("a row group lacks a column");
    const read = column.shape === "list" ? listsOf : valuesOf;
    yield* read(this.#file, chunk.meta_data!, column, Number(group.num_rows));
  }
}

/** Gives one column's values in turn. */
class PageCursor {
  readonly #open: () => Iterator<Values>;
  #pages: Iterator<Values> | undefined;
  #page: Values = [];
  #at = 0;
  #isCut = false;

  constructor(open: () => Iterator<Values>) {
    this.#open = open;
  }

  /**
   * How many are left of the present page, or of the next. A column that `mayBeUnused` holds only
   * the start of its first page, and decodes that page again if more is asked for.
   */
  left(mayBeUnused: boolean): number {
    if (!this.#pages) {
      this.#page = (this.#pages = this.#open()).next().value;
      this.#isCut = mayBeUnused && this.#page.length > MOST_BLOCK_ROWS;
      if (this.#isCut) {
        [this.#page, this.#pages] = [this.#page.slice(0, MOST_BLOCK_ROWS), this.#open()];
      }
    }
    while (this.#at === this.#page.length) {
      if (!mayBeUnused) this.freePage();
      this.#page = this.#pages.next().value;
      this.#at = this.#isCut ? MOST_BLOCK_ROWS : 0;
      this.#isCut = false;
    }
    return this.#page.length - this.#at;
  }

  /** Not while a sample is taken, whose blocks are read a second time. */
  freePage(): void {
    if (!Array.isArray(this.#page)) free(this.#page);
  }

  take(count: number): Values {
    const [page, from] = [this.#page, this.#at];
    this.#at += count;
    return Array.isArray(page) ? page.slice(from, this.#at) : page.subarray(from, this.#at);
  }
}
