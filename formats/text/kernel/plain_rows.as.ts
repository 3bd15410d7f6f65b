/**
 * AssemblyScript. The next commonest rows: any columns, of plain words and numbers. One mask over 64
 * bytes gives their bounds, so that no cell waits for the one before it.
 */
import { forgetLabels, labelsFound, queueLabel, startsWith, stopAt } from "./cells.as";
import { CR, LF } from "./lines.as";
import { HEADER, MOST_EDGES, ROLES, SOURCES, TARGET, UNUSED, WEIGHT, WEIGHTS } from "./memory.as";
import { byteAt, digitCount, held, idValue, scanNumber } from "./numbers.as";

const NINE = 0x39;
/** A small integer, which is its own key, has no more digits than this. */
const MOST_ID_DIGITS = 9;
const MOST_CELL_BYTES = 1024;

/** Reads rows into the places from `edge` up to `most`, and returns the next place. */
export function scanPlainRows(
  at: i32,
  end: i32,
  edge: i32,
  most: i32,
  separator: i32,
  decimalMark: i32,
  width: i32,
  leastId: i32,
  mostId: i32,
  allowsText: bool,
  headerLength: i32,
): i32 {
  const separators = i8x16.splat(<i8> separator);
  // As signed bytes, spaces, quotes, comment marks and all that is not ASCII are below "(".
  const firstPlain = held(0x28282828);
  for (; edge < most && at < end; edge++) {
    if (headerLength > 0 && startsWith(at, HEADER, headerLength)) break;
    const labels = labelsFound();
    let window = at - 64;
    let marks: u64 = 0;
    let to = at - 1;
    let column = 0;
    do {
      const from = to + 1;
      while (marks == 0) marks = inline.always(stopsFrom(window += 64, separators, firstPlain));
      to = window + <i32> ctz(marks);
      marks &= marks - 1;
      if (<u32> (to - from - 1) >= <u32> MOST_CELL_BYTES) break;
      const role = byteAt(ROLES + column);
      if (role <= TARGET) {
        const use = role * MOST_EDGES + edge;
        if (byteAt(from) > NINE || to - from > MOST_ID_DIGITS) {
          if (!allowsText) break;
          queueLabel(from, to, use);
        } else {
          const id = inline.always(idValue(from, to - from));
          if (id < leastId || id > mostId || inline.always(digitCount(from)) != to - from) break;
          store<i32>(4 * use, id, SOURCES);
        }
      } else if (role == WEIGHT) {
        if (inline.always(scanNumber(from, decimalMark, WEIGHTS + 8 * edge)) != to) break;
      } else if (role != UNUSED) break;
    } while (++column < width && byteAt(to) == separator);
    if (load<u16>(to) == (CR | LF << 8)) to++;
    if (column < width || byteAt(to) != LF) {
      forgetLabels(labels);
      break;
    }
    at = to + 1;
  }
  stopAt(at);
  return edge;
}

/** A bit for each of 64 bytes that a plain cell cannot hold. */
function stopsFrom(at: i32, separators: v128, firstPlain: v128): u64 {
  return stopsAt(at, separators, firstPlain) | stopsAt(at + 16, separators, firstPlain) << 16 |
    stopsAt(at + 32, separators, firstPlain) << 32 | stopsAt(at + 48, separators, firstPlain) << 48;
}

function stopsAt(at: i32, separators: v128, firstPlain: v128): u64 {
  const bytes = v128.load(at);
  return <u32> i8x16.bitmask(v128.or(i8x16.eq(bytes, separators), i8x16.lt_s(bytes, firstPlain)));
}
