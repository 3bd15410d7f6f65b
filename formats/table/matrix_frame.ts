/** Tells a matrix's size line, header and row labels from its numbers. */
import type { ReadJob } from "../reader.ts";
import { SPACE, TAB } from "../text/ascii.ts";
import { type Dialect, WHITESPACE } from "../text/scanner.ts";
import { isBlank, isMissing, isNumber, isValue, wholeNumber } from "../text/weight_text.ts";
import { isCounter } from "./columns.ts";
import { type Row, type Sample, sampleRows } from "./sample.ts";

/** What stands around a matrix's numbers. */
export interface Frame {
  readonly dialect: Dialect;
  /** The line that gives the size, if one does. */
  readonly countRow?: Row;
  readonly headerRow?: Row;
  /** The columns' labels. */
  readonly header?: string[];
  /** Whether each row starts with its label. */
  readonly labelled: boolean;
  /** Whether a row may go on over several lines. */
  readonly wraps: boolean;
  /** The sampled rows of numbers, each whole. */
  readonly rows: Row[];
  readonly complete: boolean;
}

const PHYLIP_LABEL_WIDTH = 10;

/** The ways to read the rows below a line that gives the size. */
export function framesAfterCount(
  sample: Sample,
  job: ReadJob,
  countRow: Row,
  size: number,
): Frame[] {
  const below = (from: Sample): Row[] => from.rows.filter((row) => row.line > countRow.line);
  const plain = frameOf(sample, job, below(sample), countRow);
  const { separator } = sample.dialect;
  if (isValue(below(sample)[0].cells[0]) || (separator !== SPACE && separator !== TAB)) {
    return [plain];
  }
  // PHYLIP: names end at a space or after ten columns, and long rows wrap.
  const dialects = [WHITESPACE, { ...WHITESPACE, labelWidth: PHYLIP_LABEL_WIDTH }];
  const wrapped = dialects.map((dialect): Frame => {
    const lines = sampleRows(job.input.scanner, dialect, 1000 + 4 * size);
    const rows = unwrap(below(lines), size);
    const complete = lines.complete || rows.length < 2;
    if (!complete) rows.pop();
    return { dialect, countRow, labelled: true, wraps: true, rows, complete };
  });
  const numeric = wrapped.filter(({ rows }) =>
    rows.every((row) => row.cells.slice(1).every(isValue))
  );
  return separator === TAB ? [plain, ...numeric] : [...numeric, plain];
}

/** Joins each line that starts with a number to the one before. Stops at another matrix's size. */
function unwrap(lines: readonly Row[], size: number): Row[] {
  const rows: Row[] = [];
  for (const line of lines) {
    const last = rows.at(-1);
    const continues = last !== undefined && isNumber(line.cells[0]) && last.cells.length <= size;
    if (rows.length === size && (!continues || /^\d+$/.test(line.cells.join(" ")))) break;
    if (!continues) rows.push(line);
    else {
      const cells = last.cells.concat(line.cells);
      rows[rows.length - 1] = { ...last, cells, rawWidth: cells.length };
    }
  }
  return rows;
}

export function frameOf(
  { dialect, complete }: Sample,
  job: ReadJob,
  lines: Row[],
  countRow?: Row,
): Frame {
  const size = countRow && wholeNumber(countRow.cells[0]);
  const isFirstOfSize = lines[0]?.cells.length === size && lines[0].cells.every(isValue) &&
    lines[0].cells[0] === "";
  const told = job.options.header;
  const hasHeader = told === undefined
    ? isHeader(lines) && !isFirstOfSize
    : told === "names" && lines.length > 1;
  let rows = lines.slice(hasHeader ? 1 : 0);
  // Another matrix may follow a counted one.
  if (size !== undefined && rows[size]?.cells.length === 1) rows = rows.slice(0, size);
  const texts = rows.filter(({ cells }) => !isValue(cells[0])).length;
  let labelled = 2 * texts > rows.length ||
    (size !== undefined && size > 2 && rows.every(({ cells }) => cells.length === size + 1));
  if (!hasHeader) return { dialect, countRow, labelled, wraps: false, rows, complete };

  const [headerRow] = lines;
  const { cells } = headerRow;
  const widest = Math.max(...rows.map((row) => row.cells.length));
  labelled ||= cells[0] === "" || widest > cells.length ||
    2 * countMatches(cells.slice(1), rows) > Math.max(2, rows.length);
  const startsWithRowLabel = cells[0] !== "" && countMatches([cells[0]], rows) > 0 &&
    !cells.slice(1).includes(cells[0]);
  // R prints a `dist` with the first label only above, and the last only beside.
  const isShifted = cells[0] !== "" && rows[0].cells.length === 2 &&
    cells[1] === rows[0].cells[0] &&
    !isBlank(rows[0].cells[1]) && dialect.separator === SPACE;
  const hasCorner = labelled && !startsWithRowLabel && !isShifted && widest <= cells.length;
  const header = cells.slice(hasCorner || cells[0] === "" ? 1 : 0);
  return { dialect, countRow, headerRow, header, labelled, wraps: false, rows, complete };
}

function isHeader([first, ...rows]: readonly Row[]): boolean {
  if (rows.length === 0) return false;
  const { cells } = first;
  const labels = cells.slice(1);
  if (2 * labels.filter((cell) => !isValue(cell)).length > labels.length) return true;
  if (labels.length === 0 || new Set(labels).size < labels.length) return false;
  // Numbers head the columns if the same numbers start the rows.
  const areRowLabels = (names: string[]): boolean =>
    countMatches(names, rows) === rows.length && rows.length > 1;
  if (!isNumber(cells[0])) {
    // Any symmetric matrix starts its rows as its first row runs. There the corner is on the
    // diagonal.
    const isOnDiagonal = isMissing(cells[0]) && cells[0] === (rows[0].cells[1] ?? "");
    const areRising = labels.every((label, i) =>
      wholeNumber(label) > (i === 0 ? -1 : wholeNumber(labels[i - 1]))
    );
    return areRowLabels(labels) && (!isOnDiagonal || (cells[0] === "" && areRising));
  }
  if (
    rows[0].cells.length === cells.length + 1 ||
    (rows[0].cells.length === 2 && rows.length === cells.length && isBlank(rows[0].cells[1]))
  ) return cells.length > 2 && areRowLabels(cells);
  // pandas numbers its columns, even where it writes no index.
  return isCounter(cells) && rows.length <= cells.length &&
    rows.every((row, index) => row.cells.length === cells.length && isBlank(row.cells[index]));
}

/** A label as R and spreadsheets may respell it in a header: `New.York`, `X12`, `new york`. */
export function looseLabel(label: string): string {
  const whole = wholeNumber(label);
  if (!Number.isNaN(whole)) return String(whole);
  return label.normalize("NFC").toLowerCase().replace(/^x(?=\d)|[\s._\-'()/,]/g, "");
}

/** How many of the rows start with one of the labels. */
export function countMatches(labels: readonly string[], rows: readonly Row[]): number {
  const known = new Set(labels.map(looseLabel));
  const firsts = new Set(rows.map(({ cells }) => looseLabel(cells[0])));
  return [...firsts].filter((first) => first !== "" && known.has(first)).length;
}
