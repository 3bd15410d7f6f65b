/** AssemblyScript. Cells of text, and what a scan leaves for the host to ask about. */
import { CR, LF, QUOTE, SPACE, TAB } from "./lines.as";
import { BLOCK, LABEL_ENDS, LABEL_STARTS, LABEL_USES } from "./memory.as";
import { byteAt, UNUSUAL } from "./numbers.as";

const HASH = 0x23;
const PERCENT = 0x25;
const APOSTROPHE = 0x27;
const MOST_LABEL_BYTES = 1024;

let stop = 0;
let labelCount = 0;

/** Where the last scan stopped. */
export function stoppedAt(): i32 {
  return stop;
}

/** How many text labels the last scan found. */
export function labelsFound(): i32 {
  return labelCount;
}

export function stopAt(at: i32): void {
  stop = at;
}

/** Drops all but the first few labels, as when their row turns out to be unusual. */
export function forgetLabels(kept: i32): void {
  labelCount = kept;
}

/** Queues a label that needs no trimming or unescaping, and returns the place after it. */
export function noteLabel(at: i32, separator: i32, use: i32): i32 {
  const after = cellEnd(at, separator);
  const quotes = i32(byteAt(at) == QUOTE);
  const from = at + quotes;
  const to = after - quotes;
  if (to <= from || to - from > MOST_LABEL_BYTES || byteAt(from) == APOSTROPHE) return UNUSUAL;
  if (byteAt(from) <= SPACE || byteAt(to - 1) <= SPACE) return UNUSUAL;
  queueLabel(from, to, use);
  return after;
}

export function queueLabel(from: i32, to: i32, use: i32): void {
  const at = 4 * labelCount++;
  store<i32>(at, from - BLOCK, LABEL_STARTS);
  store<i32>(at, to - BLOCK, LABEL_ENDS);
  store<i32>(at, use, LABEL_USES);
}

/** The place after a cell, unless it may be a comment, hold a Unicode space or span lines. */
export function cellEnd(at: i32, separator: i32): i32 {
  const first = byteAt(at);
  if (first == HASH || first == PERCENT || (first == TAB && separator != TAB)) return UNUSUAL;
  if (first <= CR && separator == SPACE) return UNUSUAL;
  const isQuoted = first == QUOTE;
  const closer = isQuoted ? QUOTE : separator;
  if (isQuoted) at++;
  for (;; at++) {
    // As signed bytes, all but printable ASCII is below a space.
    const bytes = v128.load(at);
    const isCloser = i8x16.eq(bytes, i8x16.splat(<i8> closer));
    const marks = i8x16.bitmask(v128.or(isCloser, i8x16.lt_s(bytes, i8x16.splat(<i8> SPACE))));
    if (marks == 0) {
      at += 15;
      continue;
    }
    at += ctz(marks);
    const byte = byteAt(at);
    if (byte == closer) return at + i32(isQuoted);
    if (byte == LF || byte == CR || (byte == TAB && closer == SPACE)) {
      return isQuoted ? UNUSUAL : at;
    }
    if (mayBeWideSpace(at)) break;
  }
  return UNUSUAL;
}

/** True wherever the scanner's `wideSpaceLength` is positive, and for some punctuation besides. */
function mayBeWideSpace(at: i32): bool {
  const byte = byteAt(at);
  const next = byteAt(at + 1);
  if (byte == 0xa0) return byteAt(at - 1) < 0x80;
  return (byte == 0xc2 && next == 0xa0) || (byte == 0xe1 && next == 0x9a) ||
    (byte == 0xe2 && next <= 0x81) || (byte == 0xe3 && next == 0x80) ||
    (byte == 0xef && next == 0xbb);
}

/** Compares up to sixteen bytes. */
export function startsWith(at: i32, text: i32, length: i32): bool {
  return ctz(~i8x16.bitmask(i8x16.eq(v128.load(at), v128.load(text)))) >= length;
}
