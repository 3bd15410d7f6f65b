/** Tells whether an edge list starts with counts, and in what form. */
import { MAX_VERTICES } from "../../graph/limits.ts";
import type { ReadJob } from "../reader.ts";
import { wholeNumber } from "../text/weight_text.ts";
import { type Row, type Sample, sampleRows } from "./sample.ts";

export interface Counts {
  /** `N M` on one line, N and M on two lines, or N alone. */
  readonly form: "one line" | "two lines" | "vertices only";
  /** Whether a line with the number of graphs comes first. */
  readonly hasGraphCount: boolean;
  /** How many rows come before the first edge. */
  readonly rowCount: number;
}

/** How many counts a row holds: its width if all its cells are whole numbers, else 0. */
export function countsIn(cells: readonly string[] | undefined): number {
  return cells?.every((cell) => wholeNumber(cell) >= 0) ? cells.length : 0;
}

export function findCounts(rows: readonly Row[], sample: Sample, job: ReadJob): Counts | undefined {
  const { header } = job.options;
  if (header === "none" || header === "names") return undefined;
  const [first, second, third] = [0, 1, 2].map((index) => countsIn(rows[index]?.cells));
  const isWide = (index: number): boolean => rows[index]?.cells.length > 2;
  if (first === 1 && second === 1) {
    return third === 1
      ? { form: "two lines", hasGraphCount: true, rowCount: 3 }
      : { form: "two lines", hasGraphCount: false, rowCount: 2 };
  }
  if (first === 1 && second === 2 && isWide(2) && rows[1].rawWidth < rows[2].cells.length) {
    return { form: "one line", hasGraphCount: true, rowCount: 2 };
  }
  if (first === 1) return { form: "vertices only", hasGraphCount: false, rowCount: 1 };
  if (first !== 2) return undefined;
  const oneLine: Counts = { form: "one line", hasGraphCount: false, rowCount: 1 };
  const isNarrower = rows.some((row) => row.cells.length > rows[0].rawWidth);
  return header === "counts" || isNarrower || actsAsCounts(rows[0], sample, job)
    ? oneLine
    : undefined;
}

/** For a first row as wide as the rest: whether the rest bear it out as `N M`. */
function actsAsCounts(first: Row, sample: Sample, job: ReadJob): boolean {
  const block = sampleRows(job.input.scanner, sample.dialect, 50_000);
  const rows = block.rows.filter((row) => row.line >= first.line)
    .map(({ cells }) => cells.slice(0, 2).map(wholeNumber));
  const [vertexCount, edgeCount] = rows[0];
  const fitsGraphAt = (at: number): boolean =>
    rows.slice(at + 1, at + 1 + rows[at][1])
      .every((ids) => ids.length === 2 && ids.every((id) => id >= 0 && id <= rows[at][0]));
  if (vertexCount === 0 || !fitsGraphAt(0)) return false;
  // The count is checked against the rows as they are read.
  if (!block.complete) return edgeCount >= rows.length - 1;

  let at = 0;
  while (at < rows.length && rows[at][1] >= 0 && fitsGraphAt(at)) at += 1 + rows[at][1];
  if (at !== rows.length) {
    // A row that would make an odd edge is counts, even if the rows fall short of it.
    const isOddEdge = edgeCount > vertexCount + 1 ||
      (edgeCount === vertexCount && edgeCount > rows.length);
    const isHugeClaim = vertexCount > MAX_VERTICES &&
      rows.slice(1).flat().every((id) => id < MAX_VERTICES);
    if ((isOddEdge && rows.length > 2) || (isHugeClaim && edgeCount >= rows.length)) return true;
    if (edgeCount >= Math.max(vertexCount - 1, rows.length + 2)) {
      job.warn(
        "read this row as an edge; if it counts vertices and edges, the file is cut short (--header none or counts settles it)",
        first.line,
      );
    }
    return false;
  }
  const isOneGraph = edgeCount === rows.length - 1;
  const isPlausible = isOneGraph || edgeCount >= vertexCount - 1;
  if (isPlausible && edgeCount <= vertexCount && edgeCount > 0) {
    job.warn(
      "read this row as the vertex and edge counts; --header none reads it as an edge, and " +
        "--header counts confirms it",
      first.line,
    );
  }
  return isPlausible && (edgeCount > 0 || isOneGraph);
}
