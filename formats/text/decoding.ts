/**
 * The one decoding layer: gzip, byte-order marks and encodings.
 *
 * Input with no mark and no `encoding` passes through untouched. Whether it is UTF-8 is asked
 * only of the pieces that become text, so a clean file pays nothing.
 */
import { InputError, messageOf, UsageError } from "../../core/errors.ts";
import { option, quoted } from "../../core/wording.ts";
import { type ByteSource, chunksOf, peek, sourceOf } from "./byte_source.ts";

const PEEK_BYTES = 128;
const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const lenientUtf8 = new TextDecoder("utf-8", { ignoreBOM: true });
const encoder = new TextEncoder();

/** A source's first bytes, and a function to go on reading from any place among them. */
export type Peeked = [start: Uint8Array, resume: (skip: number) => ByteSource];

export async function unzipped(source: ByteSource): Promise<Peeked> {
  const [start, resume] = await peek(source, PEEK_BYTES);
  if (start[0] !== 0x1f || start[1] !== 0x8b) return [start, resume];
  const { gunzip } = await import("./gunzip.ts");
  return peek(sourceOf(gunzip(chunksOf(resume(0)))), PEEK_BYTES);
}

/** Converts text to UTF-8, if its encoding is marked or given. */
export function decoded([start, resume]: Peeked, encoding?: string): ByteSource {
  if (encoding !== undefined) checkEncoding(encoding);
  if (utf8MarkLength(start) > 0) return resume(utf8MarkLength(start));
  const known = markedEncoding(start) ?? encoding ?? impliedEncoding(start);
  return known === undefined ? resume(0) : sourceOf(transcode(resume(0), known));
}

/** The length of UTF-8's byte-order mark, if some bytes start with it; else 0. */
export function utf8MarkLength(start: Uint8Array): number {
  return start[0] === 0xef && start[1] === 0xbb && start[2] === 0xbf ? 3 : 0;
}

/** Bytes as text, or undefined if they are not UTF-8. */
export function fromUtf8(bytes: Uint8Array, start = 0, end = bytes.length): string | undefined {
  if (end - start < 24) {
    // Short ASCII is the usual cell, and a call into the decoder costs more than this loop.
    let text = "";
    let at = start;
    while (at < end && bytes[at] < 0x80) text += String.fromCharCode(bytes[at++]);
    if (at === end) return text;
    // In UTF-8 such a byte never stands alone, as a legacy accent mostly does.
    if (at + 1 === end || bytes[at + 1] < 0x80) return undefined;
  }
  // The strict decoder is several times slower, and can only object where this one has doubts.
  const text = lenientUtf8.decode(bytes.subarray(start, end));
  if (!text.includes("\ufffd")) return text;
  // A true U+FFFD ends in 0xBD. Without one, there is no need for a costly exception.
  if (!bytes.subarray(start, end).includes(0xbd)) return undefined;
  try {
    return utf8.decode(bytes.subarray(start, end));
  } catch {
    return undefined;
  }
}

/** What 0x80 to 0x9F are in Windows-1252. The other bytes are as in Latin-1. */
const WINDOWS_PUNCTUATION = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** The reading of last resort. Every byte has a meaning, so distinct names stay distinct. */
export function fromWindows1252(bytes: Uint8Array): string {
  let text = "";
  for (const byte of bytes) text += WINDOWS_PUNCTUATION[byte - 0x80] ?? String.fromCharCode(byte);
  return text;
}

function checkEncoding(encoding: string): void {
  try {
    new TextDecoder(encoding);
  } catch {
    throw new UsageError(
      `unknown encoding ${quoted(encoding)}; ` +
        `${option("encoding")} takes names such as windows-1251, ` +
        "iso-8859-2, shift_jis and gbk",
    );
  }
}

function markedEncoding(start: Uint8Array): string | undefined {
  const little = start[0] === 0xff && start[1] === 0xfe;
  const offset = start[0] === 0 && start[1] === 0 ? 2 : 0;
  const big = start[offset] === 0xfe && start[offset + 1] === 0xff;
  if ((little && start[2] === 0 && start[3] === 0) || (big && offset > 0)) {
    throw new InputError("this is UTF-32, which lexmst does not read; save it as UTF-8");
  }
  return little ? "utf-16le" : big ? "utf-16be" : undefined;
}

/** UTF-16 shows in its zero bytes; XML may declare its own encoding. */
function impliedEncoding(start: Uint8Array): string | undefined {
  const zeros = [0, 0];
  for (let at = 0; at < start.length; at++) if (start[at] === 0) zeros[at % 2]++;
  if (start.length >= 8 && Math.min(...zeros) === 0 && Math.max(...zeros) > start.length / 3) {
    return zeros[0] === 0 ? "utf-16le" : "utf-16be";
  }
  const text = String.fromCharCode(...start);
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(text)?.[1];
  if (declared === undefined || /^utf|ascii/i.test(declared)) return undefined;
  try {
    return new TextDecoder(declared).encoding;
  } catch {
    throw new InputError(`unknown encoding ${quoted(declared)}; pass ${option("encoding")}`, 1);
  }
}

async function* transcode(source: ByteSource, encoding: string): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const convert = (chunk?: Uint8Array): Uint8Array => {
    try {
      return encoder.encode(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch (error) {
      throw new InputError(
        `the text is not valid ${encoding} (${messageOf(error)}); it may be cut short, ` +
          `or need another ${option("encoding")}`,
      );
    }
  };
  for await (const chunk of chunksOf(source)) yield convert(chunk);
  yield convert();
}
