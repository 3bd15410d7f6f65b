/** AssemblyScript. The passes of `../pair_order.ts`: a counting sort by source. */
import { BATCH, CHOSEN, COMPONENTS, SOURCES, TARGETS, WEIGHTS } from "./memory.as";

/** Insertion sort orders one source's edges, so there must not be many. */
export const MOST_INSERTIONS = 64;

/** For each vertex, a word: how many edges it is the source of, then where the next of them goes. */
const PLACES = COMPONENTS;
/** A bit for each edge of the graph, set if it is in the forest. */
let marks: usize = 0;
/** A target and a weight for each edge of the forest. */
let records: usize = 0;
let weightBytes = 0;
let nextVertex = 0;
let nextRecord = 0;

export function startSorting(marksAt: usize, recordsAt: usize, bytesPerWeight: i32): void {
  marks = marksAt;
  records = recordsAt;
  weightBytes = bytesPerWeight;
  nextVertex = nextRecord = 0;
  memory.fill(PLACES, 0, records - PLACES);
}

export function markChosen(count: i32): void {
  for (let i = 0; i < count; i++) {
    const edge = load<i32>(4 * i, CHOSEN);
    const word = marks + 4 * (edge >> 5);
    store<i32>(word, load<i32>(word) | 1 << edge);
  }
}

/** Lists in `CHOSEN` the marked edges of the batch that starts at `first`, and returns how many. */
function listMarked(first: i32, count: i32): i32 {
  let listed = 0;
  for (let edge = 0; edge < count; edge += 64) {
    for (let bits = load<u64>(marks + (first + edge >> 3)); bits != 0; bits &= bits - 1) {
      store<i32>(4 * listed++, edge + <i32> ctz(bits), CHOSEN);
    }
  }
  return listed;
}

export function countMarked(first: i32, count: i32): void {
  for (let i = 0, listed = listMarked(first, count); i < listed; i++) {
    const place = 4 * load<i32>(4 * load<i32>(4 * i, CHOSEN), SOURCES);
    store<i32>(place, load<i32>(place, PLACES) + 1, PLACES);
  }
}

/** Turns some vertices' counts into places. Returns the greatest count. */
export function countsToPlaces(from: i32, to: i32): i32 {
  let most = 0;
  let place = nextRecord;
  for (let vertex = from; vertex < to; vertex++) {
    const count = load<i32>(4 * vertex, PLACES);
    store<i32>(4 * vertex, place, PLACES);
    place += count;
    most = max(most, count);
  }
  nextRecord = place;
  return most;
}

export function placeMarked(first: i32, count: i32): void {
  const size = weightBytes;
  for (let i = 0, listed = listMarked(first, count); i < listed; i++) {
    const edge = load<i32>(4 * i, CHOSEN);
    const source = load<i32>(4 * edge, SOURCES);
    const place = load<i32>(4 * source, PLACES);
    const record = records + place * (4 + size);
    store<i32>(4 * source, place + 1, PLACES);
    store<i32>(record, load<i32>(4 * edge, TARGETS));
    inline.always(copyWeight(WEIGHTS + size * edge, record + 4, size));
  }
}

/** Fills the batch with the next of the sorted edges, from the `first` on. Returns how many. */
export function takeSorted(first: i32, vertexCount: i32): i32 {
  const size = weightBytes;
  let record = records + first * (4 + size);
  let vertex = nextVertex;
  let count = 0;
  for (; vertex < vertexCount && count < BATCH - MOST_INSERTIONS; vertex++) {
    const start = count;
    for (const end = load<i32>(4 * vertex, PLACES) - first; count < end; record += 4 + size) {
      const target = load<i32>(record);
      let at = count;
      for (; at > start && load<i32>(4 * at, TARGETS - 4) > target; at--) {
        store<i32>(4 * at, load<i32>(4 * at, TARGETS - 4), TARGETS);
        inline.always(copyWeight(WEIGHTS + size * (at - 1), WEIGHTS + size * at, size));
      }
      store<i32>(4 * at, target, TARGETS);
      inline.always(copyWeight(record + 4, WEIGHTS + size * at, size));
      store<i32>(4 * count++, vertex, SOURCES);
    }
  }
  nextVertex = vertex;
  return count;
}

function copyWeight(from: usize, to: usize, size: i32): void {
  if (size == 4) store<u32>(to, load<u32>(from));
  else store<u64>(to, load<u64>(from));
}
