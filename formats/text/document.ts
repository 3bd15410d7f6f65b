/** Text that is read whole. */
import { InputError } from "../../diagnostics/errors.ts";
import { MAX_DOCUMENT_BYTES } from "../../diagnostics/limits.ts";
import { CR, LF } from "./ascii.ts";
import { type ByteSource, fill } from "./byte_source.ts";
import { fromUtf8, fromWindows1252 } from "./decoding.ts";

/** Decodes some bytes and all that follow. `legacyLine` is the first that is not UTF-8, if one is. */
export async function readWhole(
  first: Uint8Array,
  rest: ByteSource | undefined,
  format: string,
  pieceBytes: number,
): Promise<{ pieces: string[]; legacyLine: number }> {
  if ((rest?.file?.()?.size ?? 0) > MAX_DOCUMENT_BYTES) throw documentTooLarge(format);
  let pieces: string[] = [];
  let legacyLine = Infinity;
  // Room that is never written to takes no memory.
  const buffer = new Uint8Array(first.length + (rest ? pieceBytes : 1));
  buffer.set(first);
  for (let filled = first.length, total = filled, isLast = false; !isLast;) {
    const count = rest ? await fill(rest, buffer.subarray(filled)) : 0;
    if ((total += count) > MAX_DOCUMENT_BYTES) throw documentTooLarge(format);
    isLast = (filled += count) < buffer.length;
    const bytes = buffer.subarray(0, isLast ? filled : lastCharacterStart(buffer));
    const text = legacyLine === Infinity ? fromUtf8(bytes) : undefined;
    if (text === undefined && legacyLine === Infinity) {
      const lenient = pieces.join("") + new TextDecoder().decode(bytes);
      legacyLine = lineAt(lenient, lenient.indexOf("\ufffd"));
      pieces = pieces.map((piece) => fromWindows1252(new TextEncoder().encode(piece)));
    }
    pieces.push(text ?? fromWindows1252(bytes));
    buffer.copyWithin(0, bytes.length, filled);
    filled -= bytes.length;
  }
  return { pieces, legacyLine };
}

function lastCharacterStart(bytes: Uint8Array): number {
  let at = bytes.length - 1;
  while (at > bytes.length - 4 && bytes[at] >> 6 === 0b10) at--;
  return at;
}

/** The line, from 1, of a place in a text. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = 0; at < offset; at++) {
    const code = text.charCodeAt(at);
    if (code === LF || (code === CR && text.charCodeAt(at + 1) !== LF)) line++;
  }
  return line;
}

function documentTooLarge(format: string): InputError {
  return new InputError(
    `${format} is read whole, and this is larger than the limit of ` +
      `${MAX_DOCUMENT_BYTES / 2 ** 20} MiB; export an edge list, which can be any size`,
  );
}
