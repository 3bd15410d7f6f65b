/** The forests of small matrices. A judge's file holds thousands, so each must cost next to nothing. */
import { densePrim } from "../algorithms/dense_prim.ts";
import { LARGEST_SQUARE, type Square } from "../formats/reader.ts";
import { NONE } from "../graph/graph.ts";
import type { Forest } from "../graph/network.ts";
import type { Numbering } from "../graph/numbering.ts";
import { VertexTable } from "../graph/vertex_table.ts";

const SLAB_EDGES = 4 * LARGEST_SQUARE;
const parentOf = new Int32Array(LARGEST_SQUARE);
/** By size, for every forest to share. */
const numberings: Numbering[] = [];
const NO_EXACT: Forest["exact"] = [];
/** Forests are cut from these, since an array of its own costs more than a small one's solving. */
let slab = { buffer: new ArrayBuffer(0), used: SLAB_EDGES };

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

  if (slab.used + edgeCount >= SLAB_EDGES) {
    slab = { buffer: new ArrayBuffer(16 * SLAB_EDGES), used: 0 };
  }
  const at = 16 * slab.used;
  slab.used += edgeCount;
  const weight = new Float64Array(slab.buffer, at, edgeCount);
  const source = new Uint32Array(slab.buffer, at + 8 * edgeCount, edgeCount);
  const target = new Uint32Array(slab.buffer, at + 12 * edgeCount, edgeCount);
  for (let edge = 0; edge < edgeCount; edge++) {
    source[edge] = cells[edge] / size;
    target[edge] = cells[edge] % size;
    weight[edge] = sign * costs[cells[edge]];
  }
  const graph = { vertexCount: size, edgeCount, source, target, weight };
  return {
    vertices: numberings[size] ??= fromOneTo(size),
    graph,
    exact: NO_EXACT,
    maximum: sign < 0,
  };
}

function fromOneTo(size: number): Numbering {
  const vertices = new VertexTable();
  vertices.includeRange(1, size);
  return vertices.numbering();
}
