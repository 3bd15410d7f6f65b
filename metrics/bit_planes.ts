/**
 * Profiles as the kernel compares them: in blocks of 512 loci, with a plane of bits for which are
 * unknown and a plane for each bit of their codes. Two rows differ wherever any plane does.
 */
import { select } from "../graph/graph.ts";
import type { Profiles } from "./metric.ts";

const BLOCK_LOCI = 512;
const PLANE_WORDS = BLOCK_LOCI / 32;

export interface BitPlanes {
  /** The loci that are kept, most varied first, so that a hopeless pair shows it early. */
  readonly loci: Uint32Array;
  /** For each block, how many bits its codes need. Blocks of constant loci need none. */
  readonly codeBits: Uint8Array;
  readonly rowBytes: number;
  /** Whether some locus is known in every row, so that every two rows have an edge. */
  readonly alwaysOverlap: boolean;
}

export function planBitPlanes({ alleles }: Profiles): BitPlanes {
  const length = alleles[0]?.length ?? 0;
  const greatest = new Uint16Array(length);
  const least = new Uint16Array(length).fill(2 ** 16 - 1);
  const hasUnknown = new Uint8Array(length);
  for (const row of alleles) noteRange(row, least, greatest, hasUnknown);
  const alwaysOverlap = hasUnknown.includes(0);
  const bitsOf = (locus: number): number =>
    least[locus] >= greatest[locus] ? 0 : 32 - Math.clz32(greatest[locus] - 1);
  // A constant locus adds nothing to a distance, but may be all that two rows have in common.
  const loci = select(
    length,
    (locus) => bitsOf(locus) > 0 || (!alwaysOverlap && greatest[locus] > 0),
  )
    .sort((a, b) => bitsOf(b) - bitsOf(a) || a - b);
  const codeBits = Uint8Array.from(
    { length: Math.ceil(loci.length / BLOCK_LOCI) },
    (_, block) => bitsOf(loci[block * BLOCK_LOCI]),
  );
  const rowBytes = 4 * PLANE_WORDS * codeBits.reduce((sum, bits) => sum + bits + 1, 0);
  return { loci, codeBits, rowBytes, alwaysOverlap };
}

/** Fills in one row, which must be zero. */
export function writeBitPlanes(
  { loci, codeBits }: BitPlanes,
  row: Uint8Array | Uint16Array,
  into: Int32Array,
): void {
  for (
    let block = 0, start = 0;
    block < codeBits.length;
    start += PLANE_WORDS * (codeBits[block++] + 1)
  ) {
    const mask = (1 << codeBits[block]) - 1;
    const first = block * BLOCK_LOCI;
    const count = Math.min(BLOCK_LOCI, loci.length - first);
    for (let place = 0; place < count; place++) {
      const code = row[loci[first + place]];
      if (code === 1) continue;
      let word = start + (place >> 5);
      // Bit 0 stands for the plane of unknowns.
      for (
        let bits = code === 0 ? 1 : (code - 1 & mask) << 1;
        bits !== 0;
        bits >>= 1, word += PLANE_WORDS
      ) {
        into[word] |= (bits & 1) << place;
      }
    }
    for (let place = count; place < BLOCK_LOCI; place++) into[start + (place >> 5)] |= 1 << place;
  }
}

function noteRange(
  row: Uint8Array | Uint16Array,
  least: Uint16Array,
  greatest: Uint16Array,
  hasUnknown: Uint8Array,
): void {
  for (let locus = 0; locus < row.length; locus++) {
    const code = row[locus];
    if (code === 0) hasUnknown[locus] = 1;
    else if (code < least[locus]) least[locus] = code;
    if (code > greatest[locus]) greatest[locus] = code;
  }
}
