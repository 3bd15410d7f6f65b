import type { Metric, Rows } from "../algorithms/rows/metric.ts";
import { PointList } from "../algorithms/rows/point_list.ts";
import { ProfileList } from "../algorithms/rows/profile_list.ts";
import { metrics } from "../algorithms/rows/registry.ts";
import { InputError, onLine } from "../core/errors.ts";
import { type Label, labelText } from "../core/label.ts";
import { keysOfNames } from "../formats/readers/rows/names.ts";
import { AlleleNumbers } from "../formats/text/allele_text.ts";
import { type SpanningTree, toSpanningTree } from "../pipeline/public_objects.ts";
import { Routes } from "../pipeline/routes.ts";
import { joinRows } from "../pipeline/rows.ts";
import { type SolveOptions, solverFor, warnerFor } from "./options.ts";

/** How to weigh rows, and what to call them. */
export interface RowOptions extends SolveOptions {
  /** `"euclidean"` (the default), `"manhattan"`, `"chebyshev"`, `"cosine"`, `"correlation"`, `"great-circle"` or `"hamming"`. */
  readonly metric?: string;
  /** A name for each row. Without them, the rows are numbered from 1. */
  readonly labels?: Iterable<Label | bigint>;
}

/**
 * The canonical tree of the complete graph on some rows, where an edge weighs the distance between
 * its two. Rows are coordinates, latitude first for `"great-circle"`. For `"hamming"` they are alleles,
 * as in a file of profiles, where `0`, `"-"` and `null` are unknown.
 *
 * @example
 * ```ts
 * import { spanningTreeOfRows } from "@lexmst/lexmst";
 *
 * const tree = spanningTreeOfRows([[0, 0], [3, 4], [9, 12]], { labels: ["a", "b", "c"] });
 * console.log(tree.edges, tree.total); // a-b (5) and b-c (10), 15
 * ```
 */
export function spanningTreeOfRows(
  rows: Iterable<ArrayLike<number | string | null>>,
  options: RowOptions = {},
): SpanningTree {
  const metric = metrics.get(options.metric ?? "euclidean");
  const routes = new Routes(solverFor(options), "forest");
  const collector = routes.newCollector();
  const all = [...rows];
  const names = options.labels ? Array.from(options.labels, labelText) : all.map(() => "");
  if (names.length !== all.length) {
    throw new InputError(`there are ${names.length} labels for ${all.length} rows`);
  }
  const keys = keysOfNames(names, collector.vertices, warnerFor(options));
  if (all.length > 0) joinRows(routes, collector, { rows: listOf(all, metric), keys, metric });
  return toSpanningTree(collector.toForest());
}

function listOf(rows: readonly ArrayLike<number | string | null>[], metric: Metric): Rows {
  const { length } = rows[0];
  const list = metric.norm === "mismatches"
    ? new ProfileList(length)
    : new PointList(metric, length);
  const numbers = new AlleleNumbers();
  rows.forEach((row, index) => {
    onLine(index + 1, () => {
      if (row.length !== length) {
        throw new InputError(`this row has ${row.length} values, and the first has ${length}`);
      }
      if (list instanceof ProfileList) {
        list.add(Int32Array.from(row, (allele) => numbers.of(String(allele ?? ""))));
      } else list.add(Float64Array.from(row, (value) => typeof value === "number" ? value : NaN));
    });
  });
  return list.finish();
}
