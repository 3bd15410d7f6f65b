import type { Edges } from "../formats/edge_batch.ts";
import { borrowLike, flags, select, type Weights } from "../graph/graph.ts";
import { type Network, subnetwork } from "../graph/network.ts";
import type { Numbering } from "../graph/numbering.ts";
import { borrow, release } from "../graph/scratch.ts";

/** Room is free until it is written to, while a copy is not, so the steps are few and large. */
const CAPACITIES = [2 ** 14, 2 ** 17, 2 ** 24];

/** A forest this large is left in the store's arrays, since a copy would be fresh memory. */
const FEWEST_KEPT_IN_PLACE = 2 ** 19;

/** A growing list of edges between vertex keys. */
export class EdgeStore implements Edges {
  count = 0;
  source: Uint32Array = new Uint32Array(0);
  target: Uint32Array = new Uint32Array(0);
  /** Integers, until a weight comes that needs more. */
  weight: Weights = new Int32Array(0);
  exact: (bigint | undefined)[] = [];

  /** Adds the first `count` of some edges. */
  append({ source, target, weight, exact }: Edges, count: number): void {
    if (this.count + count > this.source.length) this.#grow(this.count + count);
    this.source.set(source.subarray(0, count), this.count);
    this.target.set(target.subarray(0, count), this.count);
    const mustConvert = this.weight instanceof Int32Array && weight instanceof Float64Array;
    if (!mustConvert || !copyIfWhole(weight, count, this.weight as Int32Array, this.count)) {
      if (mustConvert) {
        this.weight = moved(this.weight, this.count, borrow(Float64Array, this.weight.length));
      }
      this.weight.set(weight.subarray(0, count), this.count);
    }
    exact.forEach((value, edge) => this.exact[this.count + edge] = value);
    this.count += count;
  }

  /**
   * Renumbers the edges in place, drops self-loops, and lends them out as a network. Only `keep`
   * undoes that.
   */
  asNetwork(vertices: Numbering): Network {
    vertices.toNumbers(this.source.subarray(0, this.count));
    vertices.toNumbers(this.target.subarray(0, this.count));
    if (putLesserFirst(this.source, this.target, this.count) > 0) {
      const isKept = borrow(Uint8Array, this.count);
      markNonLoops(this.source, this.target, isKept);
      this.#compact(this, this.exact, isKept);
    }
    return this.#view(vertices);
  }

  /** Like `keep`, but leaves the edges numbered and gives them away. The store is used up. */
  intoNetwork(network: Network, edges: Uint32Array): Network {
    if (edges.length < FEWEST_KEPT_IN_PLACE) {
      // A copy of just the right size, so that the next graph can have this memory.
      const copy = subnetwork(network, edges);
      this.release();
      return copy;
    }
    this.#compact(network.graph, network.exact, flags(network.graph.edgeCount, edges));
    release(edges);
    return { ...network, ...this.#view(network.vertices) };
  }

  /** Replaces the contents by some edges of the network from `asNetwork`, or of a part of it. */
  keep(network: Network, edges: Uint32Array): void {
    this.keepFlagged(network, flags(network.graph.edgeCount, edges));
  }

  /** The same, given a flag for each edge. Releases the flags. */
  keepFlagged({ vertices, graph, exact }: Network, isKept: Uint8Array): void {
    this.#compact(graph, exact, isKept);
    vertices.toKeys(this.source.subarray(0, this.count));
    vertices.toKeys(this.target.subarray(0, this.count));
  }

  /** Makes some edges' own arrays its contents. */
  adopt({ count, source, target, weight, exact }: Edges): void {
    Object.assign(this, { count, source, target, weight, exact });
  }

  clear(): void {
    this.count = 0;
    this.exact = [];
  }

  release(): void {
    release(this.source, this.target, this.weight);
  }

  #view(vertices: Numbering): Network {
    const edgeCount = this.count;
    const source = this.source.subarray(0, edgeCount);
    const target = this.target.subarray(0, edgeCount);
    const weight = this.weight.subarray(0, edgeCount);
    const graph = { vertexCount: vertices.count, edgeCount, source, target, weight };
    return { vertices, graph, exact: this.exact };
  }

  /** Moves the flagged edges of some arrays, which may be its own, to the front of its own. */
  #compact(from: Omit<Edges, "count" | "exact">, exact: Edges["exact"], isKept: Uint8Array): void {
    const withExact = exact.length > 0 ? select(isKept.length, (edge) => isKept[edge] === 1) : [];
    this.exact = Array.from(withExact, (edge) => exact[edge]);
    const { source, target, weight } = this;
    const { source: oldSource, target: oldTarget, weight: oldWeight } = from;
    let count = 0;
    for (let edge = 0; edge < isKept.length; edge++) {
      source[count] = oldSource[edge];
      target[count] = oldTarget[edge];
      weight[count] = oldWeight[edge];
      count += isKept[edge];
    }
    this.count = count;
    release(isKept);
  }

  #grow(needed: number): void {
    const capacity = CAPACITIES.find((size) => size >= needed) ?? 2 * needed;
    this.source = moved(this.source, this.count, borrow(Uint32Array, capacity));
    this.target = moved(this.target, this.count, borrow(Uint32Array, capacity));
    this.weight = moved(this.weight, this.count, borrowLike(this.weight, capacity));
  }
}

function moved<View extends Uint32Array | Weights>(
  from: Uint32Array | Weights,
  count: number,
  to: View,
): View {
  to.set(from.subarray(0, count));
  release(from);
  return to;
}

function copyIfWhole(from: Weights, count: number, to: Int32Array, at: number): boolean {
  for (let i = 0; i < count; i++) {
    const whole = to[at + i] = from[i] | 0;
    if (whole !== from[i]) return false;
  }
  return true;
}

/** Returns the number of self-loops. */
function putLesserFirst(source: Uint32Array, target: Uint32Array, count: number): number {
  let loops = 0;
  for (let edge = 0; edge < count; edge++) {
    const u = source[edge] | 0;
    const v = target[edge] | 0;
    // Swaps without a branch: the shift gives all ones if v is the lesser.
    const swap = (u ^ v) & ((v - u | 0) >> 31);
    source[edge] = u ^ swap;
    target[edge] = v ^ swap;
    loops += +(u === v);
  }
  return loops;
}

function markNonLoops(source: Uint32Array, target: Uint32Array, isKept: Uint8Array): void {
  for (let edge = 0; edge < isKept.length; edge++) isKept[edge] = +(source[edge] !== target[edge]);
}
