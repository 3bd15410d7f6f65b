/**
 * AssemblyScript. Measures new rows against all earlier ones, and keeps the edges that could still
 * be in the forest.
 *
 * The earlier rows come in an order in which the last edge on the forest's path between two of them
 * is the last of the _links_ between them. So as a new row walks along that order, it knows a _bar_:
 * the last edge on a path to where it stands. An edge that comes after the bar closes a cycle of
 * which it is the last, and its measurement is given up as soon as that is certain. No triangle
 * inequality is needed.
 */
import { ceilingOf, isAllowed, MISMATCHES, norm, pairOf, precedes, widenedBy } from "./order.as";
import { dimensions, scratch } from "./kd_tree.as";

/** How many new rows a task takes. They stay in the cache while the earlier ones stream by. */
export const LANES = 8;

export let rows: usize = 0;
export let rowBytes: usize = 0;
/** -1 where the heaviest forest is wanted, else 1. */
export let sign: f64 = 1;
/** For profiles: a byte for each block, which is how many planes its codes have. */
export let codeBits: usize = 0;
export let blockCount = 0;
export let alwaysOverlap = false;
/** Holds the first new row, and the end of them. */
export let stripe: usize = 0;
/** The earlier rows in order, then the new ones. */
export let stops: usize = 0;
/** For each new row: how many edges it keeps, then each as a `Kept`. */
export let kept: usize = 0;
export let keptBytes: usize = 0;

/** A row, and the link to it from the one before; its reach is infinite if there is none. */
@unmanaged
class Stop {
  reach: f64;
  pair: i64;
  row: i32;
}

@unmanaged
class Kept {
  reach: f64;
  row: i32;
}

@unmanaged
class Bar {
  reach: f64;
  pair: i64;
  /** Whether it is the last edge that its row kept. */
  isOwn: bool;
}

export const STOP_BYTES = 24;
export const KEPT_BYTES = 16;
const BAR_BYTES = 24;
// Within the scratch memory.
const CEILINGS = 0;
const REACHES = CEILINGS + 8 * LANES;
const BARS = REACHES + 8 * LANES;
export const NEW_POINTS = BARS + BAR_BYTES * LANES;
/** How many axes are added between looks at whether to give up. */
const AXES_AT_ONCE = 16;
const PLANE_BYTES = 64;

export function measureStripe(task: i32): void {
  const stripeStart = load<i32>(stripe);
  const first = stripeStart + task * LANES;
  const laneCount = min(LANES, load<i32>(stripe, 4) - first);
  for (let lane = 0; lane < LANES; lane++) {
    setBar(lane, Infinity, 0, false);
    if (lane < laneCount) store<i32>(kept + (first + lane - stripeStart) * keptBytes, 0);
    else store<f64>(scratch + 8 * lane, -Infinity, CEILINGS);
    for (let axis = 0; norm != MISMATCHES && axis < dimensions; axis++) {
      const value = load<f64>(rows + (first + min(lane, laneCount - 1)) * rowBytes + 8 * axis);
      store<f64>(scratch + 8 * (LANES * axis + lane), value, NEW_POINTS);
    }
  }
  for (let index = 0; index < first + laneCount - 1; index++) {
    visit(changetype<Stop>(stops + STOP_BYTES * index), first, laneCount, first - stripeStart);
  }
}

function visit(stop: Stop, first: i32, laneCount: i32, firstSlot: i32): void {
  const linkCeiling = ceilingOf(stop.reach);
  for (let lane = 0; lane < laneCount; lane++) {
    const bar = barOf(lane);
    if (bar.reach > linkCeiling) continue;
    if (stop.reach == Infinity || precedes(bar.reach, bar.pair, stop.reach, stop.pair)) {
      setBar(lane, stop.reach, stop.pair, false);
    }
  }
  const row = stop.row;
  if (norm != MISMATCHES) measurePoints(rows + row * rowBytes);
  for (let lane = max(0, row + 1 - first); lane < laneCount; lane++) {
    const ceiling = load<f64>(scratch + 8 * lane, CEILINGS);
    const reach = sign *
      (norm == MISMATCHES
        ? countMismatches(first + lane, row, sign > 0 ? ceiling : Infinity)
        : load<f64>(scratch + 8 * lane, REACHES));
    if (reach <= ceiling) {
      keep(lane, first + lane, row, reach, kept + (firstSlot + lane) * keptBytes);
    }
  }
}

