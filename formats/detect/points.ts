/** Weighs a table as rows of coordinates. */
import { InputError } from "../../diagnostics/errors.ts";
import type { DetectOptions } from "../options.ts";
import {
  type Column,
  columnsOf,
  holdsFractions,
  isAllNumbers,
  sharedCount,
} from "./edges/column.ts";
import { isWeightName, namedEndpoints } from "./edges/column_names.ts";
import { findTableStart } from "./edges/header.ts";
import { type Evidence, weigh } from "./evidence.ts";
import type { Proposal } from "./reading.ts";
import { type Table, usualWidth } from "./table.ts";

const AXES = [
  [/^(x|x.?coord\w*|easting)$/i, /^(y|y.?coord\w*|northing)$/i],
  [/(^|[^a-z])lat(itude)?([^a-z]|$)/i, /(^|[^a-z])(lon|lng|long|longitude)([^a-z]|$)/i],
];

export const POINTS_EVIDENCE: readonly Evidence<Column[]>[] = [
  {
    name: "the columns are named as axes",
    weight: 30,
    holds: (columns) =>
      AXES.some((axes) => axes.every((axis) => columns.some(({ name = "" }) => axis.test(name)))),
  },
  {
    name: "the second column holds fractions that no other does",
    weight: 10,
    holds: ([first, second, ...rest]) =>
      second?.values.length > 2 && first.present.length === first.values.length &&
      second.present.length === second.values.length && holdsFractions(second) &&
      rest.every(isAllNumbers) &&
      2 * sharedCount(first, second) < second.distinct.size,
  },
  {
    name: "the columns are named as an edge's",
    weight: -100,
    holds: (columns) => {
      const names = columns.map(({ name }) => name ?? "");
      return !!namedEndpoints(names, true) || names.some(isWeightName);
    },
  },
];

export function proposePoints(table: Table, options: DetectOptions): Proposal {
  const { rows, names, line } = findTableStart(table, options);
  return {
    format: "points",
    what: "points",
    ...weigh(columnsOf(rows, usualWidth(rows), names), POINTS_EVIDENCE),
    decide() {
      throw new InputError(
        "this is a list of coordinates; pass --from edge-list if these are edges",
        line,
      );
    },
  };
}
