import { InputError } from "../../graph/errors.ts";
import { NONE } from "../../graph/graph.ts";
import { quoted } from "../../graph/wording.ts";
import type { ReadJob } from "../reader.ts";
import { CR, LF, SPACE, TAB } from "../text/ascii.ts";
import { isGuarded, startsLikeOwnOutput } from "../own_output.ts";
import { chooseEndpoints, chooseWeight, type Column } from "./columns.ts";
import { refuseCoordinates } from "./coordinates.ts";
import { settleDecimalMark } from "./decimal_mark.ts";
import { type TableStart, usualWidth } from "./edge_header.ts";
import type { EdgeLayout } from "./edge_layout.ts";
import { isBlank } from "../text/weight_text.ts";
import { type Row, type Sample, startAt } from "./sample.ts";

/** Decides what each column of an edge table is for. */
export function planColumns(
  job: ReadJob,
  sample: Sample,
  start: TableStart,
  isCounted: boolean,
): EdgeLayout {
  const { rows, line } = start;
  const { separator } = sample.dialect;
  if (rows.length === 0) {
    return { dialect: sample.dialect, source: 0, target: 1, weight: NONE, width: 2, fewest: 2 };
  }
  const names = start.names && lacksIndexName(start.names, rows, separator)
    ? ["", ...start.names]
    : start.names;
  const width = names?.length ?? unnamedWidth(rows, isCounted);
  if (width < 2) {
    throw new InputError(
      `expected two vertices and perhaps a weight, found only ${quoted(rows[0].cells[0])}; ` +
        "separate them with spaces, tabs, commas or semicolons",
      rows[0].line,
    );
  }
  const columns = Array.from({ length: width }, (_, column): Column => ({
    name: names?.[column],
    values: rows.map(({ cells }) => cells[column] ?? ""),
  }));
  if (!isCounted) warnOfLookalikes(job, sample, columns, line);

  const [source, target] = chooseEndpoints(columns, job, line);
  // KONECT's fourth column is a time.
  const isKonect = !names && width === 4 && sample.comments[0]?.startsWith("%");
  const weight = isKonect && job.options.weight === undefined
    ? 2
    : chooseWeight(columns, [source, target], job, line);
  startAt(job.input.scanner, rows[0], sample.dialect);
  const headerRow = sample.rows.find(({ cells }) => cells === start.names);
  const mayOmitLastCells = names !== undefined && separator !== SPACE;
  return {
    dialect: weight === NONE ? sample.dialect : settleDecimalMark(job, weight, weight),
    source,
    target,
    weight,
    width,
    fewest: mayOmitLastCells ? Math.max(source, target, weight) + 1 : width,
    header: headerRow && { cells: headerRow.cells, start: lineStart(job, headerRow) },
    guarded: names && isGuarded(names, separator),
  };
}

/** Up to sixteen bytes of a row's first line. */
function lineStart({ input }: ReadJob, row: Row): Uint8Array {
  const bytes = input.scanner.bytes.slice(row.start, row.start + 16);
  const end = bytes.findIndex((byte) => byte === LF || byte === CR);
  return end < 0 ? bytes : bytes.slice(0, end);
}

/** R's `write.table` gives each row a name, but the header no cell for it. */
function lacksIndexName(
  names: readonly string[],
  rows: readonly Row[],
  separator: number,
): boolean {
  const firsts = new Set(rows.map(({ cells }) => cells[0]));
  return firsts.size === rows.length &&
    rows.every(({ cells, quoted }) =>
      cells.length === names.length + 1 && /^\d+$/.test(cells[0]) &&
      (quoted[0] || separator === TAB || separator === SPACE)
    );
}

/** The first row sets the width, so that an error points at the row that differs from it. */
function unnamedWidth(rows: readonly Row[], isCounted: boolean): number {
  const widthOf = ({ cells, quoted }: Row): number => {
    const comment = cells.findIndex((cell, at) => at > 1 && !quoted[at] && cell.startsWith("#"));
    return comment < 0 ? cells.length : comment;
  };
  const widest = Math.max(...rows.map(widthOf));
  // A first graph may have no edges, which leaves the next one's counts on top.
  if (isCounted && widest === 3) return 3;
  const first = widthOf(rows[0]) < rows[0].cells.length ? widthOf(rows[0]) : rows[0].rawWidth;
  const usual = usualWidth(rows);
  return rows.length > 2 && usual === 3 ? 3 : Math.min(first, widest);
}

function warnOfLookalikes(job: ReadJob, sample: Sample, columns: Column[], line: number): void {
  if (/^% *bip\b/.test(sample.comments[0] ?? "")) {
    job.warn("this KONECT graph is bipartite; ids that its two sides share are read as one vertex");
  }
  if (job.options.from !== undefined) return;
  if (!startsLikeOwnOutput(job.input.head) || !isInTreeOrder(columns)) {
    refuseCoordinates(columns, job, line);
  }
  const isThreeByThree = columns.length === 3 && columns[0].values.length === 3;
  if (isThreeByThree && columns.every(({ values }, row) => isBlank(values[row]))) {
    job.warn("read three rows of three as edges; pass --from matrix if they are a matrix", line);
  }
}

/** Whether every row has its lesser end first, as a tree from lexmst does. */
function isInTreeOrder([first, second]: Column[]): boolean {
  return first.values.every((u, row) => {
    const v = second.values[row];
    const [isWholeU, isWholeV] = [u, v].map((label) => /^-?\d+$/.test(label));
    return isWholeU ? !isWholeV || Number(u) < Number(v) : !isWholeV && u < v;
  });
}
