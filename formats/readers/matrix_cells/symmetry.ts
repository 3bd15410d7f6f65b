import { hashWords } from "../../../core/bits.ts";
import { hashDouble } from "../../../core/hash_double.ts";
import { option } from "../../../core/wording.ts";

/**
 * A hash of a matrix entry that its mirror image cancels. The sum over a matrix is zero if it is
 * symmetric, and otherwise only by a one in 2^32 chance, which would cost a warning.
 */
export function directedHash(row: number, column: number, weight: number): number {
  const hash = hashWords(Math.min(row, column), Math.max(row, column), hashDouble(weight));
  return row < column ? hash : -hash | 0;
}

export const ASYMMETRY_WARNING = "the matrix is not symmetric; " +
  `each pair takes its cheaper direction (its dearer with ${option("maximum")})`;
