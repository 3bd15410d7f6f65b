/** AssemblyScript. The way back: rows of integers and short words, from numbers to bytes. */
import { LF } from "./lines.as";
import { BLOCK, FOURS, MOST_EDGES, VALUES } from "./memory.as";
import { byteAt, UNUSUAL } from "./numbers.as";

// What the host fills: sources and then targets, weights, and for each end a stored label's first cell.
export const PRINTED_ENDS = VALUES;
export const PRINTED_WEIGHTS = PRINTED_ENDS + 8 * MOST_EDGES;
export const PRINTED_CELLS = PRINTED_WEIGHTS + 4 * MOST_EDGES;

const COMMA = 0x2c;
const MINUS = 0x2d;
const SEMICOLON = 0x3b;
const EQUALS = 0x3d;
const AT = 0x40;
const MOST_CELL_TEXT = 14;

/**
 * Writes `count` edges to `BLOCK`, and returns the place after them, or `UNUSUAL` if a label is long
 * or might need quotes. An end's key is `firstKey` more than it says.
 */
export function printRows(count: i32, firstKey: i32, firstLabelKey: i32, separator: i32): i32 {
  if (load<u32>(4 * 9999, FOURS) == 0) fillFours();
  let at = BLOCK;
  for (let edge = 0; edge < count; edge++) {
    at = inline.always(printEnd(at, edge, firstKey, firstLabelKey));
    if (at == UNUSUAL) break;
    store<u8>(at, separator);
    at = inline.always(printEnd(at + 1, count + edge, firstKey, firstLabelKey));
    if (at == UNUSUAL) break;
    store<u8>(at++, separator);
    const weight = load<i32>(4 * edge, PRINTED_WEIGHTS);
    if (weight < 0) store<u8>(at++, MINUS);
    at = inline.always(printWhole(at, abs(weight)));
    store<u8>(at++, LF);
  }
  return at;
}

function printEnd(at: i32, end: i32, firstKey: i32, firstLabelKey: i32): i32 {
  const key = load<i32>(4 * end, PRINTED_ENDS) + firstKey;
  return key < firstLabelKey
    ? inline.always(printWhole(at, key))
    : inline.always(printWord(at, PRINTED_CELLS + 16 * end));
}

/** As signed bytes, spaces, quotes, comment marks and all that is not ASCII come before a hyphen. */
function printWord(at: i32, cell: i32): i32 {
  const length = <i32> load<u16>(cell);
  const text = v128.load(cell, 2);
  const stops = v128.or(
    i8x16.le_s(text, i8x16.splat(<i8> COMMA)),
    i8x16.eq(text, i8x16.splat(<i8> SEMICOLON)),
  );
  const first = byteAt(cell + 2);
  const mayBeFormula = first == MINUS || first == EQUALS || first == AT;
  if (length > MOST_CELL_TEXT || ctz(i8x16.bitmask(stops)) < length || mayBeFormula) return UNUSUAL;
  v128.store(at, text);
  return at + length;
}

function printWhole(at: i32, value: u32): i32 {
  if (value < 100000000) return inline.always(printEight(at, value));
  at = printEight(at, value / 100000000);
  store<u64>(at, inline.always(eightDigits(value % 100000000)) | 0x3030303030303030);
  return at + 8;
}

/** Up to eight digits, without leading zeros. */
function printEight(at: i32, value: u32): i32 {
  const digits = inline.always(eightDigits(value));
  const zeroBits = ctz(digits | <u64> 1 << 56) & 56;
  store<u64>(at, (digits | 0x3030303030303030) >> zeroBits);
  return at + 8 - <i32> (zeroBits >> 3);
}

/** A digit a byte. */
function eightDigits(value: u32): u64 {
  const high = value / 10000;
  return <u64> load<u32>(4 * high, FOURS) |
    <u64> load<u32>(4 * (value - 10000 * high), FOURS) << 32;
}

function fillFours(): void {
  for (let n: u32 = 0; n < 10000; n++) {
    store<u32>(4 * n, n / 1000 | n / 100 % 10 << 8 | n / 10 % 10 << 16 | n % 10 << 24, FOURS);
  }
}
