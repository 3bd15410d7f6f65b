/** TSPLIB's sections of points and of edges. */
import { InputError } from "../../core/errors.ts";
import { counted, grouped } from "../../core/wording.ts";
import { grown } from "../../core/arrays.ts";
import type { Metric, Points } from "../../algorithms/rows/metric.ts";
import { PointList } from "../../algorithms/rows/point_list.ts";
import { metrics } from "../../algorithms/rows/registry.ts";
import type { Input } from "../text/input.ts";
import { NumberRows } from "../text/number_rows.ts";
import { isNumber } from "../text/weight_text.ts";

export interface NumberedPoints extends Points {
  readonly keys: Uint32Array;
}

/** Rows of an id and its coordinates. The ids run from 1, or from 0. */
export async function readNumberedPoints(
  input: Input,
  size: number,
  metric: Metric | undefined,
): Promise<NumberedPoints> {
  const numbers = new NumberRows(input);
  const seen = new Uint8Array(size + 1);
  let keys = new Uint32Array(0);
  let list: PointList | undefined;
  for (let count = 0; count < size; count++) {
    if (!await nextNumbers(numbers)) {
      throw new InputError(
        `DIMENSION is ${grouped(size)}, but the section ends after ${counted(count, "point")}`,
        input.scanner.rowLine,
      );
    }
    const { values, to, line } = numbers;
    const id = values[0];
    if (to < 3) throw new InputError("expected a point's id and its coordinates", line);
    if (seen[id] !== 0 || (id === size && seen[0]) || (id === 0 && seen[size])) {
      throw new InputError(`point "${id}" is out of range, or comes twice`, line);
    }
    seen[id] = 1;
    if (count === keys.length) keys = grown(keys, 4 * count + 64);
    keys[count] = id;
    list ??= new PointList(metric ?? metrics.get("euclidean"), metric?.dimensions ?? to - 1);
    list.addOne(values.subarray(1, to), line);
  }
  return { ...list!.finish(), keys: keys.subarray(0, size) };
}

/** Pairs of ids, or lists of a vertex and its neighbours that each end in -1. A lone -1 ends both. */
export async function readEdgeData(
  input: Input,
  size: number,
  isAdjacency: boolean,
): Promise<number[]> {
  const numbers = new NumberRows(input);
  const ends: number[] = [];
  let first: number | undefined;
  while (numbers.from < numbers.to || await nextNumbers(numbers)) {
    const id = numbers.values[numbers.from++];
    if (id === -1 && first === undefined) return ends;
    if (!(isAdjacency && id === -1) && !(Number.isInteger(id) && id >= 1 && id <= size)) {
      throw new InputError(
        `vertex "${id}" is out of range: DIMENSION is ${grouped(size)}`,
        numbers.line,
      );
    }
    if (first !== undefined && id !== -1) ends.push(first, id);
    first = first === undefined ? id : isAdjacency && id !== -1 ? first : undefined;
  }
  throw new InputError(
    "the EDGE_DATA_SECTION lacks the -1 that ends it, so edges may be missing",
    numbers.line || undefined,
  );
}

/** False at a keyword, or at the end of the input. */
async function nextNumbers(numbers: NumberRows): Promise<boolean> {
  if (numbers.nextQuickly()) return true;
  const { table } = numbers;
  if (!await table.loadRow() || !isNumber(table.cursor.text(0))) return false;
  numbers.parseCells(0);
  return true;
}
