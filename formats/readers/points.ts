/** Rows of coordinates. */
import type { Metric, Points, Rows } from "../../algorithms/rows/metric.ts";
import { PointList } from "../../algorithms/rows/point_list.ts";
import { profilesOfValues } from "../../algorithms/rows/profile_list.ts";
import { metrics } from "../../algorithms/rows/registry.ts";
import { InputError, onLine } from "../../core/errors.ts";
import { counted, grouped, quoted } from "../../core/wording.ts";
import type { RowsPlan } from "../detect/rows/plan.ts";
import { isTotalsLabel, totalsDoubt } from "../detect/totals.ts";
import type { GraphSink, ReadJob } from "../reader.ts";
import type { Scanner } from "../text/scanner.ts";
import { isValue } from "../text/weight_text.ts";
import { keysOfNames, keysOfNumbers } from "./rows/names.ts";
import { readTableRows, type RowTaker } from "./rows/table_rows.ts";

export async function readPoints(job: ReadJob, plan: RowsPlan): Promise<void> {
  const metric = metrics.get(plan.metric);
  const sink = job.newGraph();
  const rows = onLine(plan.firstLine, () => new PointRows(job.input.scanner, plan, metric));
  await readTableRows(job, plan, rows);
  const { list, names, leftOut } = rows;
  if (plan.count && plan.count.rows !== list.count + leftOut.length) {
    const why = plan.count.rows > list.count ? `; ${job.input.whyShort()}` : "";
    throw new InputError(
      `this line promises ${counted(plan.count.rows, "point")}, but ${
        grouped(list.count + leftOut.length)
      } follow${why}`,
      plan.count.line,
    );
  }
  if (leftOut.length > 0) {
    job.warn(
      `left out ${counted(leftOut.length, "point")} with a missing coordinate; this is the first`,
      rows.firstGapLine,
    );
  }
  dropTotals(job, rows);
  const keys = plan.label === undefined
    ? keysOfNumbers(list.count, leftOut, sink.vertices)
    : keysOfNames(names, sink.vertices, job.warn);
  await joinPoints(job, sink, list.finish(), keys, metric);
}

/** Hands on some points, with their places on a map if they have two coordinates or three. */
export async function joinPoints(
  job: ReadJob,
  sink: GraphSink,
  points: Points,
  keys: Uint32Array,
  metric: Metric,
): Promise<void> {
  const { dimensions, coordinates } = points;
  if (dimensions === 2 || dimensions === 3) {
    sink.positions = {
      keys,
      coordinates,
      dimensions,
      isGeographic: metric.name === "great-circle",
    };
  }
  const rows: Rows = metric.norm === "mismatches" ? profilesOfValues(points) : points;
  await job.joinRows({ rows, keys, metric });
}

function dropTotals(job: ReadJob, { list, names, lastLine }: PointRows): void {
  const { totals } = job.options;
  const last = names.at(-1) ?? "";
  if (list.count < 3 || (totals ? totals === "keep" : !isTotalsLabel(last))) return;
  if (!totals) job.adopt({ doubts: [totalsDoubt("row", last, lastLine)] });
  list.count--;
  names.pop();
}

class PointRows implements RowTaker {
  readonly list: PointList;
  readonly names: string[] = [];
  /** The rows that lack a coordinate, from 0. */
  readonly leftOut: number[] = [];
  firstGapLine = Infinity;
  lastLine = 0;
  readonly #scanner: Scanner;
  readonly #plan: RowsPlan;
  readonly #point: Float64Array;
  /** For the kernel: each column's place in a point, or -1. */
  readonly #axisOfColumn: Int32Array;
  readonly #suitsKernel: boolean;

  constructor(scanner: Scanner, plan: RowsPlan, metric: Metric) {
    const { columns, width, label } = plan;
    this.#scanner = scanner;
    this.#plan = plan;
    this.list = new PointList(metric, columns.length);
    this.#point = new Float64Array(columns.length);
    this.#axisOfColumn = new Int32Array(width).fill(-1);
    columns.forEach((column, axis) => this.#axisOfColumn[column] = axis);
    this.#suitsKernel = new Set([...columns, label]).size > columns.length;
  }

  takeQuickly(): boolean {
    if (!this.#suitsKernel) return false;
    const scanner = this.#scanner;
    const kernel = scanner.kernel!;
    const { line } = scanner;
    const { label, columns } = this.#plan;
    const values = kernel.scanPoints(scanner, this.#axisOfColumn, columns.length, label ?? -1);
    const labels = kernel.labels();
    for (let row = 0; labels && row < labels.starts.length; row++) {
      this.names.push(scanner.decode(labels.starts[row], labels.ends[row], line + row));
    }
    this.list.add(values, line);
    if (values.length > 0) this.lastLine = scanner.line - 1;
    return values.length > 0;
  }

  take(): void {
    const scanner = this.#scanner;
    const { columns, label } = this.#plan;
    const point = this.#point;
    columns.forEach((column, axis) => {
      const text = scanner.text(column);
      if (!isValue(text)) {
        throw scanner.error(
          `the coordinate ${
            quoted(text)
          } is not a number; write digits alone, and degrees as decimals`,
        );
      }
      point[axis] = Number(scanner.weight(column));
    });
    const row = this.list.count + this.leftOut.length;
    if (point.includes(NaN)) {
      this.leftOut.push(row);
      this.firstGapLine = Math.min(this.firstGapLine, scanner.rowLine);
      return;
    }
    this.list.add(point, this.lastLine = scanner.rowLine);
    if (label !== undefined) this.names.push(scanner.text(label) || String(row + 1));
  }
}
