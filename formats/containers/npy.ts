/** NumPy's `.npy`: a two-dimensional array, or a list of records with named fields. */
import { InputError } from "../../core/errors.ts";
import { MAX_ROW_BYTES } from "../../core/limits.ts";
import { quoted } from "../../core/wording.ts";
import { COMMA, LF } from "../text/ascii.ts";
import { type ByteSource, fill, sourceOf } from "../text/byte_source.ts";
import { fromWindows1252 } from "../text/decoding.ts";
import { TextBuffer } from "../text/text_buffer.ts";
import { seekable, shortestSingle, textCell, writeCell } from "./cells.ts";
import type { Unpacked } from "./container.ts";

/** A column's type. */
interface Field {
  readonly bytes: number;
  read(data: DataView, at: number): unknown;
}

interface Header {
  readonly rowCount: number;
  readonly fields: readonly Field[];
  readonly names?: readonly string[];
  readonly isByColumn: boolean;
  /** Where the data starts. */
  readonly length: number;
}

const MOST_HEADER_BYTES = 1 << 20;
const BATCH_BYTES = 1 << 20;

const NUMBERS: Record<string, (data: DataView, at: number, little: boolean) => number | bigint> = {
  b1: (data, at) => data.getUint8(at),
  u1: (data, at) => data.getUint8(at),
  i1: (data, at) => data.getInt8(at),
  u2: (data, at, little) => data.getUint16(at, little),
  i2: (data, at, little) => data.getInt16(at, little),
  u4: (data, at, little) => data.getUint32(at, little),
  i4: (data, at, little) => data.getInt32(at, little),
  u8: (data, at, little) => data.getBigUint64(at, little),
  i8: (data, at, little) => data.getBigInt64(at, little),
  f4: (data, at, little) => shortestSingle(data.getFloat32(at, little)),
  f8: (data, at, little) => data.getFloat64(at, little),
};

export async function unpackNpy(source: ByteSource): Promise<Unpacked> {
  const header = await readHeader(source);
  const summary = `npy, ${header.rowCount} x ${header.fields.length}`;
  return { source: sourceOf(asCsv(source, header)), summary };
}

async function readHeader(source: ByteSource): Promise<Header> {
  const major = (await take(source, 8))[6];
  if (major < 1 || major > 3) {
    throw new InputError(`this is npy version ${major}; lexmst reads 1 to 3`);
  }
  const size = await take(source, major === 1 ? 2 : 4);
  const length = size.reduceRight((sum, byte) => 256 * sum + byte, 0);
  if (length > MOST_HEADER_BYTES) throw badHeader();
  const bytes = await take(source, length);
  const text = major === 3 ? new TextDecoder().decode(bytes) : fromWindows1252(bytes);
  const order = /'fortran_order': *(True|False)/.exec(text)?.[1];
  const shape = /'shape': *\(([\dL, ]*)\)/.exec(text)?.[1].match(/\d+|^$/g)?.filter(Boolean).map(
    Number,
  );
  const [, plain, record] = /'descr': *(?:'([^']*)'|\[(.*)\])/.exec(text) ?? [];
  if (!order || !shape || (plain ?? record) === undefined) throw badHeader();
  if (shape.length !== (record ? 1 : 2)) {
    throw new InputError(
      `this array has the shape (${shape.join(", ")}), and a table has two dimensions` +
        (shape.length === 1 ? "; if it is SciPy's condensed distances, save squareform of it" : ""),
    );
  }
  const common = { rowCount: shape[0], length: 8 + size.length + length };
  if (record) return { ...common, ...recordOf(record), isByColumn: false };
  const field = fieldOf(plain);
  if (shape[1] < 1) throw new InputError("this array has no columns");
  checkRowBytes(shape[1] * field.bytes);
  return { ...common, fields: new Array(shape[1]).fill(field), isByColumn: order === "True" };
}

