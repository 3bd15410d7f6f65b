/** AssemblyScript. The way back: rows of integers, from numbers to bytes. */
import { LF } from "./lines.as";
import { BLOCK, VALUES } from "./memory.as";

/** Writes `count` edges, from three columns in `VALUES`, to `BLOCK`. Returns the place after them. */
export function printRows(count: i32, firstKey: i32, separator: i32): i32 {
  const sources = VALUES;
  const targets = sources + 4 * count;
  const weights = targets + 4 * count;
  let at = BLOCK;
  for (let offset = 0; offset < 4 * count; offset += 4) {
    at = printEight(at, load<u32>(sources + offset) + firstKey);
    store<u8>(at, separator);
    at = printEight(at + 1, load<u32>(targets + offset) + firstKey);
    store<u8>(at++, separator);
    let weight = load<u32>(weights + offset);
    if (<i32> weight < 0) {
      store<u8>(at++, 0x2d);
      weight = 0 - weight;
    }
    if (weight < 100000000) at = printEight(at, weight);
    else {
      at = printEight(at, weight / 100000000) + 8;
      store<u64>(at - 8, eightDigits(weight % 100000000) | 0x3030303030303030);
    }
    store<u8>(at++, LF);
  }
  return at;
}

/** Up to eight digits, without leading zeros. */
function printEight(at: i32, value: u32): i32 {
  const digits = eightDigits(value);
  const zeroBits = ctz(digits | <u64> 1 << 56) & 56;
  store<u64>(at, (digits | 0x3030303030303030) >> zeroBits);
  return at + 8 - <i32> (zeroBits >> 3);
}

/** A digit a byte. It splits into fours, pairs, then digits; the products divide by 100 and 10. */
function eightDigits(value: u32): u64 {
  const high = value / 10000;
  const fours = <u64> high | <u64> (value - high * 10000) << 32;
  const hundreds = fours * 10486 >> 20 & 0x0000007f0000007f;
  const pairs = hundreds | fours - hundreds * 100 << 16;
  const tens = pairs * 103 >> 10 & 0x000f000f000f000f;
  return tens | pairs - tens * 10 << 8;
}
