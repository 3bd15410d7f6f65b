/** Keeps a list of points from being taken for a list of edges. */
import { InputError } from "../../graph/errors.ts";
import type { ReadJob } from "../reader.ts";
import { isNumber, wholeNumber } from "../text/weight_text.ts";
import { type Column, isCounter, isWeightName, namedEndpoints } from "./columns.ts";

const AXES = [
  [/^(x|x.?coord\w*|easting)$/i, /^(y|y.?coord\w*|northing)$/i],
  [/(^|[^a-z])lat(itude)?([^a-z]|$)/i, /(^|[^a-z])(lon|lng|long|longitude)([^a-z]|$)/i],
];

/** Throws if the columns are plainly points, and warns if they may be. */
export function refuseCoordinates(columns: readonly Column[], job: ReadJob, line: number): void {
  const { from, source, target } = job.options;
  if (from !== undefined || source !== undefined || target !== undefined) return;
  const names = columns.map(({ name }) => name ?? "");
  if (namedEndpoints(names, true)) return;
  const advice = "for points, write a TSPLIB file (EUC_2D or GEO) or a distance matrix";
  const hasAxes = AXES.some((axes) => axes.every((axis) => names.some((name) => axis.test(name))));
  if ((hasAxes && !names.some(isWeightName)) || arePoints(columns)) {
    throw new InputError(
      `this is a list of coordinates, which lexmst does not read; ${advice}, ` +
        "or pass --from edge-list if these are edges",
      line,
    );
  }
  const [first, second] = columns;
  const endpoints = [...first.values, ...second.values];
  const sharesNoVertex = new Set(endpoints).size === endpoints.length;
  // The first rows of a large sparse graph share none either, but hardly start with names or a
  // count.
  const mayBePoints = columns.length === 2
    ? first.values.length < 200
    : !isNumber(first.values[0]) || isCounter(first.values);
  if (
    sharesNoVertex && mayBePoints && first.values.length >= 4 &&
    second.values.every((cell) => isNumber(cell))
  ) {
    job.warn(
      `no two of the first rows share a vertex, so they may be coordinates; ${advice}, ` +
        "or pass --from edge-list to confirm that these are edges",
      line,
    );
  }
}

function arePoints([first, second, ...rest]: readonly Column[]): boolean {
  const { values } = second;
  if (values.length < 2 || !values.every((cell) => isNumber(cell))) return false;
  if (rest.some(({ name }) => isWeightName(name ?? ""))) return false;
  // After an index come the two ends, which share their vertices.
  const firsts = new Set(rest.length > 1 ? [...first.values, ...rest[0].values] : first.values);
  const strangers = new Set(values.filter((cell) => !firsts.has(cell)));
  if (strangers.size < 0.6 * values.length) return false;
  if (values.some((cell) => Number.isNaN(wholeNumber(cell)))) return true;
  // `id x y` in whole numbers: the rows count up, and x is hardly ever one of the ids.
  return values.length >= 5 && rest.length > 0 && isCounter(first.values);
}
