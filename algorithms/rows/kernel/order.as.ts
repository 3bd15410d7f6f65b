// deno-lint-ignore-file prefer-const -- the host sets the exported variables
/**
 * AssemblyScript. The total edge order, judged by reach. Two reaches that are clearly apart put
 * their weights in the same order; only a near tie asks for the weights themselves.
 *
 * Where the heaviest forest is wanted, reaches and weights are negated.
 */

/** The weight of the edge between two vertices. */
declare function weigh(u: i32, v: i32): f64;
/** The least weight that an edge of this reach can have. */
declare function weightAt(reach: f64): f64;
/** The least reach at which that is at least a weight, or above it; at most `bound`. */
declare function firstReachAt(weight: f64, isAbove: bool, bound: f64): f64;
declare function isForbidden(u: i32, v: i32): bool;

export const SQUARES = 0;
export const SUM = 1;
export const GREATEST = 2;
export const MISMATCHES = 3;

export const NONE = -1;

// Set by the host, as are all exported variables.
export let norm = 0;
export let slack: f64 = 0;
/** Whether the weight follows from the reach alone. */
export let isExact = false;
/** A byte for each vertex, set if a forbidden pair has it; 0 if there are no such pairs. */
export let restricted: usize = 0;

/** Two squares this near each other may share a root. */
const ROUNDING = 1e-14;

/** Every reach above this one has a greater weight than `reach` has. */
export function ceilingOf(reach: f64): f64 {
  return reach < 0 ? -widened(-reach, -1) : widened(reach, 1);
}

/** Every reach below this one has a smaller weight. */
export function floorOf(reach: f64): f64 {
  return widened(reach, -1);
}

function widened(reach: f64, direction: f64): f64 {
  if (slack == 0 && norm != SQUARES) return reach;
  if (slack == 0) return reach * (1 + direction * ROUNDING);
  const length = (norm == SQUARES ? sqrt(reach) : reach) * (1 + direction * ROUNDING) +
    direction * slack;
  if (length < 0) return 0;
  return norm == SQUARES ? length * length : length;
}

/** Two vertices as one number that sorts as their edge does. */
export function pairOf(u: i32, v: i32): i64 {
  return <i64> min(u, v) << 32 | max(u, v);
}

export function precedes(reachA: f64, pairA: i64, reachB: f64, pairB: i64): bool {
  if (reachB > ceilingOf(reachA)) return true;
  if (reachA > ceilingOf(reachB)) return false;
  if (isExact && reachA == reachB) return pairA < pairB;
  const weightA = weightOf(reachA, pairA);
  const weightB = weightOf(reachB, pairB);
  return weightA == weightB ? pairA < pairB : weightA < weightB;
}

/** Every edge of at least this reach weighs at least as much as a given edge. */
export function tieStartOf(reach: f64, pair: i64): f64 {
  return slack == 0 ? reach : firstReachAt(weightOf(reach, pair), false, ceilingOf(reach));
}

/** Every edge of a greater reach than this weighs more. */
export function tieEndOf(reach: f64, pair: i64): f64 {
  return slack == 0
    ? ceilingOf(reach)
    : firstReachAt(weightOf(reach, pair), true, ceilingOf(reach));
}

export function isAllowed(u: i32, v: i32): bool {
  return restricted == 0 || (load<u8>(restricted + u) & load<u8>(restricted + v)) == 0 ||
    !isForbidden(u, v);
}

/** Adds one axis's differences to two reaches. */
export function widenedBy(reaches: v128, gaps: v128): v128 {
  if (norm == SQUARES) return f64x2.add(reaches, f64x2.mul(gaps, gaps));
  return norm == SUM ? f64x2.add(reaches, f64x2.abs(gaps)) : f64x2.pmax(reaches, f64x2.abs(gaps));
}

function weightOf(reach: f64, pair: i64): f64 {
  return isExact ? weightAt(reach) : weigh(<i32> (pair >> 32), <i32> pair);
}
