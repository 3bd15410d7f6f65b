/**
 * A pool of large buffers. The first touch of fresh memory costs more than most passes over it, so
 * the stages hand their working arrays on to each other.
 */

interface ArrayType<View> {
  new (buffer: ArrayBuffer, byteOffset: number, length: number): View;
  readonly BYTES_PER_ELEMENT: number;
}

const SMALLEST_POOLED = 4096;
/** A small request must not take the buffer that the next large one needs. */
const MOST_WASTE = 64;
const MOST_ROOM = 32 * 2 ** 20;

/** Weak, so that an idle program gets its memory back. */
let pool: WeakRef<ArrayBuffer>[] = [];

/** The tests set `poisons`, so that any use of an array after its release spoils the result. */
export const scratch = { poisons: false };
const POISON = 0xa5;

/** An array with arbitrary contents. Releasing it is optional. */
export function borrow<View>(Type: ArrayType<View>, length: number): View {
  const bytes = length * Type.BYTES_PER_ELEMENT;
  if (bytes < SMALLEST_POOLED) return new Type(new ArrayBuffer(bytes), 0, length);
  let best: ArrayBuffer | undefined;
  for (const entry of pool) {
    const buffer = entry.deref();
    if (!buffer || buffer.byteLength < bytes || buffer.byteLength > bytes * MOST_WASTE) continue;
    if (!best || buffer.byteLength < best.byteLength) best = buffer;
  }
  pool = pool.filter((entry) => (entry.deref() ?? best) !== best);
  // Untouched room is free, and lets the buffer serve a larger request later.
  return new Type(best ?? new ArrayBuffer(bytes + Math.min(bytes, MOST_ROOM)), 0, length);
}

/** Returns arrays to the pool. Nothing may use them, or any view of their buffers, afterwards. */
export function release(...arrays: ArrayBufferView[]): void {
  for (const { buffer } of arrays) {
    if (scratch.poisons) new Uint8Array(buffer).fill(POISON);
    if (buffer.byteLength >= SMALLEST_POOLED) pool.push(new WeakRef(buffer as ArrayBuffer));
  }
}

/** A longer array that starts with the same contents; the rest is zero. */
export function grown<View extends Uint8Array | Int32Array | Uint32Array | Float64Array>(
  array: View,
  length: number,
): View {
  const longer = new (array.constructor as new (length: number) => View)(length);
  longer.set(array);
  return longer;
}
