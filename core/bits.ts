/** Arithmetic on 32-bit words. */

/** How many bits of a word are set. */
export function bitCount(word: number): number {
  // Sums of 2, 4, then 8 bits side by side; the product adds the four bytes.
  word = word - (word >>> 1 & 0x55555555) | 0;
  word = (word & 0x33333333) + (word >>> 2 & 0x33333333) | 0;
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The place of the lowest bit that is set. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** A well-mixed 32-bit hash of three 32-bit words. */
export function hashWords(a: number, b: number, c: number): number {
  // Multiplying carries low bits up; the shifts carry high bits back down.
  let hash = Math.imul(a, 0x9e3779b1);
  hash = Math.imul(hash ^ hash >>> 15 ^ b, 0x85ebca6b);
  hash = Math.imul(hash ^ hash >>> 13 ^ c, 0xc2b2ae35);
  hash = Math.imul(hash ^ hash >>> 16, 0x27d4eb2f);
  return hash ^ hash >>> 15;
}

/** Where to take the `i`th sample of `count` items: scattered, and the same on every run. */
export function samplePlace(i: number, count: number): number {
  return (hashWords(i, count, 0) >>> 1) % count;
}
