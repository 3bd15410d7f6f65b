/** AssemblyScript. The loop of `screen.ts`, which every edge of a large graph goes through. */

export const MOST_EDGES = 4096;
export const MOST_OUTSIDERS = 1 << 17;

// Where things are in memory. Only the pages that get used cost anything.
export const SOURCES = 1 << 12;
export const TARGETS = SOURCES + 4 * MOST_EDGES;
/** Doubles or 32-bit integers. */
export const WEIGHTS = TARGETS + 4 * MOST_EDGES;
/** A cache of vertices outside the core, two words each: its key, and a float that its lightest edge in is within. */
export const OUTSIDERS = WEIGHTS + 8 * MOST_EDGES;
export const MEMBERS = OUTSIDERS + 8 * MOST_OUTSIDERS;

let sign: f64 = 1;
let limit: f64 = 0;
let lastSource = 0;
let firstLabelKey = 0;
let firstLabelBit = 0;
let lastBit = 0;
let outsiderMask = 0;

/** Takes the numbers of the core whose bits are at `MEMBERS`. */
export function setCore(
  coreSign: f64,
  weight: f64,
  source: i32,
  labelKey: i32,
  labelBit: i32,
  bitCount: i32,
): void {
  sign = coreSign;
  limit = weight;
  lastSource = source;
  firstLabelKey = labelKey;
  firstLabelBit = labelBit;
  lastBit = bitCount - 1;
  outsiderMask = min(MOST_OUTSIDERS, 1 << 30 - clz(bitCount)) - 1;
  memory.fill(OUTSIDERS, 0xff, 8 * (outsiderMask + 1));
}

/** Moves the edges that pass to the front, and returns how many do. */
export function screen(count: i32, areWhole: bool): i32 {
  let kept = 0;
  // Verdicts gather in masks, so that there is no branch to mispredict on each edge.
  for (let first = 0; first < count; first += 64) {
    let heavy: u64 = 0;
    let sourcesIn: u64 = 0;
    let targetsIn: u64 = 0;
    for (let edge = first + 60; edge >= first; edge -= 4) {
      const sources = v128.load(4 * edge, SOURCES);
      const targets = v128.load(4 * edge, TARGETS);
      heavy = heavy << 4 | heavyOfFour(edge, sources, targets, areWhole);
      sourcesIn = sourcesIn << 4 | inline.always(membersOfFour(sources));
      targetsIn = targetsIn << 4 | inline.always(membersOfFour(targets));
    }
    const present = ~<u64> 0 >> max(0, first + 64 - count);
    let passing = ~(heavy & (sourcesIn | targetsIn)) & present;
    for (let ways = heavy & (sourcesIn ^ targetsIn) & present; ways != 0; ways &= ways - 1) {
      const edge = first + <i32> ctz(ways);
      const outsider = load<i32>(
        4 * (edge + MOST_EDGES * <i32> (sourcesIn >> ctz(ways) & 1)),
        SOURCES,
      );
      passing |= isLightestWayIn(outsider, sign * weightAt(edge, areWhole)) << ctz(ways);
    }
    for (; passing != 0; passing &= passing - 1) move(first + <i32> ctz(passing), kept++, areWhole);
  }
  return kept;
}

/** A bit for each of four edges that comes after the limit. Keys do not show labels' order. */
function heavyOfFour(edge: i32, sources: v128, targets: v128, areWhole: bool): u64 {
  const isLater = i32x4.bitmask(v128.and(
    i32x4.gt_s(i32x4.min_s(sources, targets), i32x4.splat(lastSource)),
    i32x4.lt_s(v128.or(sources, targets), i32x4.splat(firstLabelKey)),
  ));
  const low = signedPair(edge, areWhole);
  const high = signedPair(edge + 2, areWhole);
  const limits = f64x2.splat(limit);
  const above = i64x2.bitmask(f64x2.gt(low, limits)) | i64x2.bitmask(f64x2.gt(high, limits)) << 2;
  const tied = i64x2.bitmask(f64x2.eq(low, limits)) | i64x2.bitmask(f64x2.eq(high, limits)) << 2;
  return above | tied & isLater;
}

function signedPair(edge: i32, areWhole: bool): v128 {
  const weights = areWhole
    ? f64x2.convert_low_i32x4_s(v128.load(4 * edge, WEIGHTS))
    : v128.load(8 * edge, WEIGHTS);
  return f64x2.mul(weights, f64x2.splat(sign));
}

/** A bit for each of four keys that is in the core. Newer vertices get the last bit, which is clear. */
function membersOfFour(keys: v128): u64 {
  const labelBits = i32x4.add(keys, i32x4.splat(firstLabelBit - firstLabelKey));
  const last = i32x4.splat(lastBit);
  const bits = v128.bitselect(
    keys,
    i32x4.min_u(v128.or(labelBits, i32x4.lt_s(keys, i32x4.splat(firstLabelKey))), last),
    i32x4.lt_u(keys, i32x4.splat(firstLabelBit)),
  );
  return memberAt(i32x4.extract_lane(bits, 0)) | memberAt(i32x4.extract_lane(bits, 1)) << 1 |
    memberAt(i32x4.extract_lane(bits, 2)) << 2 | memberAt(i32x4.extract_lane(bits, 3)) << 3;
}

function memberAt(bit: i32): i32 {
  return load<i32>(4 * (bit >>> 5), MEMBERS) >>> bit & 1;
}

/** 1 or 0. Of two heavy edges from one outsider into the core, the heavier closes a cycle. */
function isLightestWayIn(outsider: i32, value: f64): u64 {
  const slot = OUTSIDERS + 8 * (outsider & outsiderMask);
  if (load<i32>(slot) == outsider && value > <f64> load<f32>(slot, 4)) return 0;
  const rounded = <f32> (value + abs(value) * 1e-6);
  store<i32>(slot, outsider);
  store<f32>(slot, <f64> rounded >= value ? rounded : Infinity, 4);
  return 1;
}

function weightAt(edge: i32, areWhole: bool): f64 {
  return areWhole ? <f64> load<i32>(4 * edge, WEIGHTS) : load<f64>(8 * edge, WEIGHTS);
}

function move(from: i32, to: i32, areWhole: bool): void {
  store<i32>(4 * to, load<i32>(4 * from, SOURCES), SOURCES);
  store<i32>(4 * to, load<i32>(4 * from, TARGETS), TARGETS);
  if (areWhole) store<i32>(4 * to, load<i32>(4 * from, WEIGHTS), WEIGHTS);
  else store<f64>(8 * to, load<f64>(8 * from, WEIGHTS), WEIGHTS);
}
