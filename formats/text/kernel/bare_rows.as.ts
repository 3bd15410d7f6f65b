/**
 * AssemblyScript. The commonest rows of all: three unsigned numbers and single separators in 32
 * bytes. One mask gives every cell's bounds, so the next row can start before this one is added up.
 */
import { stopAt } from "./cells.as";
import { CR, LF } from "./lines.as";
import { SOURCES, TARGETS, WEIGHTS } from "./memory.as";
import { byteAt, EXACT_DIGITS, held, powerOfTen } from "./numbers.as";

// deno-fmt-ignore
const DIGIT_MASKS = memory.data<u8>([
  0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
  15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15,
]);

/** Reads rows into the places from `edge` up to `most`, and returns the next place. */
export function scanBareRows(
  at: i32,
  end: i32,
  edge: i32,
  most: i32,
  separator: i32,
  decimalMark: i32,
  leastId: i32,
  mostId: i32,
): i32 {
  const separators = i8x16.splat(<i8> separator);
  const zeros = held(0x30303030);
  // The sum puts the digits at the very top of the signed bytes.
  const lift = held(0x46464646);
  const liftedZeros = held(0x76767676);
  const byTen = held(0x0a010a01);
  const byHundred = held(100 + (1 << 16));
  const byTenThousand = held(10000 + (1 << 16));
  const least = i32x4(leastId, leastId, 0, 0);
  const greatest = i32x4(mostId, mostId, i32.MAX_VALUE, i32.MAX_VALUE);
  while (edge < most && at < end) {
    const front = v128.load(at);
    const back = v128.load(at, 16);
    const fromFirst = maskOf(
      i8x16.lt_s(i8x16.add(front, lift), liftedZeros),
      i8x16.lt_s(i8x16.add(back, lift), liftedZeros),
    );
    // Each step clears the lowest bit: the end of one more number.
    const fromSecond = fromFirst & fromFirst - 1;
    const fromThird = fromSecond & fromSecond - 1;
    const sourceEnd = ctz(fromFirst);
    const targetEnd = ctz(fromSecond);
    let rowEnd = ctz(fromThird);
    const targetDigits = targetEnd - sourceEnd - 1;
    const weightDigits = rowEnd - targetEnd - 1;
    const areSeparators = maskOf(i8x16.eq(front, separators), i8x16.eq(back, separators));
    const leadingZeros = i8x16.bitmask(i8x16.eq(front, zeros)) & ~(fromFirst >>> 1) &
      (fromFirst ^ fromSecond) * 2 + 1;
    const misfits = (sourceEnd - 1 | targetDigits - 1) >>> 3 |
      (weightDigits - 1 | weightDigits) >>> 4;
    if ((fromFirst ^ fromThird) & ~areSeparators | leadingZeros | misfits) break;

    const ids = i64x2.shuffle(
      digitsBefore(at + sourceEnd, sourceEnd),
      digitsBefore(at + targetEnd, targetDigits),
      1,
      3,
    );
    const numbers = toEights(
      toFours(ids, byTen, byHundred),
      toFours(digitsBefore(at + rowEnd, weightDigits), byTen, byHundred),
      byTenThousand,
    );
    if (v128.any_true(v128.or(i32x4.lt_s(numbers, least), i32x4.gt_s(numbers, greatest)))) break;
    let weight = lastSixteenDigits(numbers);
    if (byteAt(at + rowEnd) != LF) {
      if (byteAt(at + rowEnd) == decimalMark) {
        const places = ctz(fromThird & fromThird - 1) - rowEnd - 1;
        if (places < 0 || weightDigits + places > EXACT_DIGITS) break;
        rowEnd += places + 1;
        const fraction = toFours(digitsBefore(at + rowEnd, places), byTen, byHundred);
        const scale = powerOfTen(places);
        weight = (weight * scale + lastSixteenDigits(toEights(fraction, fraction, byTenThousand))) /
          scale;
      }
      if (load<u16>(at + rowEnd) == (CR | LF << 8)) rowEnd++;
      if (byteAt(at + rowEnd) != LF) break;
    }
    store<i32>(4 * edge, i32x4.extract_lane(numbers, 0), SOURCES);
    store<i32>(4 * edge, i32x4.extract_lane(numbers, 1), TARGETS);
    store<f64>(8 * edge++, weight, WEIGHTS);
    at += rowEnd + 1;
  }
  stopAt(at);
  return edge;
}

function maskOf(front: v128, back: v128): i32 {
  return i8x16.bitmask(front) | i8x16.bitmask(back) << 16;
}

/** The values of the `count` digits before `end`, at the right of sixteen bytes. */
function digitsBefore(end: i32, count: i32): v128 {
  return v128.and(v128.load(end - 16), v128.load(count, DIGIT_MASKS));
}

/** Merges neighbouring digits into pairs, and pairs into fours. */
export function toFours(digits: v128, byTen: v128, byHundred: v128): v128 {
  return i32x4.dot_i16x8_s(i16x8.shr_u(i16x8.mul(digits, byTen), 8), byHundred);
}

/** Merges two vectors of fours into four numbers of eight digits. */
export function toEights(a: v128, b: v128, byTenThousand: v128): v128 {
  return i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(a, b), byTenThousand);
}

function lastSixteenDigits(eights: v128): f64 {
  return <f64> (<i64> i32x4.extract_lane(eights, 2) * 100000000 + i32x4.extract_lane(eights, 3));
}
