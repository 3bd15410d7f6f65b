/** Text that is read whole. */
import { free } from "../../core/arrays.ts";
import { InputError } from "../../core/errors.ts";
import { MAX_DOCUMENT_BYTES } from "../../core/limits.ts";
import { CR, LF } from "./ascii.ts";
import { type ByteSource, fill } from "./byte_source.ts";
import { fromUtf8, fromWindows1252 } from "./decoding.ts";

/** Large enough that the allocator hands it back to the system when it is freed. */
const PIECE_BYTES = 1 << 22;
/** Short enough that the text is collected young. */
const DECODED_BYTES = 1 << 16;

/** All of an input. It is held as bytes, and becomes text a little at a time. */
export class WholeText {
  /** Each ends with a whole character. */
  readonly pieces: Uint8Array<ArrayBuffer>[];
  /** The first line that is not UTF-8. If one is, all is read as Windows-1252. */
  readonly legacyLine: number;

  constructor(pieces: Uint8Array<ArrayBuffer>[]) {
    this.pieces = pieces;
    this.legacyLine = firstLegacyLine(pieces);
  }

  decode(bytes: Uint8Array): string {
    return this.legacyLine === Infinity ? fromUtf8(bytes)! : fromWindows1252(bytes);
  }

  *texts(): Generator<string> {
    for (const bytes of this.pieces.flatMap(cutUp)) yield this.decode(bytes);
  }

  /** The same for the last time: each piece is freed once it is passed. */
  *drain(): Generator<string> {
    for (const piece of this.pieces.splice(0)) {
      for (const bytes of cutUp(piece)) yield this.decode(bytes);
      free(piece);
    }
  }

  free(): void {
    this.pieces.splice(0).forEach(free);
  }
}

/** Holds some bytes and all that follow. */
export async function readWhole(
  first: Uint8Array,
  rest: ByteSource | undefined,
  format: string,
  isInOnePiece: boolean,
): Promise<WholeText> {
  const pieceBytes = isInOnePiece ? MAX_DOCUMENT_BYTES : PIECE_BYTES;
  if ((rest?.file?.()?.size ?? 0) > MAX_DOCUMENT_BYTES) throw documentTooLarge(format);
  const pieces = [];
  for (let start = first, total = first.length, isLast = false; !isLast;) {
    // Room that is never written to takes no memory.
    const buffer = new Uint8Array(start.length + (rest ? pieceBytes : 1));
    buffer.set(start);
    const count = rest ? await fill(rest, buffer.subarray(start.length)) : 0;
    if ((total += count) > MAX_DOCUMENT_BYTES) throw documentTooLarge(format);
    isLast = start.length + count < buffer.length;
    const end = isLast ? start.length + count : characterStart(buffer, buffer.length - 1);
    pieces.push(buffer.subarray(0, end));
    start = buffer.subarray(end);
  }
  return new WholeText(pieces);
}

function cutUp(piece: Uint8Array): Uint8Array[] {
  const parts = [];
  for (let from = 0, to; from < piece.length; from = to) {
    to = from + DECODED_BYTES < piece.length
      ? characterStart(piece, from + DECODED_BYTES)
      : piece.length;
    parts.push(piece.subarray(from, to));
  }
  return parts;
}

function characterStart(bytes: Uint8Array, at: number): number {
  for (const least = at - 3; at > least && bytes[at] >> 6 === 0b10;) at--;
  return at;
}

function firstLegacyLine(pieces: readonly Uint8Array[]): number {
  const parts = pieces.flatMap(cutUp);
  const faulty = parts.findIndex((bytes) => fromUtf8(bytes) === undefined);
  if (faulty < 0) return Infinity;
  const lenient = parts.slice(0, faulty + 1).map((bytes) => new TextDecoder().decode(bytes));
  const before = lenient.join("").split("\ufffd", 1)[0];
  return lineAt(new TextEncoder().encode(before), Infinity);
}

/** The line, from 1, of a place in some bytes. */
export function lineAt(bytes: Uint8Array, offset: number): number {
  let line = 1;
  for (let at = 0, end = Math.min(offset, bytes.length); at < end; at++) {
    if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) line++;
  }
  return line;
}

function documentTooLarge(format: string): InputError {
  return new InputError(
    `${format} is read whole, and this is larger than the limit of ` +
      `${MAX_DOCUMENT_BYTES / 2 ** 20} MiB; export an edge list, which can be any size`,
  );
}
