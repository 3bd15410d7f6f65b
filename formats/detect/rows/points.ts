/** Weighs a table as points, and plans its reading. */
import { InputError } from "../../../core/errors.ts";
import { counted, listed } from "../../../core/wording.ts";
import { metrics } from "../../../algorithms/rows/registry.ts";
import type { DetectOptions } from "../../options.ts";
import { LF } from "../../text/ascii.ts";
import { isBlank, wholeNumber } from "../../text/weight_text.ts";
import { decideDecimalMark } from "../decimal_mark.ts";
import {
  type Column,
  describe,
  holdsFractions,
  isAllNumbers,
  isNamedAsId,
  isNumeric,
  pickColumn,
  referenceTo,
  sharedCount,
  titleOf,
} from "../edges/column.ts";
import { isWeightName, namedEndpoints } from "../edges/column_names.ts";
import { type Evidence, shareOf, weigh } from "../evidence.ts";
import type { Doubt, Proposal, Reading } from "../reading.ts";
import type { Table } from "../table.ts";
import { decideLabel } from "./label.ts";
import type { RowsPlan } from "./plan.ts";
import { areAngles, isLatitude, type PointTable, pointTableOf } from "./point_table.ts";

export const POINTS_EVIDENCE: readonly Evidence<PointTable>[] = [
  { name: "columns are named latitude and longitude", weight: 30, holds: ({ angles }) => !!angles },
  { name: "columns are named x and y", weight: 30, holds: ({ axes }) => !!axes },
  {
    name: "x and y share whole numbers, beside nothing but a weight",
    weight: -12,
    holds: ({ axes, columns }) =>
      !!axes && columns.length === 3 && columns.some(({ name }) => isWeightName(name ?? "")) &&
      !axes.some(holdsFractions) && sharedCount(axes[0], axes[1]) > 0,
  },
  {
    name: "too few columns are left for an edge's ends, once fractions are set aside",
    weight: 30,
    holds: lacksEnds,
  },
  {
    name: "the first two columns hold fractions, though they share some",
    weight: 2,
    holds: ({ columns }) =>
      columns.length > 1 && columns.every(holdsFractions) && columns[0].values.length > 2,
  },
  {
    name: "rows of fractions would be self-loops",
    weight: 8,
    holds: (points) =>
      points.columns.length > 1 && points.columns.every(holdsFractions) && hasLoops(points),
  },
  {
    name: "a count gives the number of rows, whose numbers are no ids up to it",
    weight: 10,
    holds: exceedsCount,
  },
  {
    name: "a count gives the number of rows, and as edges some would be self-loops",
    weight: 2,
    holds: (points) => isCountRight(points) && points.columns.length === 2 && hasLoops(points),
  },
  { name: "it has no negative number, and could be square", weight: -24, holds: couldBeMatrix },
  {
    name: "it is a square with a blank diagonal",
    weight: -40,
    holds: (points) => !points.axes && !points.angles && hasBlankDiagonal(points),
  },
  {
    name: "columns are named as an edge's ends",
    weight: -100,
    holds: ({ start: { names } }) =>
      !!names && !!namedEndpoints(names, true) &&
      !names.some((name) => /^x_?\d$|^(pc|dim|v|umap|tsne)[ _]?1$/i.test(name)),
  },
];

export function proposePoints(table: Table, options: DetectOptions): Proposal {
  const points = pointTableOf(table, options);
  return {
    format: "points",
    what: "points",
    ...weigh(points, POINTS_EVIDENCE),
    decide: () => decidePoints(points, options),
  };
}

function decidePoints(points: PointTable, options: DetectOptions): Reading<RowsPlan> {
  const { table, start, columns, count, counter } = points;
  const { line } = start;
  const given = options.label === undefined ? undefined : decideLabel(columns, [], options, line);
  const coordinates = coordinatesOf(points, given, options);
  const label = given ?? decideLabel(columns, coordinates, options, line, counter);
  const isGeographic = options.metric === undefined
    ? areAngles(coordinates)
    : metrics.get(options.metric).name === "great-circle";
  if (
    isGeographic && areAngles(coordinates) && options.metric === undefined &&
    !isLatitude(coordinates[0])
  ) coordinates.reverse();
  const metric = metrics.get(options.metric ?? (isGeographic ? "great-circle" : "euclidean")).name;

  const firstLine = start.rows[0]?.line ?? Infinity;
  const positions = coordinates.map(({ position }) => position);
  const used = new Set(positions);
  const decimal = decideDecimalMark(table, table.dialect, {
    firstLine,
    isNumeric: (cell) => used.has(cell),
  }, options);
  const unused = columns.filter((column) =>
    !used.has(column.position) && column !== label && (column.name || column.present.length > 0)
  );
  const confirm = { columns: coordinates.map((column) => referenceTo(column, columns)) };
  const doubts: Doubt[] =
    label && label === counter && !options.columns && !given && !coordinates.some(holdsFractions)
      ? [{
        message: `took ${
          titleOf(label)
        } as the points' ids; if it is a coordinate, list it in --columns`,
        confirm,
        line,
      }]
      : [];
  return {
    format: "points",
    plan: {
      dialect: decimal.dialect,
      firstLine,
      width: columns.length,
      columns: positions,
      label: label?.position,
      metric,
      count,
    },
    summary:
      `points: ${metric} over ${
        coordinates.length > 4
          ? counted(coordinates.length, "column")
          : coordinates.map(titleOf).join(", ")
      }` +
      (label ? `, named by ${titleOf(label)}` : "") +
      (unused.length > 0 ? `; not used: ${listed(unused.map(titleOf), 6)}` : ""),
    options: {
      ...start.options,
      ...count && { header: "counts", skip: undefined },
      ...decimal.options,
      ...confirm,
      label: label ? referenceTo(label, columns) : "none",
      metric,
    },
    evidence: [],
    doubts: [...start.doubts, ...doubts, ...decimal.doubts],
  };
}

