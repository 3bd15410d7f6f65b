/** Apache Parquet, a page at a time, and only the columns that the reading uses. */
import {
  type FileMetaData,
  parquetMetadataAsync,
  parquetSchema,
  type RowGroup,
  type SchemaTree,
} from "npm:hyparquet@1.33.0";
import { InputError } from "../../core/errors.ts";
import { MAX_PARQUET_ROWS_PER_BYTE } from "../../core/limits.ts";
import { grouped } from "../../core/wording.ts";
import { COMMA, LF } from "../text/ascii.ts";
import { type ByteSource, type SeekableFile, sourceOf } from "../text/byte_source.ts";
import { TextBuffer } from "../text/text_buffer.ts";
import { damaged, seekable, textCell, writeCell } from "./cells.ts";
import { pagesOf, type Values } from "./parquet_pages.ts";
import type { Unpacked } from "./container.ts";

const CELLS_PER_CHUNK = 1 << 14;

export async function unpackParquet(source: ByteSource): Promise<Unpacked> {
  const file = await seekable(source, "Parquet");
  const slice = (start: number, end = file.size): ArrayBuffer => {
    if (!(start >= 0 && start <= end && end <= file.size)) {
      throw new Error("a part lies outside it");
    }
    return file.slice(start, end).buffer as ArrayBuffer;
  };
  try {
    const table = new ParquetTable(
      file,
      await parquetMetadataAsync({ byteLength: file.size, slice }),
    );
    const useOnly = (columns: readonly number[]): void => void (table.needed = columns);
    return { source: { ...sourceOf(table.asCsv()), useOnly }, summary: "parquet" };
  } catch (error) {
    throw damaged("Parquet file", error);
  }
}

class ParquetTable {
  /** The positions of the columns to read; all, until the reading is known. */
  needed: readonly number[] | undefined;
  readonly #file: SeekableFile;
  readonly #groups: readonly RowGroup[];
  readonly #schema: SchemaTree;
  readonly #columns: readonly SchemaTree[];

  constructor(file: SeekableFile, metadata: FileMetaData) {
    const { row_groups: groups, num_rows: rows, key_value_metadata: notes } = metadata;
    if (
      groups.some(({ num_rows }) => num_rows < 0) ||
      groups.reduce((sum, group) => sum + group.num_rows, 0n) !== rows
    ) {
      throw new Error("its row groups do not add up");
    }
    if (rows > MAX_PARQUET_ROWS_PER_BYTE * file.size) {
      throw new InputError(
        `this Parquet file unpacks past the limit of ${
          grouped(MAX_PARQUET_ROWS_PER_BYTE)
        } rows for each of its bytes`,
      );
    }
    this.#file = file;
    this.#groups = groups;
    this.#schema = parquetSchema(metadata);
    // pandas stores a frame's index last, and shows it first.
    const index: unknown[] =
      JSON.parse(notes?.find(({ key }) => key === "pandas")?.value ?? "{}").index_columns ?? [];
    const isIndex = ({ element }: SchemaTree): number => +index.includes(element.name);
    this.#columns = this.#schema.children.toSorted((a, b) => isIndex(b) - isIndex(a));
    if (this.#columns.length === 0) throw new Error("it has no columns");
  }

  *asCsv(): Generator<Uint8Array> {
    const out = new TextBuffer();
    const chunkRows = Math.ceil(CELLS_PER_CHUNK / this.#columns.length);
    try {
      out.text(
        `${
          this.#columns.map(({ element }) =>
            textCell(element.name.replace(/^__index_level_\d+__$/, ""))
          ).join(",")
        }\n`,
      );
      for (const group of this.#groups) {
        const cursors = this.#columns.map((column) => new Cursor(this.#pages(group, column)));
        for (let left = Number(group.num_rows); left > 0; left -= chunkRows) {
          writeRows(
            out,
            cursors.map((cursor, at) => this.needed?.includes(at) === false ? undefined : cursor),
            Math.min(left, chunkRows),
          );
          yield out.take();
        }
      }
    } catch (error) {
      throw damaged("Parquet file", error);
    }
    yield out.take();
  }

  *#pages(group: RowGroup, column: SchemaTree): Generator<Values> {
    // Lists and structures are never read.
    while (column.children.length > 0 || column.element.repetition_type === "REPEATED") {
      yield ["[...]"];
    }
    const chunk = group.columns.find(({ meta_data }) =>
      meta_data?.path_in_schema[0] === column.element.name
    );
    if (!chunk) throw new Error("a row group lacks a column");
    yield* pagesOf(this.#file, chunk.meta_data!, [this.#schema, column], Number(group.num_rows));
  }
}

/** Gives one column's values in turn. */
class Cursor {
  readonly #pages: Iterator<Values>;
  #page: Values = [];
  #at = 0;

  constructor(pages: Iterator<Values>) {
    this.#pages = pages;
  }

  writeNext(out: TextBuffer): void {
    while (this.#at === this.#page.length) [this.#page, this.#at] = [this.#pages.next().value, 0];
    const page = this.#page;
    const at = this.#at++;
    if (page instanceof Float64Array && !Number.isNaN(page[at])) out.number(page[at]);
    else writeCell(out, page[at]);
  }
}

function writeRows(out: TextBuffer, cursors: readonly (Cursor | undefined)[], count: number): void {
  for (let row = 0; row < count; row++) {
    for (let column = 0; column < cursors.length; column++) {
      cursors[column]?.writeNext(out);
      out.byte(column + 1 < cursors.length ? COMMA : LF);
    }
  }
}