function recordOf(text: string): Pick<Header, "fields" | "names"> {
  const pair = /\((?:'([^']*)'|"([^"]*)"), *'([^']*)'\),? */g;
  if (text.replace(pair, "") !== "") {
    throw new InputError("this array's fields are nested; save a flat one");
  }
  const found = [...text.matchAll(pair)];
  const fields = found.map((match) => fieldOf(match[3]));
  checkRowBytes(fields.reduce((sum, { bytes }) => sum + bytes, 0));
  return { fields, names: found.map((match) => match[1] ?? match[2]) };
}

function fieldOf(type: string): Field {
  const [, order, kind, count] = /^([<>|=])([a-zA-Z])([1-9]\d*)$/.exec(type) ?? [];
  const little = order !== ">";
  const size = Number(count);
  const number = NUMBERS[kind + count];
  if (number) return { bytes: size, read: (data, at) => number(data, at, little) };
  if (kind !== "S" && kind !== "U") {
    throw new InputError(
      `lexmst reads arrays of integers, 32- and 64-bit floats and strings, not ${quoted(type)}; ` +
        "convert it with astype",
    );
  }
  const read = (data: DataView, at: number): string => {
    if (kind === "S") {
      return new TextDecoder().decode(new Uint8Array(data.buffer, data.byteOffset + at, size));
    }
    const codes = Array.from({ length: size }, (_, i) => data.getUint32(at + 4 * i, little));
    if (codes.some((code) => code > 0x10ffff)) throw new InputError("this array's text is damaged");
    return codes.map((code) => String.fromCodePoint(code)).join("");
  };
  return {
    bytes: kind === "S" ? size : 4 * size,
    read: (data, at) => read(data, at).split("\0")[0],
  };
}

async function* asCsv(source: ByteSource, header: Header): AsyncGenerator<Uint8Array> {
  const { rowCount, fields, names, isByColumn } = header;
  const out = new TextBuffer();
  if (names) out.text(`${names.map(textCell).join(",")}\n`);
  const rowBytes = fields.reduce((sum, { bytes }) => sum + bytes, 0);
  const batchRows = Math.ceil((isByColumn ? 16 : 1) * BATCH_BYTES / rowBytes);
  const takeRows = isByColumn ? await transposer(source, header) : undefined;
  for (let first = 0; first < rowCount; first += batchRows) {
    const count = Math.min(batchRows, rowCount - first);
    const bytes = takeRows?.(first, count) ?? await take(source, count * rowBytes);
    writeRows(out, new DataView(bytes.buffer), fields);
    yield out.take();
  }
  if (!isByColumn && await fill(source, new Uint8Array(1)) > 0) throw tooLong();
  yield out.take();
}

function writeRows(out: TextBuffer, data: DataView, fields: readonly Field[]): void {
  for (let at = 0; at < data.byteLength;) {
    for (let column = 0; column < fields.length; column++) {
      const value = fields[column].read(data, at);
      // With no header, an empty cell at a row's end would not count as a column.
      if (Number.isNaN(value)) out.text("nan");
      else writeCell(out, value);
      out.byte(column + 1 < fields.length ? COMMA : LF);
      at += fields[column].bytes;
    }
  }
}

/** A function that gathers some rows of an array that is stored column by column. */
async function transposer(
  source: ByteSource,
  { rowCount, fields, length }: Header,
): Promise<(first: number, count: number) => Uint8Array> {
  const file = await seekable(source, "an array in Fortran order");
  const start = source.file?.() ? length : 0;
  const [{ bytes: size }, width] = [fields[0], fields.length];
  const excess = file.size - start - rowCount * width * size;
  if (excess !== 0) throw excess < 0 ? cutShort() : tooLong();
  return (first, count) => {
    const rows = new Uint8Array(count * width * size);
    for (let column = 0; column < width; column++) {
      const at = start + (column * rowCount + first) * size;
      file.slice(at, at + count * size).forEach((byte, i) => {
        rows[(Math.floor(i / size) * width + column) * size + i % size] = byte;
      });
    }
    return rows;
  };
}

async function take(source: ByteSource, count: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(count);
  if (await fill(source, bytes) < count) throw cutShort();
  return bytes;
}

function checkRowBytes(bytes: number): void {
  if (bytes <= MAX_ROW_BYTES / 8) return;
  throw new InputError(
    `this array's rows are longer than the limit of ${MAX_ROW_BYTES / 2 ** 23} MiB`,
  );
}

const cutShort = (): InputError => new InputError("this NumPy array is cut short");
const tooLong = (): InputError =>
  new InputError("more follows this NumPy array than its shape holds; save one array a file");
const badHeader = (): InputError => new InputError("this NumPy array's header is damaged");
