/** AssemblyScript. Line ends, and counting them sixteen bytes at a time. */
import { byteAt, UNUSUAL } from "./numbers.as";

export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;

/** The place after the line end at `at`. */
export function afterLineEnd(at: i32): i32 {
  if (byteAt(at) == LF) return at + 1;
  if (byteAt(at) != CR) return UNUSUAL;
  return at + 1 + i32(byteAt(at + 1) == LF);
}

/** One bit for each of the sixteen bytes at `at` that equals `byte`. */
function matches(at: i32, byte: i32): i32 {
  return i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(<i8> byte)));
}

/**
 * How many lines a block has, or `UNUSUAL` unless each is plainly a row of its own: every quote
 * opens a cell, or closes one on the same line. Zeros must follow the block.
 */
export function countPlainLines(at: i32, end: i32, separator: i32): i32 {
  let lines = 0;
  let isQuoted = false;
  for (const start = at; at < end; at += 16) {
    const lineEnds = matches(at, LF) | (matches(at, CR) & ~matches(at + 1, LF));
    const quotes = matches(at, QUOTE);
    lines += popcnt(lineEnds);
    if (quotes == 0 && !isQuoted) continue;
    for (let marks = quotes | lineEnds; marks != 0; marks &= marks - 1) {
      const place = at + ctz(marks);
      if (byteAt(place) == QUOTE) {
        if (!isQuoted && place > start && !opensCell(byteAt(place - 1), separator)) return UNUSUAL;
        isQuoted = !isQuoted;
      } else if (isQuoted) return UNUSUAL;
    }
  }
  return lines;
}

/** A quote after a quote is the second half of an escaped one. */
function opensCell(before: i32, separator: i32): bool {
  return before == separator || before == LF || before == CR || before == QUOTE ||
    (before == TAB && separator == SPACE);
}
