/** The library believes every size in a file, and a wrong one can make it loop or fill the memory. */
import type { ColumnMetaData, FileMetaData } from "npm:hyparquet@1.33.0";
import { deserializeTCompactProtocol } from "npm:hyparquet@1.33.0/src/thrift.js";
import { InputError } from "../../diagnostics/errors.ts";
import {
  MAX_PARQUET_CHUNK_BYTES,
  MAX_PARQUET_PAGE_BYTES,
  MAX_PARQUET_ROWS_PER_BYTE,
} from "../../diagnostics/limits.ts";
import { grouped } from "../../diagnostics/wording.ts";
import type { SeekableFile } from "../text/byte_source.ts";

/** A page's header may hold its least and greatest values. */
const MOST_HEADER_BYTES = 1 << 15;
const BYTES_PER_VALUE = 8;

export function checkRowCount(
  { row_groups: groups, num_rows: rows }: FileMetaData,
  size: number,
): void {
  if (
    groups.some(({ num_rows }) => num_rows < 0) ||
    groups.reduce((sum, group) => sum + group.num_rows, 0n) !== rows
  ) {
    throw new Error("its row groups do not add up");
  }
  if (rows > MAX_PARQUET_ROWS_PER_BYTE * size) {
    throw pastLimit(`${grouped(MAX_PARQUET_ROWS_PER_BYTE)} rows for each of its bytes`);
  }
}

/** Walks the pages of one flat column in one row group. */
export function checkPages(file: SeekableFile, chunk: ColumnMetaData, rows: number): void {
  let at = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const end = at + Number(chunk.total_compressed_size);
  if (!(at >= 0 && end <= file.size)) throw new Error("a column lies outside it");
  let unpacked = 0;
  while (at < end && rows > 0) {
    const view = new DataView(file.slice(at, Math.min(end, at + MOST_HEADER_BYTES)).buffer);
    const reader = { view, offset: 0 };
    // The fields go by their numbers in parquet.thrift.
    const {
      field_2: size,
      field_3: storedSize,
      field_5: data,
      field_7: dictionary,
      field_8: data2,
    } = deserializeTCompactProtocol(reader);
    const values = (data ?? data2 ?? dictionary)?.field_1;
    const counts = [
      size,
      storedSize,
      values,
      ...data2 ? [2, 3, 5, 6].map((n) => data2[`field_${n}`]) : [],
    ];
    if (!counts.every((count) => Number.isInteger(count) && count >= 0)) {
      throw new Error("a page has no sizes");
    }
    if (Math.max(size, BYTES_PER_VALUE * values) > MAX_PARQUET_PAGE_BYTES) {
      throw pastLimit(`${MAX_PARQUET_PAGE_BYTES / 2 ** 20} MiB for a page`);
    }
    if ((unpacked += size) > MAX_PARQUET_CHUNK_BYTES) {
      throw pastLimit(`${MAX_PARQUET_CHUNK_BYTES / 2 ** 30} GiB for a column of one row group`);
    }
    if (data ?? data2) rows -= values;
    at += reader.offset + storedSize;
  }
  if (rows !== 0 || at > end) throw new Error("a column's pages do not add up");
}

function pastLimit(limit: string): InputError {
  return new InputError(
    `this Parquet file unpacks past the limit of ${limit}; write it in smaller parts`,
  );
}
