import { precedes } from "../graph/edge_order.ts";
import { type Graph, NONE } from "../graph/graph.ts";
import { borrow, release } from "../graph/scratch.ts";

/** Four children share a cache line, and halve the heap's height. */
const ARITY = 4;

/** Prim's priority queue: an indexed heap of vertices, each keyed by its lightest offered edge. */
export class Frontier {
  readonly #graph: Graph;
  /** By heap position. The weight is copied here so that most comparisons stay inside the heap. */
  readonly #vertex: Int32Array;
  readonly #edge: Int32Array;
  readonly #weight: Float64Array;
  /** By vertex: its heap position, or `NONE` if it was never offered. */
  readonly #position: Int32Array;
  #size = 0;

  constructor(graph: Graph) {
    this.#graph = graph;
    this.#vertex = borrow(Int32Array, graph.vertexCount);
    this.#edge = borrow(Int32Array, graph.vertexCount);
    this.#weight = borrow(Float64Array, graph.vertexCount);
    this.#position = borrow(Int32Array, graph.vertexCount).fill(NONE);
  }

  isEmpty(): boolean {
    return this.#size === 0;
  }

  /** Adds a vertex, or gives it this edge if that is lighter than the one it has. O(log n). */
  offer(vertex: number, edge: number): void {
    const weight = this.#graph.weight[edge];
    let hole = this.#position[vertex];
    if (hole === NONE) hole = this.#size++;
    else if (!this.#beats(weight, edge, hole)) return;
    this.#rise(hole, vertex, edge, weight);
  }

  lightestEdge(): number {
    return this.#edge[0];
  }

  /** Removes the vertex that the lightest edge reaches, and returns it. O(log n). */
  takeNearest(): number {
    const nearest = this.#vertex[0];
    const weights = this.#weight;
    const last = --this.#size;
    // The hole sinks to a leaf; the last entry, which is usually heavy, rises from there.
    let hole = 0;
    for (let first = 1; first < last; first = ARITY * hole + 1) {
      let least = first;
      for (let child = first + 1, end = Math.min(first + ARITY, last); child < end; child++) {
        // Arithmetic in place of a branch that cannot be predicted.
        least += (child - least) * +this.#beats(weights[child], this.#edge[child], least);
      }
      this.#put(hole, this.#vertex[least], this.#edge[least], weights[least]);
      hole = least;
    }
    if (last > 0) this.#rise(hole, this.#vertex[last], this.#edge[last], weights[last]);
    return nearest;
  }

  release(): void {
    release(this.#vertex, this.#edge, this.#weight, this.#position);
  }

  #rise(hole: number, vertex: number, edge: number, weight: number): void {
    while (hole > 0) {
      const parent = (hole - 1) / ARITY | 0;
      if (!this.#beats(weight, edge, parent)) break;
      this.#put(hole, this.#vertex[parent], this.#edge[parent], this.#weight[parent]);
      hole = parent;
    }
    this.#put(hole, vertex, edge, weight);
  }

  #beats(weight: number, edge: number, position: number): boolean {
    const other = this.#weight[position];
    return weight === other ? precedes(this.#graph, edge, this.#edge[position]) : weight < other;
  }

  #put(position: number, vertex: number, edge: number, weight: number): void {
    this.#vertex[position] = vertex;
    this.#edge[position] = edge;
    this.#weight[position] = weight;
    this.#position[vertex] = position;
  }
}
