/** AssemblyScript. Rows that are each a vertex: a point's coordinates, or a profile's alleles. */
import { cellEnd, forgetLabels, labelsFound, noteLabel, stopAt } from "./cells.as";
import { afterLineEnd, CR, LF, QUOTE, SPACE, TAB } from "./lines.as";
import { AXES, BLOCK, MOST_EDGES, MOST_VALUES, VALUES } from "./memory.as";
import { byteAt, digitCount, digitValue, scanNumber, UNUSUAL } from "./numbers.as";

/** Reads points into `VALUES`, each column to the axis that `AXES` gives it. Returns how many. */
export function scanPoints(
  at: i32,
  end: i32,
  separator: i32,
  decimalMark: i32,
  width: i32,
  dimensions: i32,
  labelColumn: i32,
): i32 {
  const otherSeparator = separator == SPACE ? TAB : separator;
  const most = min(MOST_EDGES, MOST_VALUES / dimensions);
  let count = 0;
  forgetLabels(0);
  for (stopAt(at); count < most && at < end; stopAt(at)) {
    for (let column = 0; at != UNUSUAL;) {
      while (byteAt(at) == SPACE) at++;
      const axis = load<i32>(AXES + 4 * column);
      if (axis >= 0) at = scanNumber(at, decimalMark, VALUES + 8 * (count * dimensions + axis));
      else at = column == labelColumn ? noteLabel(at, separator, count) : cellEnd(at, separator);
      if (at == UNUSUAL || ++column == width) break;
      at = byteAt(at) == separator || byteAt(at) == otherSeparator ? at + 1 : UNUSUAL;
    }
    if (at == UNUSUAL) break;
    while (byteAt(at) == SPACE || byteAt(at) == otherSeparator) at++;
    at = afterLineEnd(at);
    if (at == UNUSUAL) break;
    count++;
  }
  forgetLabels(min(count, labelsFound()));
  return count;
}

/**
 * Reads one row of `width` cells into `VALUES`, two words each: an integer of up to eight digits, or
 * else the complement of where its text starts in the block, and where it ends. False if it is unusual.
 */
export function scanIntegers(at: i32, separator: i32, width: i32): bool {
  if (width > MOST_VALUES || byteAt(at) <= SPACE || byteAt(at) == separator) return false;
  for (let cell = VALUES, last = VALUES + 8 * (width - 1);; cell += 8, at++) {
    const count = digitCount(at);
    const next = byteAt(at + count);
    if (
      count > 0 && (next == separator || next == LF || next == CR) &&
      (count == 1 || byteAt(at) != 0x30)
    ) {
      store<i32>(cell, <i32> digitValue(at, count));
      at += count;
    } else {
      const start = at;
      at = cellEnd(at, separator);
      if (at == UNUSUAL || byteAt(start) == QUOTE) return false;
      if (at > start && (byteAt(start) <= SPACE || byteAt(at - 1) <= SPACE)) return false;
      store<i32>(cell, ~(start - BLOCK));
      store<i32>(cell, at - BLOCK, 4);
    }
    if (cell == last) break;
    if (byteAt(at) != separator) return false;
  }
  at = afterLineEnd(at);
  stopAt(at);
  return at != UNUSUAL;
}
