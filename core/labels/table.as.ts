/**
 * AssemblyScript. The loops of `table.ts`: a hash table, with linear probing, over the cells that
 * `store.ts` describes. A slot is 0, or one more than a label's number under a tag: the top of its
 * hash, in the bits that the number leaves. A probe starts at a multiple of eight slots.
 */

export const GROUP = 1024;
/** The longest label, however it is aligned. */
export const TEXT_BYTES = 16392;
export const MOST_THREADS = 64;

// Each thread's own inbox: some text, and a word for each label of a group within it.
export const STARTS = 0;
export const ENDS = STARTS + 4 * GROUP;
export const NUMBERS = ENDS + 4 * GROUP;
export const ABSENT = NUMBERS + 4 * GROUP;
const HASHES = ABSENT + 4 * GROUP;
export const TEXT = HASHES + 4 * GROUP + 16;
export const INBOX_BYTES = TEXT + TEXT_BYTES + 16;

// The words at the start of the memory.
export const LOCK = 0;
export const SEED = 1;
export const CELL_ROOM = 2;
export const SLOT_COUNT = 3;
export const COUNT = 4;
export const CELL_COUNT = 5;
export const BYTE_COUNT = 6;

// Where things are in memory. The slots come after the room for cells.
export const INBOXES = 1 << 10;
export const CELLS = (INBOXES + MOST_THREADS * INBOX_BYTES + 63) & ~63;

let inbox: usize = 0;
let slots: usize = 0;
let slotMask = 0;
let homeMask = 0;
let tagMask = 0;
let seed: u64 = 0;

export function setLayout(thread: i32, cellRoom: u32, slotCount: i32, random: i32): void {
  inbox = INBOXES + thread * INBOX_BYTES;
  slots = CELLS + 16 * cellRoom;
  slotMask = slotCount - 1;
  homeMask = slotCount - 8;
  tagMask = -1 << 32 - clz(cellRoom);
  seed = random;
}

/**
 * Looks up a group, whose text starts at `base` of the host's. Lists those that are absent, and
 * returns how many.
 */
export function findAll(count: i32, base: i32): i32 {
  const first = inbox;
  const end = first + 4 * count;
  for (let item = first; item < end; item += 4) {
    const start = load<i32>(item, STARTS);
    const length = load<i32>(item, ENDS) - start;
    const text = first + TEXT + start - base;
    store<i32>(item, text, STARTS);
    store<i32>(item, length, ENDS);
    store<i32>(item, inline.always(hashOf(text, length)), HASHES);
  }
  warm(HASHES, count, slots, homeMask, 2);
  for (let item = first; item < end; item += 4) {
    store<i32>(item, inline.always(likelyNumber(load<i32>(item, HASHES))), NUMBERS);
  }
  warm(NUMBERS, count, CELLS, -1, 4);
  let absent = 0;
  for (let item = first; item < end; item += 4) {
    if (inline.always(isSpelledBy(load<i32>(item, NUMBERS), item))) continue;
    const number = numberIn(slotFor(item));
    store<i32>(item, number, NUMBERS);
    store<i32>(first + 4 * absent, (item - first) / 4, ABSENT);
    absent += i32(number < 0);
  }
  return absent;
}

/** Keeps in the list of absent labels only those that are plainly canonical. Returns how many. */
export function keepPlain(count: i32): i32 {
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const index = load<i32>(inbox + 4 * i, ABSENT);
    store<i32>(inbox + 4 * kept, index, ABSENT);
    kept += i32(isPlain(load<i32>(inbox + 4 * index, STARTS), load<i32>(inbox + 4 * index, ENDS)));
  }
  return kept;
}

/** Text that is surely in NFC, and can be neither a small integer nor an integer written with a point. */
function isPlain(text: usize, length: i32): bool {
  let digits = 0;
  let points = 0;
  for (let at = 0; at < length; at++) {
    const byte = <i32> load<u8>(text + at);
    points += i32(byte == 0x2e);
    digits += i32(<u32> (byte - 0x30) < 10);
    if (byte < 0x80) continue;
    let more = stableLength(byte) - 1;
    if (more < 0) return false;
    while (more-- > 0) if (++at == length || (load<u8>(text + at) & 0xc0) != 0x80) return false;
  }
  const startsLikeNumber = load<u8>(text) <= 0x39;
  return !(points > 0 && startsLikeNumber) && !(digits == length && digits < 10);
}

/**
 * The length of a UTF-8 sequence, if its first byte shows a character that neither changes under NFC
 * nor joins the one before: most Latin letters, Cyrillic and Han. Else 0.
 */
function stableLength(first: i32): i32 {
  if ((first >= 0xc3 && first <= 0xcb) || first == 0xd0 || first == 0xd1) return 2;
  return first >= 0xe4 && first <= 0xe9 ? 3 : 0;
}

/** Adds the listed labels, unless another thread just has. There must be room for them all. */
export function addAbsent(count: i32): void {
  for (let i = 0; i < count; i++) {
    const item = inbox + 4 * load<i32>(inbox + 4 * i, ABSENT);
    const slot = slotFor(item);
    if (numberIn(slot) < 0) {
      store<i32>(slot, tagOf(load<i32>(item, HASHES)) | load<i32>(4 * CELL_COUNT) + 1);
      append(load<i32>(item, STARTS), load<i32>(item, ENDS));
    }
    store<i32>(item, numberIn(slot), NUMBERS);
  }
}

