/**
 * Searches only the first of some equal points, since many of them can defeat an index.
 *
 * A later twin has the weights of the first and a greater number, so each of its edges comes after the
 * first's to the same vertex. On any cycle through both, one of its own edges is thus the last, which
 * makes it a leaf. Its one edge is its first in the order: to the first twin, or to that one's nearest.
 */
import { samplePlace } from "../../core/bits.ts";
import { type Graph, NONE } from "../../core/graph.ts";
import type { Search } from "./kernel/kernel.ts";
import { type Points, weigherOf } from "./metric.ts";
import { pickPoints } from "./point_list.ts";

const SAMPLES = 1024;

type PointSearch = Search & { points: Points };

export function withTwinsMerged(search: PointSearch, find: (search: PointSearch) => Graph): Graph {
  const { points, forbidden } = search;
  if (!hasManyTwins(points)) return find(search);
  const firstOf = firstTwins(points, new Set(forbidden.flat()));
  const firsts = firstOf.filter((first, row) => first === row);
  const placeOf = new Uint32Array(points.count);
  firsts.forEach((row, place) => placeOf[row] = place);
  const found = firsts.length < 2 ? undefined : find({
    ...search,
    points: pickPoints(points, firsts),
    forbidden: forbidden.map(([u, v]) => [placeOf[u], placeOf[v]]),
  });

  const capacity = (found?.edgeCount ?? 0) + points.count - firsts.length;
  const [source, target] = [new Uint32Array(capacity), new Uint32Array(capacity)];
  const weight = new Float64Array(capacity);
  const weigh = weigherOf(search.metric, points);
  const sign = search.maximum ? -1 : 1;
  const nearest = firstOf.slice();
  const least = new Float64Array(points.count);
  for (const row of firsts) least[row] = weigh(row, row);
  const offer = (row: number, other: number, value: number): void => {
    if ((sign * (value - least[row]) || other - nearest[row]) >= 0) return;
    nearest[row] = other;
    least[row] = value;
  };
  let edge = 0;
  for (; found && edge < found.edgeCount; edge++) {
    source[edge] = firsts[found.source[edge]];
    target[edge] = firsts[found.target[edge]];
    offer(source[edge], target[edge], weight[edge] = found.weight[edge]);
    offer(target[edge], source[edge], weight[edge]);
  }
  firstOf.forEach((first, row) => {
    if (first === row) return;
    source[edge] = Math.min(row, nearest[first]);
    target[edge] = Math.max(row, nearest[first]);
    weight[edge++] = least[first];
  });
  return { vertexCount: points.count, edgeCount: capacity, source, target, weight };
}

/** By a sample. A few twins do no harm, and to find them would cost more than it saves. */
function hasManyTwins(points: Points): boolean {
  const rows = new Set(Array.from({ length: SAMPLES }, (_, i) => samplePlace(i, points.count)));
  const firstOf = firstTwins(pickPoints(points, Uint32Array.from(rows)), new Set());
  return firstOf.filter((first, row) => first !== row).length > rows.size / 200;
}

/** For each row, the first with the same bits. Those in `apart` have no twins. */
function firstTwins({ count, dimensions, coordinates }: Points, apart: Set<number>): Uint32Array {
  const width = 2 * dimensions;
  const words = new Int32Array(coordinates.buffer, coordinates.byteOffset, count * width);
  const shift = Math.clz32(count) - 1;
  const slots = new Int32Array(2 ** (32 - shift)).fill(NONE);
  const firstOf = new Uint32Array(count);
  const areEqual = (a: number, b: number): boolean => {
    for (let at = 0; at < width; at++) {
      if (words[a * width + at] !== words[b * width + at]) return false;
    }
    return true;
  };
  // No input can be made to collide under a seed that it does not know.
  const seed = Math.random() * 2 ** 32 | 0;
  for (let row = 0; row < count; row++) {
    firstOf[row] = row;
    if (apart.size > 0 && apart.has(row)) continue;
    let hash = seed;
    for (let at = row * width; at < (row + 1) * width; at++) {
      hash = Math.imul(hash ^ words[at], 0x9e3779b1);
      hash = Math.imul(hash ^ hash >>> 15, 0x85ebca6b);
    }
    let slot = hash >>> shift;
    while (slots[slot] !== NONE && !areEqual(slots[slot], row)) slot = slot + 1 & slots.length - 1;
    if (slots[slot] === NONE) slots[slot] = row;
    else firstOf[row] = slots[slot];
  }
  return firstOf;
}
