/** AssemblyScript. Turns a batch of edges into links, with the ranks that `ranking.ts` describes. */
import { LINK_BYTES, LINKS, SOURCES, TARGETS, WEIGHTS } from "./memory.as";

/** Adding this rounds a double to a whole number, and leaves that number in its low word. */
const ROUNDER: f64 = 6755399441055744; // 2^52 + 2^51

let scale: f64 = 0;
let lowest: f64 = 0;
let highest: f64 = 0;
let pairBits = 0;
let vertexBits = 1;

export function setRanking(by: f64, low: f64, high: f64, forPair: i32, forVertex: i32): void {
  scale = by;
  lowest = low;
  highest = high;
  pairBits = forPair;
  vertexBits = forVertex;
}

/** Fills `LINKS`, with edges numbered from `first` on. */
export function makeLinks(first: i32, count: i32, areWhole: bool): void {
  let numbers = i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3));
  for (let edge = 0; edge < count; edge += 4) {
    const sources = v128.load(4 * edge, SOURCES);
    const targets = v128.load(4 * edge, TARGETS);
    const ranks = inline.always(ranksOf(
      inline.always(twoWeights(edge, areWhole)),
      inline.always(twoWeights(edge + 2, areWhole)),
      inline.always(pairRanks(sources, targets)),
    ));
    inline.always(storeFour(LINKS + LINK_BYTES * edge, sources, targets, numbers, ranks));
    numbers = i32x4.add(numbers, i32x4.splat(4));
  }
}

export function twoWeights(edge: i32, areWhole: bool): v128 {
  return areWhole
    ? f64x2.convert_low_i32x4_s(v128.load64_zero(4 * edge, WEIGHTS))
    : v128.load(8 * edge, WEIGHTS);
}

/** The leading `pairBits` of the source's bits followed by the target's. */
function pairRanks(sources: v128, targets: v128): v128 {
  const pairs = v128.or(
    i32x4.shl(sources, 31 - vertexBits),
    i32x4.shr_u(i32x4.shl(targets, 31 - vertexBits), vertexBits),
  );
  return i32x4.shr_u(pairs, 31 - pairBits);
}

/** Four ranks, from two weights and two more. */
function ranksOf(front: v128, back: v128, pairs: v128): v128 {
  const frontSteps = inline.always(nearestSteps(front));
  const backSteps = inline.always(nearestSteps(back));
  const steps = i32x4.sub(lowWords(frontSteps, backSteps), i32x4.splat(<i32> <i64> lowest));
  if (pairBits == 0) return steps;
  const frontExact = inline.always(weightsAt(frontSteps));
  const backExact = inline.always(weightsAt(backSteps));
  const isBelow = lowWords(f64x2.lt(front, frontExact), f64x2.lt(back, backExact));
  const isAbove = lowWords(f64x2.gt(front, frontExact), f64x2.gt(back, backExact));
  const places = v128.or(v128.andnot(pairs, isBelow), i32x4.shr_u(isAbove, 32 - pairBits));
  return v128.or(i32x4.shl(steps, pairBits), places);
}

function nearestSteps(weights: v128): v128 {
  const scaled = f64x2.mul(weights, f64x2.splat(scale));
  const clamped = f64x2.pmin(f64x2.pmax(scaled, f64x2.splat(lowest)), f64x2.splat(highest));
  return f64x2.add(clamped, f64x2.splat(ROUNDER));
}

function weightsAt(steps: v128): v128 {
  return f64x2.div(f64x2.sub(steps, f64x2.splat(ROUNDER)), f64x2.splat(scale));
}

export function lowWords(a: v128, b: v128): v128 {
  return i32x4.shuffle(a, b, 0, 2, 4, 6);
}

/** Turns four columns into four rows. */
function storeFour(at: usize, a: v128, b: v128, c: v128, d: v128): void {
  const lowFronts = i32x4.shuffle(a, b, 0, 4, 1, 5);
  const lowBacks = i32x4.shuffle(c, d, 0, 4, 1, 5);
  const highFronts = i32x4.shuffle(a, b, 2, 6, 3, 7);
  const highBacks = i32x4.shuffle(c, d, 2, 6, 3, 7);
  v128.store(at, i64x2.shuffle(lowFronts, lowBacks, 0, 2));
  v128.store(at, i64x2.shuffle(lowFronts, lowBacks, 1, 3), LINK_BYTES);
  v128.store(at, i64x2.shuffle(highFronts, highBacks, 0, 2), 2 * LINK_BYTES);
  v128.store(at, i64x2.shuffle(highFronts, highBacks, 1, 3), 3 * LINK_BYTES);
}
