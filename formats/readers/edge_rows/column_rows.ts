import { NONE, type Weights } from "../../../core/graph.ts";
import { FIRST_LABEL_KEY } from "../../../core/label.ts";
import type { VertexTable } from "../../../core/vertex_table.ts";
import type { EdgeLayout } from "../../detect/edges/layout.ts";
import type { Edges } from "../../edge_batch.ts";
import type { TypedInput } from "../../tables/typed_input.ts";
import { type Cell, isEmpty, spell } from "../../tables/typed_table.ts";

const MOST_EDGES = 8192;

/** The short cut for typed columns: takes rows of plain numbers and names straight to edges. */
export class ColumnRows {
  readonly #layout: EdgeLayout;
  readonly #vertices: VertexTable;
  readonly #doubles = new Float64Array(MOST_EDGES);
  readonly #edges = {
    count: 0,
    source: new Uint32Array(MOST_EDGES),
    target: new Uint32Array(MOST_EDGES),
    weight: this.#doubles as Weights,
    exact: [],
  };

  constructor(layout: EdgeLayout, vertices: VertexTable) {
    this.#layout = layout;
    this.#vertices = vertices;
  }

  /** Reads up to the first row that needs the general rules. The edges are valid until the next call. */
  read(input: TypedInput): Edges {
    const { source, target, weight } = this.#layout;
    const { block: { columns, numbers, length }, position } = input;
    const edges = this.#edges;
    const stride = numbers ? numbers.length / length : 1;
    const at = (column: number): Strided =>
      numbers ? [numbers, position * stride + column, stride] : [columns![column]!, position, 1];
    let count = columns || numbers ? Math.min(MOST_EDGES, input.end - position) : 0;
    const weights = columns?.[weight];
    edges.weight = weights instanceof Int32Array ? weights.subarray(position) : this.#doubles;
    if (weight === NONE) edges.weight.fill(1, 0, count);
    else if (count > 0 && edges.weight === this.#doubles) {
      count = takeWeights(...at(weight), count, this.#doubles);
    }
    if (count > 0) count = this.#takeKeys(...at(source), count, edges.source);
    if (count > 0) count = this.#takeKeys(...at(target), count, edges.target);
    input.position += edges.count = count;
    return edges;
  }

  #takeKeys(
    cells: ArrayLike<Cell>,
    at: number,
    stride: number,
    count: number,
    keys: Uint32Array,
  ): number {
    for (let row = 0; row < count; row++, at += stride) {
      const cell = cells[at];
      if (typeof cell === "number" && cell === (cell & FIRST_LABEL_KEY - 1)) keys[row] = cell;
      else if (isEmpty(cell)) return row;
      else keys[row] = this.#vertices.add(spell(cell));
    }
    return count;
  }
}

type Strided = [cells: ArrayLike<Cell>, at: number, stride: number];

function takeWeights(
  cells: ArrayLike<Cell>,
  at: number,
  stride: number,
  count: number,
  weights: Float64Array,
): number {
  for (let row = 0; row < count; row++, at += stride) {
    const cell = cells[at];
    // Adding zero turns -0 into 0.
    if (typeof cell === "number" && Math.abs(cell) < Infinity) weights[row] = cell + 0;
    else return row;
  }
  return count;
}