function append(text: usize, length: i32): void {
  let cell = load<i32>(4 * CELL_COUNT);
  for (let at = 0; at < length + 2; at += 16) {
    v128.store(16 * cell++, cellOf(text, length, at), CELLS);
  }
  store<i32>(4 * CELL_COUNT, cell);
  store<i32>(4 * COUNT, load<i32>(4 * COUNT) + 1);
  store<i32>(4 * BYTE_COUNT, load<i32>(4 * BYTE_COUNT) + length);
}

export function clearSlots(): void {
  memory.fill(slots, 0, 4 * (slotMask + 1));
}

/** Gives slots to the labels from `number` up to about `end`, and returns the next number. */
export function reindex(number: i32, end: i32): i32 {
  while (number < end) {
    const length = <i32> load<u16>(16 * number, CELLS);
    const hash = hashOf(CELLS + 16 * number + 2, length);
    let slot = hash & homeMask;
    while (load<i32>(slots + 4 * slot) != 0) slot = slot + 1 & slotMask;
    store<i32>(slots + 4 * slot, tagOf(hash) | number + 1);
    number += length + 17 >> 4;
  }
  return number;
}

/** Reads one word of an array for each label. With nothing waiting on them, the cache misses overlap. */
function warm(places: i32, count: i32, array: usize, mask: i32, shift: i32): void {
  // They go in fours.
  let sum = 0;
  count &= ~3;
  for (let item = inbox + places, end = item + 4 * count; item < end; item += 16) {
    const offsets = i32x4.shl(v128.and(v128.load(item), i32x4.splat(mask)), shift);
    const at = i32x4.add(i32x4.splat(array), offsets);
    sum ^= load<i32>(i32x4.extract_lane(at, 0)) ^ load<i32>(i32x4.extract_lane(at, 1)) ^
      load<i32>(i32x4.extract_lane(at, 2)) ^ load<i32>(i32x4.extract_lane(at, 3));
  }
  // This keeps the compiler from dropping the reads.
  store<i32>(inbox, sum, ABSENT);
}

/** The sixteen bytes from `at` on of a label as it is stored. */
function cellOf(text: usize, length: i32, at: i32): v128 {
  const places = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const isInside = i8x16.gt_s(i8x16.splat(<i8> min(16, length + 2 - at)), places);
  const cell = v128.and(v128.load(text + at - 2), isInside);
  return at == 0 ? i16x8.replace_lane(cell, 0, <i16> length) : cell;
}

function hashOf(text: usize, length: i32): i32 {
  let hash = inline.always(mixed(seed, inline.always(cellOf(text, length, 0))));
  for (let at = 16; at < length + 2; at += 16) hash = mixed(hash, cellOf(text, length, at));
  return <i32> (hash * 0xc2b2ae3d27d4eb4f >> 32);
}

/** Multiplying carries low bits up; the shifts carry high bits back down. */
function mixed(hash: u64, cell: v128): u64 {
  hash = (hash ^ i64x2.extract_lane(cell, 0)) * 0x9e3779b97f4a7c15;
  hash = (hash ^ hash >> 32 ^ i64x2.extract_lane(cell, 1)) * 0xbf58476d1ce4e5b9;
  return hash ^ hash >> 32;
}

function tagOf(hash: i32): i32 {
  return hash & tagMask;
}

function numberIn(slot: usize): i32 {
  return (load<i32>(slot) & ~tagMask) - 1;
}

/** The label in the first of eight slots that has a hash's tag; failing that, any label. */
function likelyNumber(hash: i32): i32 {
  const first = slots + 4 * (hash & homeMask);
  const tags = i32x4.splat(tagOf(hash));
  const mask = i32x4.splat(tagMask);
  const matches = i32x4.bitmask(i32x4.eq(v128.and(v128.load(first), mask), tags)) |
    i32x4.bitmask(i32x4.eq(v128.and(v128.load(first, 16), mask), tags)) << 4;
  return max(0, numberIn(first + 4 * ctz(matches | 1 << 7)));
}

function isSpelledBy(number: i32, item: usize): bool {
  const text = load<i32>(item, STARTS);
  const length = load<i32>(item, ENDS);
  let at = 0;
  do {
    const stored = v128.load(16 * number + at, CELLS);
    if (v128.any_true(v128.xor(stored, inline.always(cellOf(text, length, at))))) return false;
  } while ((at += 16) < length + 2);
  return true;
}

/** The slot that holds a label of the group, or the empty one where it belongs. */
function slotFor(item: usize): usize {
  const hash = load<i32>(item, HASHES);
  let place = hash & homeMask;
  while (true) {
    const slot = slots + 4 * (place++ & slotMask);
    const held = load<i32>(slot);
    if (held == 0 || (tagOf(held ^ hash) == 0 && isSpelledBy(numberIn(slot), item))) return slot;
  }
}
