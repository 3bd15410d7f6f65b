/** Rows that are lines on a map. They are handed on as a layer, to be joined where they meet. */
import { type Drawing, LinePacker, partsOf } from "../../algorithms/lines/packed_line.ts";
import { SURFACES } from "../../algorithms/lines/surface.ts";
import { InputError, onLine } from "../../core/errors.ts";
import { canonicalLabel } from "../../core/label.ts";
import type { LineGeometry } from "../../core/network.ts";
import { counted, option } from "../../core/wording.ts";
import type { LinesPlan } from "../detect/lines.ts";
import { noEdgeWeights } from "../detect/no_edge.ts";
import { isGuarded } from "../detect/own_output.ts";
import type { LayerLine, ReadJob } from "../reader.ts";
import { kindOfSystem } from "../reference_systems.ts";
import type { Cursor } from "../table.ts";
import { TypedInput } from "../tables/typed_input.ts";
import { unguard } from "../text/quoting.ts";
import { parseWkt } from "../text/wkt.ts";
import { warnOfMissingWeights, warnOfRepeatedHeader } from "./edge_rows/read_rows.ts";
import { readAboveTotals, type ReadRows } from "./edge_rows/totals_row.ts";
import { doubtOfHeights } from "./rows/map_doubts.ts";
import { coordinateAt, readTableRows } from "./rows/table_rows.ts";

export async function readLines(job: ReadJob, plan: LinesPlan): Promise<void> {
  const { table, table: { cursor } } = job;
  const sink = job.newGraph();
  const weights = typeof plan.weight === "number" ? [plan.weight] : [];
  const features = table instanceof TypedInput ? table.table.layer : undefined;
  // A feature's own geometry need not become text and be parsed again.
  const drawn = plan.geometry[0] === plan.width - 1 && !job.options.plain ? features : undefined;
  table.use?.([...drawn ? [] : plan.geometry, ...plan.ends ?? [], ...weights], !features);
  const guarded = !(table instanceof TypedInput) && isGuarded(plan.names, plan.dialect.separator);
  const textAt = (cell: number): string => guarded ? unguard(cursor.text(cell)) : cursor.text(cell);
  const noEdge = noEdgeWeights(job.options);
  const surface = SURFACES[
    !plan.isGeographic
      ? "plane"
      : kindOfSystem(plan.system) === "web mercator"
      ? "mercator"
      : "sphere"
  ];
  const [unplaced, undrawn, unweighed, headers] = [0, 0, 0, 0].map(() => ({
    count: 0,
    line: Infinity,
  }));
  const note = (tally: typeof unplaced): void =>
    void (tally.count++ || (tally.line = cursor.rowLine));
  // Then it is an edge list, whose edges are no less sure for a fault in a drawing.
  const needsNoLine = plan.ends !== undefined && plan.weight !== undefined;
  const drawingOfRow = (): Drawing => {
    try {
      const geometry = drawn?.geometryAt(cursor.rowLine - plan.firstLine) ??
        geometryAt(cursor, plan);
      return typeof geometry === "string" ? parseWkt(geometry, "line") : geometry;
    } catch (error) {
      if (!needsNoLine || !(error instanceof InputError)) throw error;
      note(undrawn);
      return [];
    }
  };

  const vertexAt = (cell: number): string => {
    const label = textAt(cell);
    sink.vertices.add(label);
    return canonicalLabel(label);
  };

  const lines: LayerLine[] = [];
  const cells: string[][] = [];
  const packer = new LinePacker();
  const heights = new Set<number>();
  const take = (): void => {
    if (plan.names?.every((name, cell) => name === cursor.text(cell))) return note(headers);
    const drawing = drawingOfRow();
    const parts = partsOf(drawing);
    if (parts.length === 0 && !needsNoLine) return note(unplaced);
    if (plan.weight === undefined) checkMeasurable(parts, surface === SURFACES.sphere);
    const weight = typeof plan.weight === "number" ? cursor.weight(plan.weight) : undefined;
    if (Number.isNaN(weight)) note(unweighed);

    for (const part of needsNoLine ? [] : parts) {
      for (const { 2: z } of part) if (z !== undefined && heights.size < 2) heights.add(z);
    }

    lines.push({
      drawing: job.options.plain ? drawing : packer.pack(drawing),
      ends: plan.ends && [vertexAt(plan.ends[0]), vertexAt(plan.ends[1])],
      weight: noEdge.includes(Number(weight)) ? NaN : weight,
      row: features ? cursor.rowLine - plan.firstLine : lines.length,
    });
    if (features || !job.options.keepsRows) return;
    cells.push(Array.from({ length: plan.width }, (_, cell) => textAt(cell)));
  };
  const read: ReadRows = async (onLastBlock) => {
    await readTableRows(job, plan, {
      takeQuickly: () => false,
      take: () => onLine(cursor.rowLine, take),
      onLastBlock,
    });
    return lines.length + unplaced.count;
  };
  if (plan.ends) {
    const columns = { source: plan.ends[0], target: plan.ends[1], width: plan.width };
    await readAboveTotals(job, { columns, vertices: sink.vertices, isSortedTree: false }, read);
  } else await read();
  warnOfMissingWeights(job, unweighed.count, unweighed.line);
  warnOfRepeatedHeader(job, headers.line);
  if (undrawn.count > 0) {
    job.warn(
      `${counted(undrawn.count, "row")} with a faulty line will count, but not be drawn; ` +
        "this is the first",
      undrawn.line,
    );
  }
  if (unplaced.count > 0) {
    job.warn(
      `skipped ${counted(unplaced.count, "row")} with no line; this is the first`,
      unplaced.line,
    );
  }
  doubtOfHeights(job, heights, plan.isGeographic);
  const rows = job.options.keepsRows
    ? features ?? { cellsAt: (row: number) => cells[row] }
    : undefined;
  await job.joinLines({ lines, rows, surface, columns: plan, system: plan.system }, sink);
}

function geometryAt(cursor: Cursor, { geometry }: LinesPlan): LineGeometry | string {
  if (geometry.length === 1) return cursor.text(geometry[0]);
  const [x1, y1, x2, y2] = geometry.map((cell) => coordinateAt(cursor, cell));
  return Number.isNaN(x1 + y1 + x2 + y2) ? [] : [[[x1, y1], [x2, y2]]];
}

function checkMeasurable(parts: LineGeometry, areDegrees: boolean): void {
  for (const part of parts) {
    for (const { 0: x, 1: y } of part) {
      if (areDegrees && Math.abs(y) > 90) {
        throw new InputError(
          `the latitude ${y} is past 90; if these are not degrees, ` +
            `pass ${option("metric", "euclidean")}`,
        );
      }
      if (Math.abs(x) + Math.abs(y) > 1e150) {
        throw new InputError("this line is too long to measure");
      }
    }
  }
}
