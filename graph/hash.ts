/** A well-mixed 32-bit hash of three 32-bit words. */
export function hashWords(a: number, b: number, c: number): number {
  // Multiplying carries low bits up; the shifts carry high bits back down.
  let hash = Math.imul(a, 0x9e3779b1);
  hash = Math.imul(hash ^ hash >>> 15 ^ b, 0x85ebca6b);
  hash = Math.imul(hash ^ hash >>> 13 ^ c, 0xc2b2ae35);
  hash = Math.imul(hash ^ hash >>> 16, 0x27d4eb2f);
  return hash ^ hash >>> 15;
}
