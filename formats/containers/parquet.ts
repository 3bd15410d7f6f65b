/** Apache Parquet, a batch of rows at a time, and only the columns that the reading uses. */
import {
  type AsyncBuffer,
  type Compressors,
  type FileMetaData,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type SchemaTree,
} from "npm:hyparquet@1.33.0";
import { compressors, decompressZstd } from "npm:hyparquet-compressors@1.1.2";
import { COMMA, LF } from "../text/ascii.ts";
import { type ByteSource, sourceOf } from "../text/byte_source.ts";
import { BLOCK_BYTES } from "../text/input.ts";
import { TextBuffer } from "../text/text_buffer.ts";
import { damaged, seekable, shortestSingle, textCell, writeCell } from "./cells.ts";
import { checkPages, checkRowCount } from "./parquet_checks.ts";
import type { Unpacked } from "./registry.ts";

interface Column {
  readonly name: string;
  /** As pandas would head it in CSV. */
  readonly title: string;
  /** Lists and structures are never read. */
  readonly isNested: boolean;
  /** Undoes the noise of widening a float or scaling a decimal. */
  readonly tidy?: (value: number) => number;
}

interface Table {
  readonly file: AsyncBuffer;
  readonly metadata: FileMetaData;
  readonly columns: readonly Column[];
  /** The positions of the columns to read; all, until the reading is known. */
  needed?: readonly number[];
}

const BATCH_CELLS = 3 << 20;
const ROWS_PER_CHUNK = 8192;

export async function unpackParquet(source: ByteSource): Promise<Unpacked> {
  const { size, slice } = await seekable(source, "Parquet");
  const file: AsyncBuffer = {
    byteLength: size,
    slice(start, end = size) {
      if (!(start >= 0 && start <= end && end <= size)) throw new Error("a part lies outside it");
      return slice(start, end).buffer as ArrayBuffer;
    },
  };
  try {
    const metadata = await parquetMetadataAsync(file);
    checkRowCount(metadata, size);
    const table: Table = { file, metadata, columns: columnsOf(metadata) };
    for (const { columns, num_rows: rows } of metadata.row_groups) {
      for (const { name } of table.columns.filter(({ isNested }) => !isNested)) {
        const chunk = columns.find(({ meta_data }) => meta_data?.path_in_schema[0] === name);
        if (!chunk) throw new Error("a row group lacks a column");
        checkPages({ size, slice }, chunk.meta_data!, Number(rows));
      }
    }
    const useOnly = (positions: readonly number[]): void => void (table.needed = positions);
    return { source: { ...sourceOf(asCsv(table)), useOnly }, summary: "parquet" };
  } catch (error) {
    throw damaged("Parquet file", error);
  }
}

/** The library's own, but Zstandard too may fill no more than its page claims. */
const BOUNDED: Compressors = {
  ...compressors,
  ZSTD: (input, length) => decompressZstd(input, new Uint8Array(length)),
};

/** pandas stores a frame's index last, and shows it first. */
function columnsOf(metadata: FileMetaData): Column[] {
  const pandas = metadata.key_value_metadata?.find(({ key }) => key === "pandas")?.value;
  const index: unknown[] = JSON.parse(pandas ?? "{}").index_columns ?? [];
  const isIndex = ({ name }: Column): number => +index.includes(name);
  return parquetSchema(metadata).children.map(columnOf).sort((a, b) => isIndex(b) - isIndex(a));
}

function columnOf({ element, children }: SchemaTree): Column {
  const { name, type, scale, logical_type: logical } = element;
  const places = logical?.type === "DECIMAL" ? logical.scale : scale;
  return {
    name,
    title: /^__index_level_\d+__$/.test(name) ? "" : name,
    isNested: children.length > 0 || element.repetition_type === "REPEATED",
    tidy: type === "FLOAT"
      ? shortestSingle
      : places
      ? (value) => Number(value.toPrecision(15))
      : undefined,
  };
}

async function* asCsv(table: Table): AsyncGenerator<Uint8Array> {
  const { columns, metadata } = table;
  const out = new TextBuffer();
  out.text(`${columns.map(({ title }) => textCell(title)).join(",")}\n`);
  let start = 0;
  for (const group of metadata.row_groups) {
    for (const groupEnd = start + Number(group.num_rows); start < groupEnd;) {
      // The first batch is just enough to decide the reading by.
      const cells = start === 0 ? BLOCK_BYTES : BATCH_CELLS;
      const end = Math.min(groupEnd, start + Math.ceil(cells / (table.needed ?? columns).length));
      const batch = await readBatch(table, start, end);
      for (let first = 0; first < end - start; first += ROWS_PER_CHUNK) {
        writeRows(out, columns, batch, first, Math.min(end - start, first + ROWS_PER_CHUNK));
        yield out.take();
      }
      start = end;
    }
  }
  yield out.take();
}

/** A run of a column's values, as the library decodes them. */
type Values = ArrayLike<unknown>;

/** Gives one column's values in turn. */
class Cursor {
  readonly #runs: Values[];
  #run: Values = [];
  #at: number;

  constructor(runs: Values[], skipped: number) {
    this.#runs = runs.reverse();
    this.#at = skipped;
  }

  next(): unknown {
    while (this.#at >= this.#run.length) {
      this.#at -= this.#run.length;
      this.#run = this.#runs.pop()!;
    }
    return this.#run[this.#at++];
  }
}

/** For each column, its values; undefined where it is not read. */
async function readBatch(
  table: Table,
  rowStart: number,
  rowEnd: number,
): Promise<(Cursor | undefined)[]> {
  const { file, metadata, columns, needed } = table;
  const wanted = columns.filter(({ isNested }, at) => !isNested && (needed?.includes(at) ?? true));
  const found = new Map(
    wanted.map(({ name }) => [name, { start: NaN, end: NaN, runs: [] as Values[] }]),
  );
  try {
    await parquetRead({
      file,
      metadata,
      rowStart,
      rowEnd,
      columns: [...found.keys()],
      compressors: BOUNDED,
      onChunk({ columnName, columnData, rowStart: start, rowEnd: end }) {
        const column = found.get(columnName)!;
        if (column.runs.push(columnData) === 1) column.start = start;
        column.end = end;
      },
    });
    for (const { start, end } of found.values()) {
      if (!(start <= rowStart && end >= rowEnd)) throw new Error("a column lacks some of its rows");
    }
  } catch (error) {
    throw damaged("Parquet file", error);
  }
  return columns.map(({ name }) => {
    const column = found.get(name);
    return column && new Cursor([...column.runs], rowStart - column.start);
  });
}

function writeRows(
  out: TextBuffer,
  columns: readonly Column[],
  batch: readonly (Cursor | undefined)[],
  from: number,
  to: number,
): void {
  for (let row = from; row < to; row++) {
    for (let column = 0; column < columns.length; column++) {
      const { tidy, isNested } = columns[column];
      const value = isNested ? "[...]" : batch[column]?.next();
      writeCell(out, tidy && typeof value === "number" ? tidy(value) : value);
      out.byte(column + 1 < columns.length ? COMMA : LF);
    }
  }
}
