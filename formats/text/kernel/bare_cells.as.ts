/**
 * AssemblyScript. The commonest cells of a matrix: unsigned integers of up to eight digits, between
 * single separators. Masks over 64 bytes check them all at once.
 */
import { toEights, toFours } from "./bare_rows.as";
import { stopAt } from "./cells.as";
import { MOST_VALUES, VALUES } from "./memory.as";
import { held } from "./numbers.as";

/** Reads cells, each with its separator, into the places of `VALUES` from `first` on. Returns the next place. */
export function scanBareCells(at: i32, first: i32, separator: i32): i32 {
  const separators = i8x16.splat(<i8> separator);
  // The sum puts the digits at the very top of the signed bytes.
  const lift = held(0x46464646);
  const belowDigits = held(0x75757575);
  let into = 8 * first;
  while (into < 8 * (MOST_VALUES - 64)) {
    let digits: u64 = 0;
    let marks: u64 = 0;
    for (let part = 48; part >= 0; part -= 16) {
      const bytes = v128.load(at + part);
      digits = digits << 16 | <u32> i8x16.bitmask(i8x16.gt_s(i8x16.add(bytes, lift), belowDigits));
      marks = marks << 16 | <u32> i8x16.bitmask(i8x16.eq(bytes, separators));
    }
    marks &= digits << 1 & digits >> 1;
    let nines = digits & digits >> 1;
    nines &= nines >> 2;
    nines &= nines >> 4 & digits >> 8;
    const faults = ~(digits | marks) | nines;
    marks &= faults - 1 & ~faults;
    if (marks == 0) break;
    // Each cell's digits go to the top of a word.
    let start = 0;
    do {
      const end = <i32> ctz(marks);
      store<u64>(into, load<u64>(at + start) << <u64> (8 * (start - end)), VALUES);
      into += 8;
      start = end + 1;
    } while ((marks &= marks - 1) != 0);
    at += start;
  }
  stopAt(at);
  toDoubles(8 * first, into);
  return into / 8;
}

/** Turns words of digits into their values, in place. It may spoil the three that follow. */
function toDoubles(from: i32, to: i32): void {
  const values = held(0x0f0f0f0f);
  const byTen = held(0x0a010a01);
  const byHundred = held(100 + (1 << 16));
  const byTenThousand = held(10000 + (1 << 16));
  for (; from < to; from += 32) {
    const wholes = inline.always(toEights(
      inline.always(toFours(v128.and(v128.load(from, VALUES), values), byTen, byHundred)),
      inline.always(toFours(v128.and(v128.load(from, VALUES + 16), values), byTen, byHundred)),
      byTenThousand,
    ));
    v128.store(from, f64x2.convert_low_i32x4_s(wholes), VALUES);
    v128.store(from, f64x2.convert_low_i32x4_s(i64x2.shuffle(wholes, wholes, 1, 1)), VALUES + 16);
  }
}
