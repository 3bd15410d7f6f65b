/**
 * AssemblyScript. Turns the usual spellings of a number into the nearest double.
 *
 * `parseWeight` is the rule; this is a shortcut that gives up on anything unusual. Places are
 * addresses, and reading a few bytes past the block is harmless.
 */

/** In place of an address: this needs the general rules. */
export const UNUSUAL: i32 = -1;

const PLUS = 0x2b;
const MINUS = 0x2d;
const LOWER_E = 0x65;
/** Or-ing this in turns an ASCII capital into its small letter. */
const LOWER_CASE = 0x20;
/** A double holds every integer of this many digits. */
export const EXACT_DIGITS = 15;
/** An unsigned 64-bit integer does; enough for Python's `repr` and NumPy's `%.18e`. */
const MOST_DIGITS = 19;
const LARGEST_EXACT_POWER = 22;

// deno-fmt-ignore
const POWERS = memory.data<f64>([
  1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
  1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
]);
const SHIFTS = memory.data<u32>([1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000]);

/** A constant vector in a form that stays in a register: V8 rebuilds a plain one at each use. */
export function held(word: i32): v128 {
  return i32x4.splat(word * load<i32>(SHIFTS));
}

export function byteAt(at: i32): i32 {
  return load<u8>(at);
}

/** Eight bytes, with each digit turned into its value. */
function wordAt(at: i32): u64 {
  return load<u64>(at) ^ 0x3030303030303030;
}

/** How many of the next eight bytes, from the first, are digits. */
export function digitCount(at: i32): i32 {
  const word = wordAt(at);
  // Adding 0x76 sets the top bit of every byte above 9.
  return <i32> ctz((word + 0x7676767676767676 | word) & 0x8080808080808080) >> 3;
}

/** The value of one to eight digits. Each product merges neighbours: pairs, fours, then all. */
export function digitValue(at: i32, count: i32): u64 {
  let word = wordAt(at) << <u64> (64 - 8 * count);
  word = word * (1 + (10 << 8)) >> 8 & 0x00ff00ff00ff00ff;
  word = word * (1 + (100 << 16)) >> 16 & 0x0000ffff0000ffff;
  return word * (1 + (<u64> 10000 << 32)) >> 32;
}

/** The value of one to eight digits with no leading zero; else negative. */
export function idValue(at: i32, count: i32): i32 {
  const isOdd = i32(<u32> (count - 1) > 7) | (i32(byteAt(at) == 0x30) & i32(count > 1));
  return <i32> digitValue(at, count) | -isOdd;
}

export function powerOfTen(power: i32): f64 {
  return load<f64>(POWERS + 8 * power);
}

/** Reads a number at `at` into the double at `into`, and returns the place after it. */
export function scanNumber(at: i32, decimalMark: i32, into: usize): i32 {
  const negative = byteAt(at) == MINUS;
  if (negative) at++;
  const start = at;
  let digits: u64 = 0;
  let mark = 0;
  while (true) {
    const count = digitCount(at);
    if (count > 0) digits = digits * <u64> load<u32>(SHIFTS + 4 * count) + digitValue(at, count);
    if (count == 8) {
      at += 8;
      continue;
    }
    at += count;
    if (byteAt(at) != decimalMark || mark > 0) break;
    mark = ++at;
  }
  const length = at - start - i32(mark > 0);
  const places = mark > 0 ? at - mark : 0;
  if (length == 0) return UNUSUAL;
  if (length > EXACT_DIGITS || (byteAt(at) | LOWER_CASE) == LOWER_E) {
    if (length - leadingZeros(start, decimalMark) > MOST_DIGITS) return UNUSUAL;
    at = finishLongNumber(at, digits, -places, into);
  } else if (places == 0) store<f64>(into, <f64> <i64> digits);
  // Both numbers are exact, so their quotient is correctly rounded.
  else store<f64>(into, <f64> <i64> digits / powerOfTen(places));
  if (negative) store<f64>(into, 0 - load<f64>(into));
  return at;
}

function leadingZeros(at: i32, decimalMark: i32): i32 {
  let zeros = 0;
  for (; byteAt(at) == 0x30 || byteAt(at) == decimalMark; at++) zeros += i32(byteAt(at) == 0x30);
  return zeros;
}

/** Reads any exponent at `at`, and stores digits * 10^exponent. */
function finishLongNumber(at: i32, digits: u64, exponent: i32, into: usize): i32 {
  if ((byteAt(at) | LOWER_CASE) == LOWER_E) {
    const sign = byteAt(++at);
    if (sign == MINUS || sign == PLUS) at++;
    const count = digitCount(at);
    if (count == 0 || count > 3) return UNUSUAL;
    exponent += <i32> digitValue(at, count) * (sign == MINUS ? -1 : 1);
    at += count;
  }
  if (abs(exponent) > LARGEST_EXACT_POWER || digits > 0xffffffff00000000) return UNUSUAL;
  const scale = powerOfTen(abs(exponent));
  const value = exponent > 0 ? <f64> digits * scale : nearestQuotient(digits, scale);
  // From 2^53 on, an integer is kept exactly, which is not this code's job.
  if (!(value < 9007199254740992)) return UNUSUAL;
  store<f64>(into, value);
  return at;
}

/** The double nearest digits / divisor, or NaN if that is too close to call. */
function nearestQuotient(digits: u64, divisor: f64): f64 {
  const head = <f64> digits;
  const tail = <f64> <i64> (digits - <u64> head);
  const quotient = head / divisor;
  if (tail == 0) return quotient;
  const remainder = head - quotient * divisor - productError(quotient, divisor) + tail;
  const correction = remainder / divisor;
  const nearest = quotient + correction * (1 + 1e-12);
  return nearest == quotient + correction * (1 - 1e-12) ? nearest : NaN;
}

/** Exactly what rounding took from a * b: Dekker's product, on halves of 26 bits. */
function productError(a: f64, b: f64): f64 {
  const highA = upperHalf(a);
  const highB = upperHalf(b);
  const lowA = a - highA;
  const lowB = b - highB;
  return highA * highB - a * b + highA * lowB + lowA * highB + lowA * lowB;
}

function upperHalf(value: f64): f64 {
  const spread = value * 134217729; // 2^27 + 1
  return spread - (spread - value);
}
