/** A priority queue of numbers, as a binary heap. O(log n) a call. */
export class Heap {
  /** Item `i` comes no later than its children, `2i + 1` and `2i + 2`. */
  readonly #items: number[] = [];
  readonly #compare: (a: number, b: number) => number;

  constructor(compare: (a: number, b: number) => number) {
    this.#compare = compare;
  }

  get isEmpty(): boolean {
    return this.#items.length === 0;
  }

  add(item: number): void {
    const items = this.#items;
    let place = items.length;
    while (place > 0) {
      const parent = place - 1 >> 1;
      if (this.#compare(items[parent], item) <= 0) break;
      items[place] = items[parent];
      place = parent;
    }
    items[place] = item;
  }

  takeLeast(): number {
    const items = this.#items;
    const least = items[0];
    const last = items.pop()!;
    let place = 0;
    for (let child; (child = 2 * place + 1) < items.length; place = child) {
      if (child + 1 < items.length && this.#compare(items[child + 1], items[child]) < 0) child++;
      if (this.#compare(last, items[child]) <= 0) break;
      items[place] = items[child];
    }
    if (items.length > 0) items[place] = last;
    return least;
  }
}
