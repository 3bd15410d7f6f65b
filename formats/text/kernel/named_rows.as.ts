/**
 * AssemblyScript. The next commonest rows: two plain names or long ids, and a number. One mask over
 * 48 bytes gives both names' bounds.
 */
import { queueLabel, startsWith, stopAt } from "./cells.as";
import { afterLineEnd } from "./lines.as";
import { HEADER, MOST_EDGES, WEIGHTS } from "./memory.as";
import { byteAt, held, scanNumber, UNUSUAL } from "./numbers.as";

const NINE = 0x39;
/** A small integer, which is its own key, has no more digits than this. */
const MOST_ID_DIGITS = 9;

/** Reads rows into the places from `edge` up to `most`, and returns the next place. */
export function scanNamedRows(
  at: i32,
  end: i32,
  edge: i32,
  most: i32,
  separator: i32,
  decimalMark: i32,
  headerLength: i32,
): i32 {
  const separators = i8x16.splat(<i8> separator);
  // As signed bytes, spaces, quotes, comment marks and all that is not ASCII are below "(".
  const firstPlain = held(0x28282828);
  for (; edge < most && at < end; edge++) {
    if (headerLength > 0 && startsWith(at, HEADER, headerLength)) break;
    const marks = stopsAt(at, separators, firstPlain) |
      stopsAt(at + 16, separators, firstPlain) << 16 |
      stopsAt(at + 32, separators, firstPlain) << 32;
    const later = marks & marks - 1;
    const sourceEnd = at + <i32> ctz(marks);
    const targetEnd = at + <i32> ctz(later);
    if (later == 0 || !isName(at, sourceEnd, separator)) break;
    if (!isName(sourceEnd + 1, targetEnd, separator)) break;
    let next = inline.always(scanNumber(targetEnd + 1, decimalMark, WEIGHTS + 8 * edge));
    if (next == UNUSUAL || (next = afterLineEnd(next)) == UNUSUAL) break;
    queueLabel(at, sourceEnd, edge);
    queueLabel(sourceEnd + 1, targetEnd, MOST_EDGES + edge);
    at = next;
  }
  stopAt(at);
  return edge;
}

/** A bit for each of sixteen bytes that a plain name cannot hold. */
function stopsAt(at: i32, separators: v128, firstPlain: v128): u64 {
  const bytes = v128.load(at);
  return <u32> i8x16.bitmask(v128.or(i8x16.eq(bytes, separators), i8x16.lt_s(bytes, firstPlain)));
}

function isName(from: i32, to: i32, separator: i32): bool {
  return byteAt(to) == separator && to > from &&
    (byteAt(from) > NINE || to - from > MOST_ID_DIGITS);
}
