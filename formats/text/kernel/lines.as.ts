/** AssemblyScript. Line ends, and counting them sixteen bytes at a time. */
import { BLOCK, VALUES } from "./memory.as";
import { byteAt, held, UNUSUAL } from "./numbers.as";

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

/** All ones for each of the sixteen bytes at `at` that equals `byte`. */
function matches(at: i32, byte: i32): v128 {
  return i8x16.eq(v128.load(at), i8x16.splat(<i8> byte));
}

/**
 * How many lines a block has, or `UNUSUAL` unless each is plainly a row of its own: every quote
 * opens a cell, or closes one on the same line. Zeros must follow the block.
 */
export function countPlainLines(start: i32, end: i32, separator: i32): i32 {
  const feeds = held(0x0a0a0a0a);
  const returns = held(0x0d0d0d0d);
  const quoteMarks = held(0x22222222);
  let lines = 0;
  let quotes = i8x16.splat(0);
  for (let at = start; at < end;) {
    // A byte counts to 255.
    let counts = i8x16.splat(0);
    for (const stop = min(end, at + 16 * 255); at < stop; at += 16) {
      const bytes = v128.load(at);
      const areLoneReturns = v128.andnot(
        i8x16.eq(bytes, returns),
        i8x16.eq(v128.load(at, 1), feeds),
      );
      counts = i8x16.sub(counts, v128.or(i8x16.eq(bytes, feeds), areLoneReturns));
      quotes = v128.or(quotes, i8x16.eq(bytes, quoteMarks));
    }
    const sums = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(counts));
    lines += i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1) +
      i32x4.extract_lane(sums, 2) + i32x4.extract_lane(sums, 3);
  }
  return !v128.any_true(quotes) || areQuotesPlain(start, end, separator) ? lines : UNUSUAL;
}

/** Lists in `VALUES` where in the block each of `count` lines starts. */
export function findLineStarts(at: i32, count: i32): void {
  for (let line = 0; line < count; line++) {
    store<i32>(4 * line, at - BLOCK, VALUES);
    let marks = 0;
    while ((marks = i8x16.bitmask(v128.or(matches(at, LF), matches(at, CR)))) == 0) at += 16;
    at = afterLineEnd(at + ctz(marks));
  }
}

function areQuotesPlain(start: i32, end: i32, separator: i32): bool {
  let isQuoted = false;
  for (let at = start; at < end; at += 16) {
    const marked = v128.or(matches(at, QUOTE), v128.or(matches(at, LF), matches(at, CR)));
    for (let marks = i8x16.bitmask(marked); marks != 0; marks &= marks - 1) {
      const place = at + ctz(marks);
      if (byteAt(place) == QUOTE) {
        if (!isQuoted && place > start && !opensCell(byteAt(place - 1), separator)) return false;
        isQuoted = !isQuoted;
      } else if (isQuoted) return false;
    }
  }
  return true;
}

/** A quote after a quote is the second half of an escaped one. */
function opensCell(before: i32, separator: i32): bool {
  return before == separator || before == LF || before == CR || before == QUOTE ||
    (before == TAB && separator == SPACE);
}
