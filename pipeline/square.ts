/** The forests of small matrices. A judge's file holds thousands, so each must cost next to nothing. */
import { densePrim } from "../algorithms/fast/dense_prim.ts";
import { type Graph, NONE } from "../core/graph.ts";
import type { Forest } from "../core/network.ts";
import { Numbering } from "../core/numbering.ts";
import { thresholds } from "../core/thresholds.ts";
import type { Square } from "../formats/reader.ts";

const SLAB_BYTES = 64 * thresholds.squareSize;
/** Up to this many vertices there are few different forests, and those alike share their ends. */
const LARGEST_SHARED = 5;

type Ends = Pick<Graph, "source" | "target">;

const parentOf = new Int32Array(thresholds.squareSize);
/** By size, for every forest to share. */
const numberings: Numbering[] = [];
/** By the set of cells, as bits, and the size. */
const sharedEnds = new Map<number, Ends>();
const NO_EXACT: Forest["exact"] = [];
/** Small forests share a buffer, since allocating one costs more than solving a small graph. */
let slab = { buffer: new ArrayBuffer(0), used: SLAB_BYTES };

export function forestOfSquare({ size, costs }: Square, sign: number): Forest {
  densePrim(size, costs, parentOf);
  // Each edge as its cell above the diagonal, which sorts as its pair does.
  const cells = parentOf;
  let edgeCount = 0;
  for (let vertex = 0; vertex < size; vertex++) {
    const parent = parentOf[vertex];
    if (parent === NONE) continue;
    const cell = Math.min(vertex, parent) * size + Math.max(vertex, parent);
    let place = edgeCount++;
    for (; place > 0 && cells[place - 1] > cell; place--) cells[place] = cells[place - 1];
    cells[place] = cell;
  }

  const at = roomFor(edgeCount);
  const weight = new Float64Array(slab.buffer, at, edgeCount);
  for (let edge = 0; edge < edgeCount; edge++) weight[edge] = sign * costs[cells[edge]];
  const { source, target } = (size > LARGEST_SHARED ? endsOf : sharedEndsOf)(
    cells,
    edgeCount,
    size,
  );
  const graph = { vertexCount: size, edgeCount, source, target, weight };
  return {
    vertices: numberings[size] ??= new Numbering({ first: 1, count: size }),
    graph,
    exact: NO_EXACT,
    maximum: sign < 0,
  };
}

function sharedEndsOf(cells: Int32Array, edgeCount: number, size: number): Ends {
  let shape = size << LARGEST_SHARED ** 2;
  for (let edge = 0; edge < edgeCount; edge++) shape |= 1 << cells[edge];
  if (!sharedEnds.has(shape)) sharedEnds.set(shape, endsOf(cells, edgeCount, size));
  return sharedEnds.get(shape)!;
}

function endsOf(cells: Int32Array, edgeCount: number, size: number): Ends {
  const at = roomFor(edgeCount);
  const { buffer } = slab;
  const source = new Uint32Array(buffer, at, edgeCount);
  const target = new Uint32Array(buffer, at + 4 * edgeCount, edgeCount);
  for (let edge = 0; edge < edgeCount; edge++) {
    source[edge] = cells[edge] / size;
    target[edge] = cells[edge] % size;
  }
  return { source, target };
}

/** Where in the slab there are eight bytes an edge. */
function roomFor(edgeCount: number): number {
  if (slab.used + 8 * edgeCount >= SLAB_BYTES) {
    slab = { buffer: new ArrayBuffer(SLAB_BYTES), used: 0 };
  }
  slab.used += 8 * edgeCount;
  return slab.used - 8 * edgeCount;
}
