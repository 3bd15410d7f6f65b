/** Finds where an edge table starts: below any title, with or without column names. */
import type { ReadJob } from "../reader.ts";
import { SPACE } from "../text/ascii.ts";
import { splitComment } from "../text/scanner.ts";
import { isNumber, isValue } from "../text/weight_text.ts";
import { findNamed, isWeightName, namedEndpoints } from "./columns.ts";
import type { Row, Sample } from "./sample.ts";

export interface TableStart {
  readonly names?: string[];
  /** The line of the names, or of the first row. */
  readonly line: number;
  /** The sampled rows from the first that is neither title nor names. */
  readonly rows: Row[];
}

export const MOST_TITLE_ROWS = 12;

export function findTableStart(sample: Sample, job: ReadJob): TableStart {
  const { rows } = sample;
  const { header } = job.options;
  const withNamesAt = (index: number): TableStart => ({
    names: rows[index].cells,
    line: rows[index].line,
    rows: rows.slice(index + 1),
  });
  if (header === "none" || header === "counts") return { line: rows[0].line, rows };
  const named = findNamesRow(sample, job);
  if (named >= 0) {
    const isLikeEdge = ({ cells }: Row): boolean =>
      cells.length === rows[named].cells.length && !cells.includes("");
    if (rows.slice(0, named).some(isLikeEdge)) {
      job.warn(
        "skipped the rows above this header as a title; --header none reads them as edges",
        rows[named].line,
      );
    }
    return withNamesAt(named);
  }
  if (header === "names") return withNamesAt(0);

  const width = usualWidth(rows);
  let first = 0;
  while (first < Math.min(MOST_TITLE_ROWS, rows.length - 1) && isTitle(sample, first, width)) {
    first++;
  }
  if (isUnknownNamesRow(rows, first)) {
    const { cells, line } = rows[first];
    // Between spaces a header is rare enough that this may be an edge with a mistyped weight.
    const isDoubtful = sample.dialect.separator === SPACE && !namedEndpoints(cells, true) &&
      !cells.some(isWeightName) && !isNumber(rows[first + 1]?.cells[0] ?? "0");
    if (isDoubtful) {
      job.warn("read this row as column names; --header names or none settles it", line);
    }
    return withNamesAt(first);
  }
  if (first > 0) job.warn("skipped the text above this line as a title", rows[first].line);
  return { names: namesInComment(sample, width), line: rows[first].line, rows: rows.slice(first) };
}

/** The commonest number of cells in a row; the greater, if two are as common. */
export function usualWidth(rows: readonly Row[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** The row that names the endpoints, or a column that a flag asks for; -1 if none does. */
function findNamesRow({ rows, dialect }: Sample, { options }: ReadJob): number {
  const wanted = [options.source, options.target, options.weight]
    .filter((name) => name !== undefined && !/^\d+$/.test(name)) as string[];
  for (const [index, { cells }] of rows.slice(0, MOST_TITLE_ROWS).entries()) {
    if (wanted.some((name) => findNamed(cells, name) >= 0)) return index;
    const numbers = cells.filter((cell) => isNumber(cell)).length;
    const ends = numbers === 0 || cells.length > 3 ? namedEndpoints(cells) : undefined;
    // `start end` may be an edge, if those vertices come again.
    const isSure = cells.length > 2 || cells.some((cell) => /^(from|source)$/i.test(cell));
    if (ends && (isSure || !recurs(rows, index, ends))) return index;
    // A title such as `Quotes for 2026` can look like an edge, but only as the very first row.
    const isLikeEdge = numbers > 0 && cells.length > 2 &&
      cells.length === rows[index + 1]?.cells.length;
    const excused = index === 0 && dialect.separator === SPACE;
    if (numbers === cells.length || (isLikeEdge && !excused && isNumber(cells.at(-1)!))) break;
  }
  return -1;
}

function isTitle({ rows, dialect }: Sample, index: number, width: number): boolean {
  const { cells } = rows[index];
  if (isNumber(cells[0]) || recurs(rows, index, [0, 1])) return false;
  const isProse = dialect.separator === SPACE && cells.length > width && !isValue(cells.at(-1)!);
  // `a,b,` is an edge with an empty weight, unless names follow it.
  const lacksOnlyWeight = cells.length >= 2 && rows[index].rawWidth >= width &&
    !isUnknownNamesRow(rows, index + 1);
  return isProse || (cells.length < width && !lacksOnlyWeight);
}

/** Words above a column of numbers are names, unless they are vertices too. */
function isUnknownNamesRow(rows: readonly Row[], index: number): boolean {
  const { cells } = rows[index];
  const below = rows.slice(index + 1);
  const isNamed = (cell: string, column: number): boolean =>
    !isValue(cell) || (column === 0 && cell === "");
  if (cells.length < 2 || !cells.every(isNamed) || recurs(rows, index, [0, 1])) return false;
  const headsNumbers = cells.some((_, column) => {
    const values = below.map((row) => row.cells[column] ?? "");
    const wordCount = values.filter((value) => !isValue(value)).length;
    // Two columns may mix numbers and words as labels, so there only all numbers will do.
    if (cells.length === 2 && wordCount > 0) return false;
    return values.filter((value) => isNumber(value)).length > wordCount;
  });
  if (headsNumbers) return true;
  // `node1,node2` names columns, unless other vertices are named that way as well.
  const stem = cells[0].replace(/.$/, "");
  return stem.length > 2 && namedEndpoints(cells, true) !== undefined &&
    !below.some((row) => row.cells.some((cell) => cell.startsWith(stem)));
}

/** Whether one of a row's cells is a vertex of another row. A repeat of the row does not count. */
function recurs(rows: readonly Row[], index: number, columns: readonly number[]): boolean {
  const { cells } = rows[index];
  const names = columns.map((column) => cells[column]).filter(Boolean);
  return rows.slice(index + 1).some((row) =>
    row.cells.join("\n") !== cells.join("\n") &&
    columns.some((column) => names.includes(row.cells[column]))
  );
}

/** SNAP and NumPy put the names in the last comment: `# FromNodeId ToNodeId`. */
function namesInComment({ comments, dialect }: Sample, width: number): string[] | undefined {
  const names = splitComment(comments.at(-1)?.replace(/^[#%\s]+/, "") ?? "", dialect);
  return names.length === width && namedEndpoints(names) ? names : undefined;
}
