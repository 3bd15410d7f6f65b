/** Totals beside and below a matrix. */
import type { ReadOptions } from "../../options.ts";
import { isBlank, isNumber } from "../../text/weight_text.ts";
import type { Doubt } from "../reading.ts";
import { type Row, type Sample, usualWidth } from "../sample.ts";
import { isTotalsLabel, totalsDoubt } from "../totals.ts";

export interface WithoutTotals {
  readonly rows: readonly Row[];
  readonly hasTotalsColumn: boolean;
  readonly doubts: readonly Doubt[];
}

/** The sampled rows, less any last column and last row of totals. */
export function withoutTotals({ rows, complete }: Sample, { totals }: ReadOptions): WithoutTotals {
  const width = usualWidth(rows);
  const top = rows.findIndex(({ cells }) => cells.length >= width - 1);
  const hasHeader = !isNumber(rows[top].cells.at(-1)!);
  const header = hasHeader ? rows[top].cells : [];
  const body = rows.slice(top + (hasHeader ? 1 : 0));
  if (totals === "keep" || width < 3 || body.length < 2) {
    return { rows, hasTotalsColumn: false, doubts: [] };
  }

  const label = header.at(-1) ?? "";
  const last = body.at(-1)!.cells;
  const isLabelled = !isNumber(body[0].cells[0]) || header[0] === "" ||
    (!isNumber(header[0] ?? "0") && header.includes(body[0].cells[0])) ||
    header.length === width - 1;
  const hasOwnRow = complete &&
    (isLabelled && hasHeader ? last[0] === label : body.length === width - +isLabelled);
  const isVertex = hasOwnRow && isBlank(last[width - 1]);
  const summed = hasOwnRow ? body.slice(0, -1) : body;
  const addsUp = summed.every(({ cells }) => endsInSum(cells.slice(+isLabelled)));
  const hasTotalsColumn = isTotalsLabel(label)
    ? addsUp || (complete && !isVertex)
    : addsUp && summed.length > 2 && !isVertex;

  const hasTotalsRow = (hasTotalsColumn && hasOwnRow) ||
    (complete && isTotalsLabel(last[0]) && hasHeader && !header.includes(last[0]));
  const kept = hasTotalsRow ? rows.slice(0, -1) : rows;
  if (!hasTotalsColumn) return { rows: kept, hasTotalsColumn, doubts: [] };
  return {
    rows: kept.map((row, index) =>
      index < top ? row : { ...row, cells: row.cells.slice(0, -1), rawWidth: row.cells.length - 1 }
    ),
    hasTotalsColumn,
    doubts: totals ? [] : [totalsDoubt("column", label || rows[top].cells.at(-1)!, rows[top].line)],
  };
}

/** Whether the last cell is the sum of the others, give or take their rounding. */
function endsInSum(cells: readonly string[]): boolean {
  const values = cells.map((cell) => Number(cell.replace(",", ".")) || 0);
  const total = values.pop() ?? 0;
  const sum = values.reduce((sofar, value) => sofar + value, 0);
  return total !== 0 &&
    Math.abs(sum - total) <= (Number.isInteger(sum) ? 0 : Math.abs(total) / 200);
}