function coordinatesOf(
  points: PointTable,
  label: Column | undefined,
  options: DetectOptions,
): Column[] {
  const { columns, axes, angles, numeric, counter, start: { line } } = points;
  if (options.columns) {
    return options.columns.map((wanted) => pickColumn(columns, "--columns", String(wanted), line));
  }
  const inOrder = axes?.toSorted((a, b) => a.position - b.position);
  // Where x and y are degrees, x is the longitude.
  const named = options.metric === "great-circle"
    ? angles ?? axes?.slice(0, 2).reverse()
    : angles ?? inOrder;
  const found = (named ?? [...counter && options.label === "none" ? [counter] : [], ...numeric])
    .filter((column) => column !== label);
  if (found.length > 0) return found;
  throw new InputError(
    `none of the columns holds coordinates: ${describe(columns)}; pass --columns`,
    line,
  );
}

function lacksEnds({ columns, counter }: PointTable): boolean {
  const fractional = columns.filter(holdsFractions);
  const [a, b] = fractional;
  const hasGaps = columns.some(({ values, present }) =>
    present.length > 0 && present.length <= 0.8 * values.length
  );
  if (!a || a.values.length < 2 || hasGaps || columns.filter(isNumeric).length < 2) return false;
  const others = columns.filter((column) =>
    !fractional.includes(column) && column.present.length > 0 && column !== counter &&
    !isNamedAsId(column)
  );
  // One column of fractions is a weight if it comes third, and `1 2,5` is an edge and its weight.
  if (!b) {
    return others.length < 2 && a.position < 2 &&
      ![...a.present, ...columns[0].present].some((value) => /\d[, ]\d/.test(value));
  }
  // A file has one decimal mark, so `1,2 4.5` is a pair and its weight.
  if (
    new Set(fractional.map(({ present }) => present.some((value) => /^\d+,\d+$/.test(value))))
      .size > 1
  ) return false;
  // `1.1 1.2 5` and `1.2 1.3 4` are edges.
  const areLabels = b.position === 1 && columns.length <= 3 &&
    2 * sharedCount(a, b) >= Math.min(a.distinct.size, b.distinct.size);
  return others.length < 2 && !areLabels;
}

/** Whether the numbers make a square whose diagonal is zero or missing. */
function hasBlankDiagonal({ start: { rows }, columns }: PointTable): boolean {
  const skip = columns.length - rows.length;
  return skip >= 0 && skip <= 1 && rows.every(({ cells }, row) => isBlank(cells[row + skip]));
}

function hasLoops({ columns: [a, b] }: PointTable): boolean {
  return a.values.some((value, row) => value === b.values[row]);
}

function isCountRight({ table, start: { rows }, count, columns }: PointTable): boolean {
  return !!count && columns.every(isAllNumbers) &&
    (table.complete ? count.rows === rows.length : count.rows > rows.length);
}

function exceedsCount(points: PointTable): boolean {
  if (
    !isCountRight(points) ||
    points.columns.some(({ values, present }) => present.length < values.length)
  ) return false;
  const isNoId = (cell: string): boolean =>
    !(wholeNumber(cell) >= 0 && wholeNumber(cell) <= points.count!.rows);
  return shareOf(points.start.rows, ({ cells }) => cells.slice(0, 2).some(isNoId)) >= 0.5;
}

function couldBeMatrix({ table: { sample }, start, columns, numeric }: PointTable): boolean {
  if (
    columns.length < 4 || start.header ||
    numeric.some(({ present }) => present.some((value) => value[0] === "-"))
  ) return false;
  let lines = 0;
  for (
    let at = 0;
    lines <= numeric.length + start.line && (at = sample.bytes.indexOf(LF, at) + 1) > 0;
  ) lines++;
  return lines <= numeric.length + start.line && (!sample.isLast || lines >= numeric.length);
}