function keep(lane: i32, own: i32, row: i32, reach: f64, list: usize): void {
  const bar = barOf(lane);
  const pair = pairOf(row, own);
  if (!precedes(reach, pair, bar.reach, bar.pair) || !isAllowed(row, own)) return;
  // If the bar was an edge of this row's, that is now the last of a cycle.
  const count = load<i32>(list) + i32(!bar.isOwn);
  const edge = changetype<Kept>(list + KEPT_BYTES * count);
  store<i32>(list, count);
  edge.reach = reach;
  edge.row = row;
  setBar(lane, reach, pair, true);
}

function barOf(lane: i32): Bar {
  return changetype<Bar>(scratch + BARS + BAR_BYTES * lane);
}

function setBar(lane: i32, reach: f64, pair: i64, isOwn: bool): void {
  const bar = barOf(lane);
  bar.reach = reach;
  bar.pair = pair;
  bar.isOwn = isOwn;
  store<f64>(scratch + 8 * lane, ceilingOf(reach), CEILINGS);
}

/** Each lane adds up its own pair in column order, so that its sum is the very one defined. */
function measurePoints(point: usize): void {
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  let lanes = scratch + NEW_POINTS;
  for (const end = point + 8 * dimensions; point < end;) {
    for (
      const pause = min(end, point + 8 * AXES_AT_ONCE);
      point < pause;
      point += 8, lanes += 8 * LANES
    ) {
      const value = v128.load64_splat(point);
      a = widenedBy(a, f64x2.sub(v128.load(lanes), value));
      b = widenedBy(b, f64x2.sub(v128.load(lanes, 16), value));
      c = widenedBy(c, f64x2.sub(v128.load(lanes, 32), value));
      d = widenedBy(d, f64x2.sub(v128.load(lanes, 48), value));
    }
    const mayWin = v128.or(
      v128.or(
        f64x2.le(a, v128.load(scratch, CEILINGS)),
        f64x2.le(b, v128.load(scratch, CEILINGS + 16)),
      ),
      v128.or(
        f64x2.le(c, v128.load(scratch, CEILINGS + 32)),
        f64x2.le(d, v128.load(scratch, CEILINGS + 48)),
      ),
    );
    if (sign > 0 && !v128.any_true(mayWin)) break;
  }
  v128.store(scratch, a, REACHES);
  v128.store(scratch, b, REACHES + 16);
  v128.store(scratch, c, REACHES + 32);
  v128.store(scratch, d, REACHES + 48);
}

/** How many known loci of two profiles differ, or any count past the ceiling. NaN if they share none. */
export function countMismatches(rowA: i32, rowB: i32, ceiling: f64): f64 {
  let count = 0;
  let a = rows + rowA * rowBytes;
  let b = rows + rowB * rowBytes;
  for (let block = 0; block < blockCount && <f64> count <= ceiling; block++) {
    const planes = load<u8>(codeBits + block);
    if (planes == 0) break;
    const unknownA = a;
    const unknownB = b;
    let w = i64x2.splat(0);
    let x = w;
    let y = w;
    let z = w;
    for (const end = a + PLANE_BYTES * planes; a < end; a += PLANE_BYTES, b += PLANE_BYTES) {
      w = v128.or(w, v128.xor(v128.load(a, 64), v128.load(b, 64)));
      x = v128.or(x, v128.xor(v128.load(a, 80), v128.load(b, 80)));
      y = v128.or(y, v128.xor(v128.load(a, 96), v128.load(b, 96)));
      z = v128.or(z, v128.xor(v128.load(a, 112), v128.load(b, 112)));
    }
    a += PLANE_BYTES;
    b += PLANE_BYTES;
    count += knownBits(w, unknownA, unknownB) + knownBits(x, unknownA + 16, unknownB + 16) +
      knownBits(y, unknownA + 32, unknownB + 32) + knownBits(z, unknownA + 48, unknownB + 48);
  }
  return count > 0 || alwaysOverlap || overlap(rowA, rowB) ? count : NaN;
}

function knownBits(bits: v128, unknownA: usize, unknownB: usize): i32 {
  const known = v128.andnot(bits, v128.or(v128.load(unknownA), v128.load(unknownB)));
  return <i32> (popcnt(i64x2.extract_lane(known, 0)) + popcnt(i64x2.extract_lane(known, 1)));
}

/** Whether some locus is known in both. */
function overlap(rowA: i32, rowB: i32): bool {
  for (
    let block = 0, start: usize = 0;
    block < blockCount;
    start += PLANE_BYTES * (load<u8>(codeBits + block++) + 1)
  ) {
    for (let at = rows + start, end = at + PLANE_BYTES; at < end; at += 8) {
      if ((load<i64>(at + rowA * rowBytes) | load<i64>(at + rowB * rowBytes)) != -1) return true;
    }
  }
  return false;
}
