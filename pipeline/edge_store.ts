import type { Edges } from "../formats/reader.ts";
import { flags } from "../graph/graph.ts";
import type { Network } from "../graph/network.ts";
import type { Numbering } from "../graph/numbering.ts";
import { borrow, release } from "../graph/scratch.ts";
import type { VertexTable } from "../graph/vertex_table.ts";

/** Room is free until it is written to, while a copy is not, so the steps are few and large. */
const CAPACITIES = [2 ** 13, 2 ** 18, 2 ** 24];

/** A growing list of edges between vertex keys. */
export class EdgeStore implements Edges {
  count = 0;
  source: Uint32Array = new Uint32Array(0);
  target: Uint32Array = new Uint32Array(0);
  weight: Float64Array = new Float64Array(0);
  exact: (bigint | undefined)[] = [];

  /** Adds edges, less self-loops, and includes all their endpoints among the vertices. */
  append(edges: Edges, vertices: VertexTable): void {
    if (this.count + edges.count > this.source.length) this.#grow(this.count + edges.count);
    const { source, target, weight } = this;
    const { count: added, source: newSource, target: newTarget, weight: newWeight, exact } = edges;
    const hasExact = exact.length > 0;
    let { count } = this;
    for (let edge = 0; edge < added; edge++) {
      const u = newSource[edge];
      const v = newTarget[edge];
      vertices.include(u);
      vertices.include(v);
      if (u === v) continue;
      if (hasExact && exact[edge] !== undefined) this.exact[count] = exact[edge];
      source[count] = u;
      target[count] = v;
      weight[count++] = newWeight[edge];
    }
    this.count = count;
  }

  /** Renumbers the edges in place, and lends them out as a network. Only `keep` undoes that. */
  asNetwork(vertices: Numbering): Network {
    const edgeCount = this.count;
    const source = this.source.subarray(0, edgeCount);
    const target = this.target.subarray(0, edgeCount);
    vertices.toNumbers(source);
    vertices.toNumbers(target);
    putLesserFirst(source, target);
    const weight = this.weight.subarray(0, edgeCount);
    const graph = { vertexCount: vertices.count, edgeCount, source, target, weight };
    return { vertices, graph, exact: this.exact };
  }

  /** Replaces the contents by some edges of the network from `asNetwork`, or of a part of it. */
  keep({ vertices, graph, exact }: Network, edges: Uint32Array): void {
    const isKept = flags(graph.edgeCount, edges);
    if (exact.length > 0) this.exact = Array.from(edges.sort(), (edge) => exact[edge]);
    const { source, target, weight } = this;
    const { edgeCount, source: oldSource, target: oldTarget, weight: oldWeight } = graph;
    let count = 0;
    for (let edge = 0; edge < edgeCount; edge++) {
      source[count] = oldSource[edge];
      target[count] = oldTarget[edge];
      weight[count] = oldWeight[edge];
      count += isKept[edge];
    }
    this.count = count;
    release(isKept);
    vertices.toKeys(source.subarray(0, count));
    vertices.toKeys(target.subarray(0, count));
  }

  release(): void {
    release(this.source, this.target, this.weight);
  }

  #grow(needed: number): void {
    const capacity = CAPACITIES.find((size) => size >= needed) ?? 2 * needed;
    const source = borrow(Uint32Array, capacity);
    const target = borrow(Uint32Array, capacity);
    const weight = borrow(Float64Array, capacity);
    source.set(this.source.subarray(0, this.count));
    target.set(this.target.subarray(0, this.count));
    weight.set(this.weight.subarray(0, this.count));
    this.release();
    Object.assign(this, { source, target, weight });
  }
}

function putLesserFirst(source: Uint32Array, target: Uint32Array): void {
  for (let edge = 0; edge < source.length; edge++) {
    const u = source[edge] | 0;
    const v = target[edge] | 0;
    // Swaps without a branch: the shift gives all ones if v is the lesser.
    const swap = (u ^ v) & ((v - u) >> 31);
    source[edge] = u ^ swap;
    target[edge] = v ^ swap;
  }
}
