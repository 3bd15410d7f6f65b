/** Parquet's stored values as cells. Different values always give different cells. */
import type { SchemaElement } from "npm:hyparquet@1.33.0";
import { convert, DEFAULT_PARSERS } from "npm:hyparquet@1.33.0/src/convert.js";
import type { ColumnDecoder, DecodedArray } from "npm:hyparquet@1.33.0/src/types.js";
import { wkbToGeojson } from "npm:hyparquet@1.33.0/src/wkb.js";
import { integerWeight } from "../../core/weight.ts";
import { fromUtf8 } from "../text/decoding.ts";
import { exactDoubles, hexOf, nameOfBytes, shortestSingles } from "./bytes.ts";
import { type Cell, tidied } from "./typed_table.ts";

/** A page's values, row by row. */
export type Values = Int32Array | Float64Array | Cell[];

/** What a file's notes say of a column, beyond its type. */
export interface Meaning {
  /** Set for geometry as Well-Known Binary: what its text starts with, such as `SRID=4326;`. */
  readonly geometry?: string;
  /** Set if spaces around its text are meant. */
  readonly isVerbatim?: boolean;
}

const MOST_DECIMAL_BYTES = 128;

export const PARSERS: ColumnDecoder["parsers"] = {
  ...DEFAULT_PARSERS,
  timestampFromMilliseconds: (count: bigint) => timeOf(count, 0),
  timestampFromMicroseconds: (count: bigint) => timeOf(count, 3),
  timestampFromNanoseconds: (count: bigint) => timeOf(count, 6),
  dateFromDays: (days: number) =>
    new Date(days * 86_400_000).toJSON()?.split("T")[0] ?? `day ${days}`,
};

/** Whether a single value of some type can be a cell. */
export function isReadable(
  { converted_type: converted, logical_type: logical }: SchemaElement,
): boolean {
  return !/^(BSON|INTERVAL|GEOMETRY|GEOGRAPHY|VARIANT)$/.test(logical?.type ?? converted ?? "");
}

export function holdsNumbers({ type, converted_type, logical_type }: SchemaElement): boolean {
  const kind = logical_type?.type ?? converted_type ?? type ?? "";
  return /^(FLOAT(16)?|DOUBLE|DECIMAL|INTEGER|INT(32|64)|U?INT_\d+)$/.test(kind);
}

/** Stored values as what they stand for, and as a typed array wherever that is exact. */
export function cellsOf(stored: DecodedArray, decoder: ColumnDecoder & Meaning): Values {
  const { element: { type, converted_type, logical_type: logical, scale = 0 }, geometry } = decoder;
  const kind = logical?.type ?? converted_type;
  const each = (cellOf: (value: Uint8Array) => Cell): Cell[] =>
    Array.from(stored as Uint8Array[], (value) => cellOf(value));
  if (geometry !== undefined) return each((bytes) => geometry + wktOf(bytes));
  if (kind === "DECIMAL") {
    return each((value) => decimalOf(value, logical?.type === "DECIMAL" ? logical.scale : scale));
  }
  if (kind === undefined && type === "BYTE_ARRAY") return each(nameOfBytes);
  if (kind === undefined && type === "FIXED_LEN_BYTE_ARRAY") return each(hexOf);
  if (type === "BYTE_ARRAY") {
    return each((bytes) => {
      const text = fromUtf8(bytes);
      return text === undefined ? hexOf(bytes) : decoder.isVerbatim ? text : tidied(text);
    });
  }
  const values = convert(stored, decoder);
  if (values instanceof Float64Array || values instanceof Int32Array) return values;
  if (values instanceof Float32Array) return shortestSingles(values);
  const doubles = values instanceof BigInt64Array && (narrowed(values) ?? exactDoubles(values));
  return doubles || Array.from(values as ArrayLike<unknown>, cellOf);
}

/** The same integers in 32 bits and in the same memory, if they all fit. */
function narrowed(values: BigInt64Array): Int32Array | undefined {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  let misfit = 0;
  for (let i = 0; i < words.length; i += 2) misfit |= words[i] >> 31 ^ words[i + 1];
  if (misfit !== 0) return undefined;
  for (let i = 0; i < values.length; i++) words[i] = words[2 * i];
  return words.subarray(0, values.length);
}

function cellOf(value: unknown): Cell {
  if (typeof value === "boolean") return value ? "True" : "False";
  return value instanceof Uint8Array ? hexOf(value) : value as Cell ?? null;
}

/** In ISO 8601, with any of the `finerDigits` below a millisecond that it needs. */
function timeOf(count: bigint, finerDigits: number): string {
  const unit = 10n ** BigInt(finerDigits);
  const finer = (count % unit + unit) % unit;
  const text = new Date(Number((count - finer) / unit)).toJSON() ?? `time ${count}`;
  return finer ? text.replace("Z", `${String(finer).padStart(finerDigits, "0")}Z`) : text;
}

/** Exact if it is whole, as an id is; else the nearest double. Bytes are big-endian two's complement. */
function decimalOf(stored: Uint8Array | number | bigint, places: number): Cell {
  if (
    typeof stored === "object" && stored.length > MOST_DECIMAL_BYTES ||
    !(places >= 0 && places < 400)
  ) {
    throw new Error("a decimal is too long");
  }
  const units = typeof stored === "object"
    ? BigInt.asIntN(8 * stored.length, stored.reduce((sum, byte) => sum << 8n | BigInt(byte), 0n))
    : BigInt(stored);
  const unit = 10n ** BigInt(places);
  if (units % unit === 0n) return integerWeight(units / unit);
  // Past fifteen digits two ids could share a double, so those keep their digits.
  const digits = String(units < 0 ? -units : units).padStart(places + 1, "0");
  const text = `${units < 0 ? "-" : ""}${digits.slice(0, -places)}.${digits.slice(-places)}`;
  return digits.replace(/^0+|0+$/g, "").length > 15 ? text.replace(/0+$/, "") : Number(text);
}

/** Well-Known Binary as Well-Known Text, which is how every table holds geometry here. */
function wktOf(bytes: Uint8Array): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const axes = ["", " Z", " M", " ZM"][Math.floor(view.getUint32(1, bytes[0] === 1) / 1000)];
  const { type, coordinates = [] } = wkbToGeojson({ view, offset: 0 }) as {
    type: string;
    coordinates?: unknown[];
  };
  const spell = (list: unknown[]): string =>
    Array.isArray(list[0]) ? `(${(list as unknown[][]).map(spell).join()})` : list.join(" ");
  const isEmpty = coordinates.length === 0 || Number.isNaN(coordinates[0]);
  const body = isEmpty ? "EMPTY" : spell(type === "Point" ? [coordinates] : coordinates);
  return `${type.toUpperCase()}${axes} ${body}`;
}
