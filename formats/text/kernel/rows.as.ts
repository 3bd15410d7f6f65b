/**
 * AssemblyScript, and the kernel's entry point: rows from bytes to numbers in one pass. It stops
 * before any row that needs trimming, unescaping or an error, and leaves that to the scanner.
 */
import { scanBareCells } from "./bare_cells.as";
import { scanBareRows } from "./bare_rows.as";
import {
  cellEnd,
  forgetLabels,
  labelsFound,
  noteLabel,
  startsWith,
  stopAt,
  stoppedAt,
} from "./cells.as";
import {
  HEADER,
  LITERAL_TEXT,
  MOST_EDGES,
  MOST_VALUES,
  ROLES,
  SOURCE,
  SOURCES,
  TARGET,
  UNUSED,
  VALUES,
  WEIGHT,
  WEIGHTS,
  WHOLES,
} from "./memory.as";
import { afterLineEnd, CR, LF, QUOTE, SPACE, TAB } from "./lines.as";
import { byteAt, digitCount, idValue, scanNumber, UNUSUAL } from "./numbers.as";
import { scanPlainRows } from "./plain_rows.as";

export * from "./memory.as";
export { labelsFound, stoppedAt } from "./cells.as";
export { scanIntegers, scanPoints } from "./vectors.as";
export { countPlainLines, findLineStarts } from "./lines.as";
export * from "./prune.as";
export * from "./print.as";
export { scanNumber } from "./numbers.as";

const ZERO = 0x30;

/** Reads up to `most` edge rows, and returns how many. An id outside the range is a text label. */
export function scanEdges(
  at: i32,
  end: i32,
  most: i32,
  separator: i32,
  decimalMark: i32,
  width: i32,
  leastId: i32,
  mostId: i32,
  allowsText: bool,
  headerLength: i32,
  literalLength: i32,
): i32 {
  const otherSeparator = separator == SPACE ? TAB : separator;
  let edge = 0;
  let labels = 0;
  let rowStart = at;
  const isInOrder = width == 3 && load<u16>(ROLES + 1) == (TARGET | WEIGHT << 8) &&
    byteAt(ROLES) == SOURCE;
  // Each quick path is tried for as long as it reads anything.
  let mayBeBare = isInOrder;
  let mayBePlain = true;
  for (forgetLabels(0); edge < most && at < end; edge++) {
    if (mayBeBare) {
      const first = edge;
      edge = scanBareRows(at, end, edge, most, separator, decimalMark, leastId, mostId);
      at = rowStart = stoppedAt();
      mayBeBare = edge > first;
    }
    if (mayBePlain) {
      const first = edge;
      edge = scanPlainRows(
        at,
        end,
        edge,
        most,
        separator,
        decimalMark,
        width,
        leastId,
        mostId,
        allowsText,
        headerLength,
      );
      at = rowStart = stoppedAt();
      labels = labelsFound();
      mayBePlain = edge > first;
    }
    if (edge == most || at == end) break;
    if (headerLength > 0 && startsWith(at, HEADER, headerLength)) break;
    for (let column = 0;;) {
      while (byteAt(at) == SPACE) at++;
      const role = byteAt(ROLES + column);
      if (role <= TARGET) {
        const use = role * MOST_EDGES + edge;
        let count = digitCount(at);
        let id = idValue(at, count);
        if (count == 8 && <u32> (byteAt(at + 8) - ZERO) < 10) {
          id = 10 * id + byteAt(at + count++) - ZERO;
        }
        const next = byteAt(at + count);
        const endsCell = next == separator || next == LF || next == CR || next == otherSeparator;
        if (endsCell && id >= leastId && id <= mostId) {
          store<i32>(SOURCES + 4 * use, id);
          at += count;
        } else at = allowsText ? noteLabel(at, separator, use) : UNUSUAL;
      } else if (role == WEIGHT) {
        const quotes = i32(byteAt(at) == QUOTE);
        if (quotes) at++;
        at = scanNumber(at, decimalMark, WEIGHTS + 8 * edge);
        if (quotes && at != UNUSUAL) at = byteAt(at) == QUOTE ? at + 1 : UNUSUAL;
      } else if (role == UNUSED) at = cellEnd(at, separator);
      else at = startsWith(at, LITERAL_TEXT, literalLength) ? at + literalLength : UNUSUAL;

      if (at == UNUSUAL || ++column == width) break;
      if (byteAt(at) != separator && byteAt(at) != otherSeparator) {
        at = UNUSUAL;
        break;
      }
      at++;
    }
    if (at == UNUSUAL) break;
    while (byteAt(at) == SPACE || byteAt(at) == otherSeparator) at++;
    at = afterLineEnd(at);
    if (at == UNUSUAL) break;
    rowStart = at;
    labels = labelsFound();
  }
  stopAt(rowStart);
  forgetLabels(labels);
  return edge;
}

/** Copies the weights to `WHOLES`, and says whether they all fit. */
export function narrowWeights(count: i32): bool {
  let misfits = i64x2.splat(0);
  // Weights go in twos.
  if (count & 1) store<f64>(8 * count, 0, WEIGHTS);
  for (let edge = 0; edge < count; edge += 2) {
    const weights = v128.load(8 * edge, WEIGHTS);
    const wholes = i32x4.trunc_sat_f64x2_s_zero(weights);
    v128.store64_lane(4 * edge, wholes, 0, WHOLES);
    misfits = v128.or(misfits, f64x2.ne(f64x2.convert_low_i32x4_s(wholes), weights));
  }
  return !v128.any_true(misfits);
}

/** Reads the rest of a row of numbers into `VALUES`. Returns how many, or 0 if it is unusual. */
export function scanValues(at: i32, separator: i32, decimalMark: i32): i32 {
  const otherSeparator = separator == SPACE ? TAB : separator;
  // The quick path is tried for as long as it reads anything.
  let mayBeBare = true;
  for (let count = 0; count < MOST_VALUES - 32;) {
    if (mayBeBare) {
      const first = count;
      count = scanBareCells(at, count, separator);
      at = stoppedAt();
      mayBeBare = count > first;
    }

    while (byteAt(at) == SPACE) at++;
    at = scanNumber(at, decimalMark, VALUES + 8 * count++);
    if (at == UNUSUAL) break;
    const isSeparated = byteAt(at) == separator || byteAt(at) == otherSeparator;
    if (isSeparated && byteAt(at + 1) > SPACE) {
      at++;
      continue;
    }
    // After any other separator, the line's end would make an empty cell.
    if (separator == SPACE) { while (byteAt(at) == SPACE || byteAt(at) == TAB) at++; }
    stopAt(afterLineEnd(at));
    if (stoppedAt() != UNUSUAL) return count;
    if (!isSeparated) break;
    if (separator != SPACE) at++;
  }
  return 0;
}

/** The same, for a row that starts with a label. */
export function scanLabelledValues(at: i32, separator: i32, decimalMark: i32): i32 {
  forgetLabels(0);
  at = noteLabel(at, separator, 0);
  if (at == UNUSUAL) return 0;
  const isSeparated = byteAt(at) == separator || (byteAt(at) == TAB && separator == SPACE);
  return isSeparated ? scanValues(at + 1, separator, decimalMark) : 0;
}
