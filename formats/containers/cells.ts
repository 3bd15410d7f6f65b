/** What the containers share: their bytes, and their values as a CSV export would spell them. */
import { InputError, messageOf } from "../../core/errors.ts";
import { MAX_DOCUMENT_BYTES } from "../../core/limits.ts";
import { type ByteSource, fill, type SeekableFile } from "../text/byte_source.ts";
import type { TextBuffer } from "../text/text_buffer.ts";

/** A source as a file to seek in. A pipe has to be held whole for that. */
export async function seekable(source: ByteSource, what: string): Promise<SeekableFile> {
  const file = source.file?.();
  if (file) return file;
  // Room that is never written to takes no memory.
  const bytes = new Uint8Array(MAX_DOCUMENT_BYTES + 1);
  const size = await fill(source, bytes);
  if (size <= MAX_DOCUMENT_BYTES) {
    return {
      size,
      slice: (start, end) => bytes.slice(start, Math.min(end, size)),
    };
  }
  throw new InputError(
    `${what} is held whole unless it is a plain file, and this is larger than the limit of ` +
      `${MAX_DOCUMENT_BYTES / 2 ** 20} MiB; save it, and pass its name`,
  );
}

/** Whatever a library throws at a file, as an error about that file. */
export function damaged(what: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  return new InputError(`this ${what} is damaged or cut short: ${messageOf(error)}`);
}

export function textCell(text: string): string {
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The shortest decimal that a 32-bit float reads back from: 0.1, not 0.10000000149011612. */
export function shortestSingle(value: number): number {
  if (Number.isInteger(value) && Math.abs(value) < 2 ** 24) return value;
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return Number(value.toPrecision(9));
}

export function writeCell(out: TextBuffer, value: unknown): void {
  if (typeof value === "number") {
    if (!Number.isNaN(value)) out.number(value);
  } else if (typeof value === "bigint") {
    const near = Number(value);
    out.number(Math.abs(near) < 2 ** 53 ? near : value);
  } else if (typeof value === "string") out.text(textCell(value));
  else if (typeof value === "boolean") out.text(value ? "True" : "False");
  else if (value instanceof Date) out.text(value.toJSON() ?? "a date");
  else if (value !== null && value !== undefined) out.text("[...]");
}
