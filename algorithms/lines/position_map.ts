import { grown } from "../../core/arrays.ts";
import { hashWords } from "../../core/bits.ts";
import { hashDouble } from "../../core/hash_double.ts";
import type { Position } from "../../core/network.ts";
import { principalX, type Surface } from "./surface.ts";

/** Values by place. It hashes the numbers, since spelling every position would take far longer. */
export class PositionMap<Value> {
  readonly #surface: Surface;
  /** By entry: its x and y, and its value. */
  #places: Float64Array = new Float64Array(8);
  readonly #values: Value[] = [];
  /** Linear probing, at most half full. A slot is 0, or one more than an entry. */
  #slots = new Int32Array(8);

  constructor(surface: Surface) {
    this.#surface = surface;
  }

  get(position: Position): Value | undefined {
    const entry = this.#slots[this.#slotFor(principalX(position, this.#surface), position[1])] - 1;
    return entry < 0 ? undefined : this.#values[entry];
  }

  set(position: Position, value: Value): Value {
    if (2 * this.#values.length === this.#slots.length) this.#grow();
    const x = principalX(position, this.#surface);
    const entry = (this.#slots[this.#slotFor(x, position[1])] ||= this.#values.length + 1) - 1;
    this.#places[2 * entry] = x;
    this.#places[2 * entry + 1] = position[1];
    return this.#values[entry] = value;
  }

  #slotFor(x: number, y: number): number {
    const [slots, places] = [this.#slots, this.#places];
    for (let hash = hashWords(hashDouble(x), hashDouble(y), 0);; hash = hash + 1 | 0) {
      const slot = hash & slots.length - 1;
      const at = 2 * (slots[slot] - 1);
      if (at < 0 || (places[at] === x && places[at + 1] === y)) return slot;
    }
  }

  #grow(): void {
    const places = this.#places = grown(this.#places, 2 * this.#places.length);
    this.#slots = new Int32Array(places.length);
    for (let entry = 0; entry < this.#values.length; entry++) {
      this.#slots[this.#slotFor(places[2 * entry], places[2 * entry + 1])] = entry + 1;
    }
  }
}
