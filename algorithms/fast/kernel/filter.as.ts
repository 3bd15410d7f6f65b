/** AssemblyScript. The passes of `pipeline/filter.ts`. */
import { lowWords, twoWeights } from "./links.as";
import { BATCH, MEMBERS, MOST_OUTSIDERS, OUTSIDERS, SOURCES, TARGETS, WEIGHTS } from "./memory.as";

let sign: f64 = 1;
let limit: f64 = 0;
let lastSource = 0;
let firstLabelKey = 0;
let firstLabelBit = 0;
let lastBit = 0;
let outsiderMask = 0;

export function setLimit(limitSign: f64, weight: f64, source: i32, labelKey: i32): void {
  sign = limitSign;
  limit = weight;
  lastSource = source;
  firstLabelKey = labelKey;
}

/** Moves to the front the ends of the light edges, and returns how many. */
export function keepLight(count: i32, areWhole: bool): i32 {
  let kept = 0;
  for (let edge = 0; edge < count; edge++) {
    const source = load<i32>(4 * edge, SOURCES);
    const target = load<i32>(4 * edge, TARGETS);
    const value = sign * weightAt(edge, areWhole);
    store<i32>(4 * kept, source, SOURCES);
    store<i32>(4 * kept, target, TARGETS);
    kept += i32(value < limit) | i32(value <= limit) & i32(min(source, target) <= lastSource);
  }
  return kept;
}

/** Sets the layout of the giant component's bits at `MEMBERS`. */
export function setGiant(labelBit: i32, bitCount: i32): void {
  firstLabelBit = labelBit;
  lastBit = bitCount - 1;
  outsiderMask = min(MOST_OUTSIDERS, 1 << 30 - clz(bitCount)) - 1;
  memory.fill(OUTSIDERS, 0xff, 8 * (outsiderMask + 1));
}

/** Moves the edges that pass to the front, and returns how many do. */
export function filter(count: i32, areWhole: bool, keepsLight: bool, hasGiant: bool): i32 {
  let kept = 0;
  // Verdicts gather in masks, so that there is no branch to mispredict on each edge.
  for (let first = 0; first < count; first += 64) {
    const present = ~<u64> 0 >> max(0, first + 64 - count);
    const heavy = inline.always(heavyFrom(first, areWhole)) & present;
    let passing = keepsLight ? present ^ heavy : 0;
    if (hasGiant) passing |= inline.always(notRuledOut(first, heavy, areWhole));
    for (; passing != 0; passing &= passing - 1) move(first + <i32> ctz(passing), kept++, areWhole);
  }
  return kept;
}

/** A bit for each of 64 edges that is beyond the limit. */
function heavyFrom(first: i32, areWhole: bool): u64 {
  const signs = f64x2.splat(sign);
  const limits = f64x2.splat(limit);
  const lastSources = i32x4.splat(lastSource);
  const labelKeys = i32x4.splat(firstLabelKey);
  let heavy: u64 = 0;
  for (let edge = first + 60; edge >= first; edge -= 4) {
    const sources = v128.load(4 * edge, SOURCES);
    const targets = v128.load(4 * edge, TARGETS);
    const front = f64x2.mul(inline.always(twoWeights(edge, areWhole)), signs);
    const back = f64x2.mul(inline.always(twoWeights(edge + 2, areWhole)), signs);
    // Keys of text labels are not in vertex order, so a tie that involves one counts as light.
    const isLater = v128.and(
      i32x4.gt_s(i32x4.min_s(sources, targets), lastSources),
      i32x4.gt_s(labelKeys, v128.or(sources, targets)),
    );
    const isAbove = lowWords(f64x2.gt(front, limits), f64x2.gt(back, limits));
    const isTied = lowWords(f64x2.eq(front, limits), f64x2.eq(back, limits));
    heavy = heavy << 4 | <u32> i32x4.bitmask(v128.or(isAbove, v128.and(isTied, isLater)));
  }
  return heavy;
}

/** Of 64 edges, a bit for each heavy one that the giant component does not rule out. */
function notRuledOut(first: i32, heavy: u64, areWhole: bool): u64 {
  const sourcesIn = inline.always(membersFrom(SOURCES + 4 * first));
  const targetsIn = inline.always(membersFrom(TARGETS + 4 * first));
  let passing = heavy & ~(sourcesIn | targetsIn);
  for (let ways = heavy & (sourcesIn ^ targetsIn); ways != 0; ways &= ways - 1) {
    const edge = first + <i32> ctz(ways);
    const outsider = load<i32>(4 * (edge + BATCH * <i32> (sourcesIn >> ctz(ways) & 1)), SOURCES);
    passing |= isLightestWayIn(outsider, sign * weightAt(edge, areWhole)) << ctz(ways);
  }
  return passing;
}

/** A bit for each of 64 keys that is in the giant component. */
function membersFrom(keys: i32): u64 {
  const labelKeys = i32x4.splat(firstLabelKey);
  const labelBits = i32x4.splat(firstLabelBit);
  const lastBits = i32x4.splat(lastBit);
  let members: u64 = 0;
  for (let at = keys + 4 * 60; at >= keys; at -= 16) {
    const bits = inline.always(bitsOf(v128.load(at), labelKeys, labelBits, lastBits));
    members = members << 4 | inline.always(membersAt(bits));
  }
  return members;
}

/** The bit positions of four keys in `MEMBERS`. Newer vertices get the last bit, which is clear. */
function bitsOf(keys: v128, labelKeys: v128, labelBits: v128, lastBits: v128): v128 {
  const asLabels = v128.or(
    i32x4.add(i32x4.sub(keys, labelKeys), labelBits),
    i32x4.gt_s(labelKeys, keys),
  );
  return i32x4.min_u(v128.bitselect(keys, asLabels, i32x4.lt_u(keys, labelBits)), lastBits);
}

/** A bit for each of four places that is set among the members. */
function membersAt(bits: v128): u64 {
  const at = i32x4.shr_u(bits, 3);
  let bytes = v128.load8_splat(i32x4.extract_lane(at, 0), MEMBERS);
  bytes = v128.load8_lane(i32x4.extract_lane(at, 1), bytes, 4, MEMBERS);
  bytes = v128.load8_lane(i32x4.extract_lane(at, 2), bytes, 8, MEMBERS);
  bytes = v128.load8_lane(i32x4.extract_lane(at, 3), bytes, 12, MEMBERS);
  // Vectors have no shift by lane, so each bit's mask comes from a table.
  const masks = i8x16.swizzle(i64x2.splat(0x8040201008040201), v128.and(bits, i32x4.splat(7)));
  return <u32> i32x4.bitmask(i32x4.shl(i8x16.eq(v128.and(bytes, masks), masks), 24));
}

/**
 * 1 or 0. Of two heavy edges from one vertex into the giant component, the heavier closes a cycle.
 */
function isLightestWayIn(outsider: i32, value: f64): u64 {
  // A vertex has the first free one of four slots, or takes over the last.
  const first = OUTSIDERS + 8 * (outsider & outsiderMask & ~3);
  let slot = first;
  while (slot < first + 24 && load<i32>(slot) != outsider && load<i32>(slot) >= 0) slot += 8;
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
