// deno-lint-ignore-file prefer-const no-unused-vars -- the host sets variables; casts use classes
/**
 * AssemblyScript. Measures new rows against all earlier ones, and keeps the edges that could still
 * be in the forest.
 *
 * The earlier rows come in an order in which the last edge on the forest's path between two of them
 * is the last of the _links_ between them. So as a new row walks along that order, it knows a _bar_:
 * the last edge on a path to where it stands. An edge that comes after the bar closes a cycle of
 * which it is the last, and is dropped; between points, as soon as part of the sum shows it. No triangle
 * inequality is needed.
 */
import { ceilingOf, isAllowed, MISMATCHES, norm, pairOf, precedes, widenedBy } from "./order.as";
import { mismatchesOf, overlap, subtractMatches, toggle } from "./mismatches.as";
import { placeSketch, setLimit, sketchBytes, survivors } from "./sketches.as";
import { dimensions, scratch } from "./kd_tree.as";

/** The most new rows that a task takes. They stay in the cache while the earlier ones stream by. */
const LANES = 128;
/** How many of them one pass over a point measures. */
const GROUP = 8;

export let taskRows = 0;
export let rows: usize = 0;
export let rowBytes: usize = 0;
/** -1 where the heaviest forest is wanted, else 1. */
export let sign: f64 = 1;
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

const STOP_BYTES = 24;
const KEPT_BYTES = 16;
const BAR_BYTES = 24;
// Within the scratch memory.
const CEILINGS = 0;
const REACHES = CEILINGS + 8 * LANES;
const BARS = REACHES + 8 * LANES;
const KNOWN_LOCI = BARS + BAR_BYTES * LANES;
/** The new points, a group at a time and axis by axis; or the table of the new profiles. */
const NEW_ROWS = KNOWN_LOCI + 4 * LANES;
/** How many axes are added between looks at whether to give up. */
const AXES_AT_ONCE = 16;

export function measureStripe(task: i32): void {
  const stripeStart = load<i32>(stripe);
  const first = stripeStart + task * taskRows;
  const laneCount = min(taskRows, load<i32>(stripe, 4) - first);
  for (let lane = 0; lane < taskRows; lane++) setCeiling(lane, -Infinity);
  for (let lane = 0; lane < laneCount; lane++) {
    const row = rowAt(first + lane);
    setBar(lane, Infinity, 0, false);
    store<i32>(kept + (first + lane - stripeStart) * keptBytes, 0);
    if (norm == MISMATCHES) {
      store<i32>(scratch + 4 * lane, toggle(scratch + NEW_ROWS, row, lane), KNOWN_LOCI);
    }
    if (sketchBytes > 0) placeSketch(newSketches(), first + lane, lane);
    for (let axis = 0; axis < dimensions; axis++) {
      const place = (lane & -GROUP) * dimensions + GROUP * axis + lane % GROUP;
      store<f64>(scratch + 8 * place, load<f64>(row + 8 * axis), NEW_ROWS);
    }
  }
  for (let index = 0; index < first + laneCount - 1; index++) {
    visit(changetype<Stop>(stops + STOP_BYTES * index), first, laneCount, first - stripeStart);
  }
  for (let lane = 0; norm == MISMATCHES && lane < laneCount; lane++) {
    toggle(scratch + NEW_ROWS, rowAt(first + lane), lane);
  }
}

function rowAt(row: i32): usize {
  return rows + row * rowBytes;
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
  if (norm == MISMATCHES) {
    for (let at = scratch, end = scratch + 4 * LANES; at < end; at += 16) {
      v128.store(at, v128.load(at, KNOWN_LOCI), REACHES);
    }
    subtractMatches(scratch + NEW_ROWS, rowAt(row), scratch + REACHES);
  }
  const hopeful = sketchBytes > 0 ? survivors(newSketches(), row, <i32> sign) : -1;
  if (hopeful == 0) return;
  for (let lane = 0; norm != MISMATCHES && lane < laneCount; lane += GROUP) {
    if (hopeful >>> lane & (1 << GROUP) - 1) measurePoints(rowAt(row), lane);
  }

  for (let lane = max(0, row + 1 - first); lane < laneCount; lane++) {
    if ((hopeful >>> lane & 1) == 0) continue;
    const reach = sign *
      (norm == MISMATCHES
        ? <f64> load<i32>(scratch + 4 * lane, REACHES)
        : load<f64>(scratch + 8 * lane, REACHES));
    if (reach <= load<f64>(scratch + 8 * lane, CEILINGS)) {
      keep(lane, first + lane, row, reach, kept + (firstSlot + lane) * keptBytes);
    }
  }
}

function keep(lane: i32, own: i32, row: i32, reach: f64, list: usize): void {
  const bar = barOf(lane);
  const pair = pairOf(row, own);
  if (!precedes(reach, pair, bar.reach, bar.pair) || !isAllowed(row, own)) return;
  if (norm == MISMATCHES && reach == 0 && !overlap(rowAt(row), rowAt(own))) return;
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
  setCeiling(lane, ceilingOf(reach));
}

function setCeiling(lane: i32, ceiling: f64): void {
  store<f64>(scratch + 8 * lane, ceiling, CEILINGS);
  if (sketchBytes > 0) setLimit(newSketches(), lane, ceiling, sign);
}

/** They follow the new points. */
function newSketches(): usize {
  return scratch + NEW_ROWS + 8 * taskRows * dimensions;
}

/** Each lane adds up its own pair in column order, so that its sum is the very one defined. */
function measurePoints(point: usize, firstLane: i32): void {
  const state = scratch + 8 * firstLane;
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  let lanes = scratch + NEW_ROWS + 8 * firstLane * dimensions;
  for (const end = point + 8 * dimensions; point < end;) {
    for (
      const pause = min(end, point + 8 * AXES_AT_ONCE);
      point < pause;
      point += 8, lanes += 8 * GROUP
    ) {
      const value = v128.load64_splat(point);
      a = widenedBy(a, f64x2.sub(v128.load(lanes), value));
      b = widenedBy(b, f64x2.sub(v128.load(lanes, 16), value));
      c = widenedBy(c, f64x2.sub(v128.load(lanes, 32), value));
      d = widenedBy(d, f64x2.sub(v128.load(lanes, 48), value));
    }
    const mayWin = v128.or(
      v128.or(
        f64x2.le(a, v128.load(state, CEILINGS)),
        f64x2.le(b, v128.load(state, CEILINGS + 16)),
      ),
      v128.or(
        f64x2.le(c, v128.load(state, CEILINGS + 32)),
        f64x2.le(d, v128.load(state, CEILINGS + 48)),
      ),
    );
    if (sign > 0 && !v128.any_true(mayWin)) break;
  }
  v128.store(state, a, REACHES);
  v128.store(state, b, REACHES + 16);
  v128.store(state, c, REACHES + 32);
  v128.store(state, d, REACHES + 48);
}

/** How many known loci of two profiles differ. NaN if they share none. */
export function countMismatches(a: i32, b: i32): f64 {
  const count = mismatchesOf(rowAt(a), rowAt(b));
  return count > 0 || overlap(rowAt(a), rowAt(b)) ? count : NaN;
}
