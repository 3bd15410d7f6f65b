import { CR, LF, QUOTE, SPACE, TAB } from "./ascii.ts";

/**
 * How many lines a block of whole lines has, or -1 unless each is plainly a row of its own. Such a
 * block can go to another thread, and the next can start without waiting for it.
 */
export function countPlainLines(block: Uint8Array, separator: number): number {
  const aligned = Math.min(block.length, -block.byteOffset & 3);
  const wordCount = (block.length - aligned) >> 2;
  if (wordCount === 0) return countByByte(block, separator);
  const words = new Int32Array(block.buffer, block.byteOffset + aligned, wordCount);
  let lines = 0;
  for (let first = 0; first < wordCount; first += MOST_WORDS) {
    const found = countLineFeeds(words, first, Math.min(first + MOST_WORDS, wordCount));
    if (found < 0) return countByByte(block, separator);
    lines += found;
  }
  for (const byte of [...block.subarray(0, aligned), ...block.subarray(aligned + 4 * wordCount)]) {
    if (byte === CR || byte === QUOTE) return countByByte(block, separator);
    if (byte === LF) lines++;
  }
  return lines;
}

/** Each byte of the running sum counts its own lane, so it must stay below 256. */
const MOST_WORDS = 255;
const LOW_BITS = 0x7f7f7f7f;
const ONES = 0x01010101;

/** Four bytes at a time. -1 if there may be a CR or a quote. */
function countLineFeeds(words: Int32Array, from: number, to: number): number {
  let lanes = 0;
  let suspects = 0;
  for (let i = from; i < to; i++) {
    const word = words[i];
    // A byte's top bit survives the complement only if the whole byte was zero.
    const feeds = word ^ 0x0a0a0a0a;
    lanes = lanes + (~((feeds & LOW_BITS) + LOW_BITS | feeds) >>> 7 & ONES) | 0;
    // Taking one from each byte borrows only where a byte is zero.
    const returns = word ^ 0x0d0d0d0d;
    const quotes = word ^ 0x22222222;
    suspects |= ((returns - ONES | 0) | (quotes - ONES | 0)) & ~word;
  }
  if (suspects >>> 7 & ONES) return -1;
  return (lanes & 0xff) + (lanes >>> 8 & 0xff) + (lanes >>> 16 & 0xff) + (lanes >>> 24);
}

function countByByte(block: Uint8Array, separator: number): number {
  let lines = 0;
  for (let at = 0; at < block.length; at++) {
    const byte = block[at];
    if (byte > QUOTE) continue;
    if (byte === LF || (byte === CR && block[at + 1] !== LF)) lines++;
    else if (byte === QUOTE) {
      const before = at === 0 ? LF : block[at - 1];
      const opensCell = before === separator || before === LF || before === CR ||
        before === QUOTE || (before === TAB && separator === SPACE);
      if (!opensCell) return -1;
      while (block[++at] !== QUOTE) if (block[at] === LF || block[at] === CR) return -1;
    }
  }
  return lines;
}
