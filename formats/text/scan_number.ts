/** Turns the usual spellings of a number into the nearest double, straight from the bytes. */
import { POWERS_OF_TEN } from "../../graph/weight.ts";
import { MINUS, PLUS, ZERO } from "./ascii.ts";

/** A double holds every integer of this many digits. */
const EXACT_DIGITS = 15;
/** Enough for Python's `repr` and NumPy's `%.18e`. */
const MOST_DIGITS = 19;
const LOWER_E = 0x65;
/** Or-ing this in turns an ASCII capital into its small letter. */
const LOWER_CASE = 0x20;

/**
 * Reads a number at `at` into `into[index]`, and returns the place after it. Returns -1 if there is
 * no number, or one that needs `parseWeight`.
 */
export function scanNumber(
  bytes: Uint8Array,
  at: number,
  decimalMark: number,
  into: Float64Array,
  index: number,
): number {
  const start = at;
  const negative = bytes[at] === MINUS;
  if (negative) at++;
  const first = at;
  let value = 0;
  let digit: number;
  for (; (digit = bytes[at] - ZERO) >>> 0 < 10; at++) value = value * 10 + digit;
  let digits = at - first;
  if (bytes[at] === decimalMark) {
    const fraction = ++at;
    for (; (digit = bytes[at] - ZERO) >>> 0 < 10; at++) value = value * 10 + digit;
    digits += at - fraction;
    // Both numbers are exact, so their quotient is correctly rounded.
    if (digits <= EXACT_DIGITS) value /= POWERS_OF_TEN[at - fraction];
  }
  if (digits === 0) return -1;
  if (digits > EXACT_DIGITS || (bytes[at] | LOWER_CASE) === LOWER_E) {
    return scanLongNumber(bytes, start, decimalMark, into, index);
  }
  into[index] = negative ? 0 - value : value;
  return at;
}

function scanLongNumber(
  bytes: Uint8Array,
  at: number,
  decimalMark: number,
  into: Float64Array,
  index: number,
): number {
  const negative = bytes[at] === MINUS;
  if (negative) at++;
  // The number is (the digits of `high`, then those of `low`) times 10^exponent.
  let high = 0;
  let low = 0;
  let significant = 0;
  let mark = -1;
  for (;; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 < 10) {
      if (significant < EXACT_DIGITS) high = high * 10 + digit;
      else low = low * 10 + digit;
      if (high > 0) significant++;
    } else if (bytes[at] === decimalMark && mark < 0) mark = at;
    else break;
  }
  let exponent = mark < 0 ? 0 : mark + 1 - at;
  if ((bytes[at] | LOWER_CASE) === LOWER_E) {
    const sign = bytes[++at] === MINUS ? -1 : 1;
    if (bytes[at] === MINUS || bytes[at] === PLUS) at++;
    const first = at;
    let power = 0;
    for (; (bytes[at] - ZERO) >>> 0 < 10; at++) power = power * 10 + bytes[at] - ZERO;
    if (at === first) return -1;
    exponent += sign * power;
  }
  if (significant > MOST_DIGITS || Math.abs(exponent) >= POWERS_OF_TEN.length) return -1;

  const scale = POWERS_OF_TEN[Math.abs(exponent)];
  let value = NaN;
  if (significant <= EXACT_DIGITS) value = exponent > 0 ? high * scale : high / scale;
  else if (exponent <= 0) {
    value = longQuotient(high, POWERS_OF_TEN[significant - EXACT_DIGITS], low, scale);
  }
  if (!(value < 2 ** 53)) return -1;
  into[index] = negative ? 0 - value : value;
  return at;
}

/** The double nearest (high * shift + low) / divisor, or NaN if that is too close to call. */
function longQuotient(high: number, shift: number, low: number, divisor: number): number {
  const head = high * shift;
  const tail = productError(high, shift) + low;
  const quotient = head / divisor;
  const remainder = head - quotient * divisor - productError(quotient, divisor) + tail;
  const correction = remainder / divisor;
  const nearest = quotient + correction * (1 + 1e-12);
  return nearest === quotient + correction * (1 - 1e-12) ? nearest : NaN;
}

/** Exactly what rounding took from a * b: Dekker's product, on halves of 26 bits. */
function productError(a: number, b: number): number {
  const spreadA = a * (2 ** 27 + 1);
  const highA = spreadA - (spreadA - a);
  const lowA = a - highA;
  const spreadB = b * (2 ** 27 + 1);
  const highB = spreadB - (spreadB - b);
  const lowB = b - highB;
  return highA * highB - a * b + highA * lowB + lowA * highB + lowA * lowB;
}
