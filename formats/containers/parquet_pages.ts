/**
 * One flat column of a row group, a page at a time. The library decodes the pages. Its own walk over
 * them holds a whole column, and believes every size, so that a wrong one can make it loop.
 */
import zlib from "node:zlib";
import type { ColumnMetaData, SchemaTree } from "npm:hyparquet@1.33.0";
import { compressors as standard, decompressZstd } from "npm:hyparquet-compressors@1.1.2";
import { parquetHeader, readPage } from "npm:hyparquet@1.33.0/src/column.js";
import { convert, DEFAULT_PARSERS } from "npm:hyparquet@1.33.0/src/convert.js";
import { decompressPage, readDataPage, readDataPageV2 } from "npm:hyparquet@1.33.0/src/datapage.js";
import type { ColumnDecoder, DecodedArray, PageHeader } from "npm:hyparquet@1.33.0/src/types.js";
import { InputError } from "../../core/errors.ts";
import { MAX_PARQUET_PAGE_BYTES } from "../../core/limits.ts";
import type { SeekableFile } from "../text/byte_source.ts";
import { shortestSingle } from "./cells.ts";

/** A page's values, row by row. */
export type Values = ArrayLike<unknown>;

/** A page's header may hold its least and greatest values. */
const HEADER_BYTES = [1 << 10, 1 << 15];
const BYTES_PER_VALUE = 8;

/** Zstandard too may fill no more than its page claims. */
const compressors = {
  ...standard,
  ZSTD: (input: Uint8Array, length: number): Uint8Array =>
    decompressZstd(input, new Uint8Array(length)),
};

export function* pagesOf(
  file: SeekableFile,
  chunk: ColumnMetaData,
  schemaPath: SchemaTree[],
  rows: number,
): Generator<Values> {
  const { element } = schemaPath.at(-1)!;
  const { type, codec, path_in_schema: pathInSchema } = chunk;
  const decoder = {
    type,
    codec,
    pathInSchema,
    element,
    schemaPath,
    compressors,
    parsers: DEFAULT_PARSERS,
  };
  let at = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const end = at + Number(chunk.total_compressed_size);
  if (!(at >= 0 && end <= file.size)) throw new Error("a column lies outside it");
  let dictionary: Values = [];
  while (rows > 0) {
    const [header, start] = headerAt(file, at, end);
    const bytes = file.slice(start, at = start + header.compressed_page_size);
    if (header.crc !== undefined && zlib.crc32 && (zlib.crc32(bytes) | 0) !== header.crc) {
      throw new Error("a page fails its checksum");
    }
    if (header.type === "DICTIONARY_PAGE") {
      const reader = { view: new DataView(bytes.buffer), offset: 0 };
      dictionary = plain(readPage(reader, header, decoder, undefined, undefined, 0).data!, decoder);
      continue;
    }
    const values = valuesOf(bytes, header, decoder, dictionary);
    if ((rows -= values.length) < 0) throw new Error("a column has too many rows");
    yield values;
  }
}

/** A header whose sizes can be believed, and where its page starts. */
function headerAt(file: SeekableFile, at: number, end: number, attempt = 0): [PageHeader, number] {
  const reader = {
    view: new DataView(file.slice(at, Math.min(end, at + HEADER_BYTES[attempt])).buffer),
    offset: 0,
  };
  let header;
  try {
    header = parquetHeader(reader);
  } catch (error) {
    if (attempt + 1 === HEADER_BYTES.length) throw error;
    return headerAt(file, at, end, attempt + 1);
  }
  const { uncompressed_page_size: size, compressed_page_size: stored, data_page_header_v2: v2 } =
    header;
  const count = (header.data_page_header ?? v2 ?? header.dictionary_page_header)?.num_values ?? NaN;
  const levels = v2
    ? [v2.num_nulls, v2.definition_levels_byte_length, v2.repetition_levels_byte_length]
    : [];
  if (
    ![size, stored, count, ...levels].every((number) => Number.isInteger(number) && number >= 0)
  ) throw new Error("a page has no sizes");
  if (at + reader.offset + stored > end) throw new Error("a page lies outside its column");
  if (Math.max(size, BYTES_PER_VALUE * count) > MAX_PARQUET_PAGE_BYTES) {
    throw new InputError(
      `a page of this Parquet file unpacks past the limit of ${
        MAX_PARQUET_PAGE_BYTES / 2 ** 20
      } MiB; write it with smaller pages`,
    );
  }
  return [header, at + reader.offset];
}

function valuesOf(
  bytes: Uint8Array,
  header: PageHeader,
  decoder: ColumnDecoder,
  dictionary: Values,
): Values {
  const { data_page_header: v1, data_page_header_v2: v2, uncompressed_page_size: size } = header;
  const { definitionLevels: isPresent, dataPage } = v1
    ? readDataPage(decompressPage(bytes, size, decoder.codec, compressors), v1, decoder)
    : readDataPageV2(bytes, header, decoder);
  const { encoding, num_values: count } = v1 ?? v2!;
  const values = encoding.endsWith("_DICTIONARY")
    ? lookUp(dataPage as ArrayLike<number>, dictionary)
    : plain(dataPage, decoder);
  if (values.length === count) return values;
  let next = 0;
  const withNulls = Array.from(isPresent ?? [], (level) => level ? values[next++] : null);
  if (withNulls.length !== count || next !== values.length) {
    throw new Error("a page lacks some of its rows");
  }
  return withNulls;
}

function lookUp(indices: ArrayLike<number>, dictionary: Values): Values {
  const values = dictionary instanceof Float64Array
    ? new Float64Array(indices.length)
    : new Array(indices.length);
  for (let i = 0; i < indices.length; i++) {
    if ((values[i] = dictionary[indices[i]]) === undefined || !(indices[i] < dictionary.length)) {
      throw new Error("a value is not in its dictionary");
    }
  }
  return values;
}

/** Stored values as what they stand for, and as doubles wherever those are exact. */
function plain(stored: DecodedArray, decoder: ColumnDecoder): Values {
  const values = convert(stored, decoder);
  if (values instanceof Float32Array) return Float64Array.from(values, shortestSingle);
  if (!(values instanceof BigInt64Array)) return values;
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const doubles = new Float64Array(values.length);
  for (let i = 0; i < doubles.length; i++) {
    if (Math.abs(doubles[i] = words[2 * i + 1] * 2 ** 32 + (words[2 * i] >>> 0)) >= 2 ** 53) {
      return values;
    }
  }
  return doubles;
}
