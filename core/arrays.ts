/** A longer array that starts with the same contents; the rest is zero. */
export function grown<View extends Uint8Array | Int32Array | Uint32Array | Float64Array>(
  array: View,
  length: number,
): View {
  const longer = arrayLike(array, length);
  longer.set(array);
  return longer;
}

/** A new array of the same type as another. */
export function arrayLike<View extends ArrayBufferView>(array: View, length: number): View {
  return new (array.constructor as new (length: number) => View)(length);
}

/** Frees an array's whole buffer at once, where the engine can, rather than whenever the collector comes. */
export function free({ buffer }: ArrayBufferView): void {
  (buffer as ArrayBuffer).transfer?.(0);
}

/** Memory that threads can share. A page that is not isolated has none, and no threads either. */
export function sharedBuffer(bytes: number): ArrayBufferLike {
  return new (globalThis.SharedArrayBuffer ?? ArrayBuffer)(bytes);
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item, index: number) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  let index = 0;
  for (const item of items) {
    const key = keyOf(item, index++);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
